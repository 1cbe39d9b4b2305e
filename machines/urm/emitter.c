#include "urm.h"

#include "core/emission.h"

static void add_operands(const Emission *emission, const char *mnemonic, Slot first, Slot second,
                         Buffer *out) {
    buffer_format(out, "%s ", mnemonic);
    emission_add_slot(emission, first, out);
    if (second != NOT_FOUND) {
        buffer_add_char(out, ' ');
        emission_add_slot(emission, second, out);
    }
}

static void add_instruction(const Emission *emission, const Instruction *instruction, Buffer *out) {
    if (instruction->op == OP_ADD)
        add_operands(emission, "s", instruction->to, NOT_FOUND, out);
    else if (instruction->op == OP_SET && program_is_constant(emission->program, instruction->a))
        add_operands(emission, "z", instruction->to, NOT_FOUND, out);
    else if (instruction->op == OP_SET)
        add_operands(emission, "m", instruction->a, instruction->to, out);
    else if (instruction->op == OP_JEQ)
        add_operands(emission, "j", instruction->a, instruction->b, out);
    else
        buffer_add(out, instruction->op == OP_JUMP ? "j 0 0" : "x");
    if (!instruction_is(instruction, JUMPS))
        return;
    if (emission->is_bare)
        buffer_format(out, " %u", instruction->target);
    else
        buffer_format(out, " %s", emission->labels.items[instruction->target]);
}

// The final "x" tells a reader that the instructions count from 0.
void urm_emit(const Emission *emission, Buffer *out) {
    for (Pc pc = 0; pc < emission->program->count; pc++) {
        if (!emission->is_bare)
            emission_begin_line(emission, pc, out);
        add_instruction(emission, program_at(emission->program, pc), out);
        buffer_add_char(out, '\n');
    }
}
