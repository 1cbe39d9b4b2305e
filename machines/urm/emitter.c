#include "urm.h"

#include "program/emission.h"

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

// Cutland has no halt instruction: a jump past the last line halts.
static void add_numbered(const Emission *emission, Pc pc, Buffer *out) {
    const Program *program = emission->program;
    const Instruction *instruction = program_at(program, pc);
    const bool clears = instruction->op == OP_SET && program_is_constant(program, instruction->a);
    emission_add_comments(emission, pc, out);
    if (instruction->op == OP_HALT) {
        buffer_add(out, pc ? "" : "1. J(1,1,2)\n");
        return;
    }
    buffer_format(out, "%u. %c(", pc + 1,
                  instruction->op == OP_ADD   ? 'S'
                  : clears                    ? 'Z'
                  : instruction->op == OP_SET ? 'T'
                                              : 'J');
    if (instruction->op == OP_JUMP) {
        buffer_add(out, "1,1");
    } else if (instruction->op == OP_ADD || clears) {
        emission_add_slot(emission, instruction->to, out);
    } else {
        emission_add_slot(emission, instruction->a, out);
        buffer_add_char(out, ',');
        emission_add_slot(emission, instruction->op == OP_SET ? instruction->to : instruction->b,
                          out);
    }
    if (instruction_is(instruction, JUMPS))
        buffer_format(out, ",%u", instruction->target + 1);
    buffer_add(out, ")\n");
}

// The final "x" tells a reader that the instructions count from 0.
void urm_emit(const Emission *emission, Buffer *out) {
    for (Pc pc = 0; pc < emission->program->count; pc++) {
        if (emission->is_source) {
            add_numbered(emission, pc, out);
            continue;
        }
        if (!emission->is_bare)
            emission_begin_line(emission, pc, out);
        add_instruction(emission, program_at(emission->program, pc), out);
        buffer_add_char(out, '\n');
    }
}
