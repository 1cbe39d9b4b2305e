#include "tiny.h"

#include "program/emission.h"

// The operands that follow the jump target, if there is one.
typedef struct {
    const char *mnemonic;
    Slot operands[2];
    size_t count;
} Spelling;

static Spelling spell_comparison(const Program *program, const Instruction *instruction) {
    const bool swaps = program_is_constant(program, instruction->a);
    const Slot first = swaps ? instruction->b : instruction->a;
    const Slot second = swaps ? instruction->a : instruction->b;
    if (instruction->op == OP_JLT)
        return (Spelling){swaps ? "JGT" : "JLS", {first, second}, 2};
    if (program_slot_is(program, second, ZERO))
        return (Spelling){"JZ", {first}, 1};
    return (Spelling){"JEQ", {first, second}, 2};
}

static Spelling spell(const Program *program, const Instruction *instruction) {
    if (instruction->op == OP_JEQ || instruction->op == OP_JLT)
        return spell_comparison(program, instruction);
    const TinyMnemonic *mnemonic = tiny_mnemonics;
    while (mnemonic->op != instruction->op)
        mnemonic++;
    Spelling spelling = {.mnemonic = mnemonic->name};
    if (instruction_is(instruction, WRITES))
        spelling.operands[spelling.count++] = instruction->to;
    if (instruction->op == OP_SET || (!spelling.count && instruction_is(instruction, READS_A)))
        spelling.operands[spelling.count++] = instruction->a;
    if (instruction_is(instruction, READS_B))
        spelling.operands[spelling.count++] = instruction->b;
    return spelling;
}

// The caller frees the result.
static size_t *find_offsets(const Program *program) {
    size_t *offsets = NEW_ARRAY(size_t, program->count + 1);
    for (Pc pc = 0; pc < program->count; pc++) {
        const Instruction *instruction = program_at(program, pc);
        offsets[pc + 1] = offsets[pc] + 1 + instruction_is(instruction, JUMPS) +
                          spell(program, instruction).count;
    }
    return offsets;
}

void tiny_emit(const Emission *emission, Buffer *out) {
    const Program *program = emission->program;
    size_t *offsets = find_offsets(program);
    for (Pc pc = 0; pc < program->count; pc++) {
        const Instruction *instruction = program_at(program, pc);
        const Spelling spelling = spell(program, instruction);
        if (!emission->is_bare)
            emission_begin_line(emission, pc, out);
        buffer_add(out, spelling.mnemonic);
        if (instruction_is(instruction, JUMPS) && emission->is_bare)
            buffer_format(out, " %zu", offsets[instruction->target]);
        else if (instruction_is(instruction, JUMPS))
            buffer_format(out, " %s", emission->labels.items[instruction->target]);
        for (size_t i = 0; i < spelling.count; i++) {
            const bool is_cell = !program_is_constant(program, spelling.operands[i]);
            buffer_add(out, is_cell ? " [" : " ");
            emission_add_slot(emission, spelling.operands[i], out);
            buffer_add(out, is_cell ? "]" : "");
        }
        buffer_add_char(out, '\n');
    }
    free(offsets);
}
