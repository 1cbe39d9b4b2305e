// Parentheses stand for Cutland's conventions, in which lines and registers count from 1. Not every
// author who writes them agrees, and these warnings find the programs that show it.
#include "load/lint.h"
#include "urm.h"

static bool jumps_to_zero(const Program *program, const Instruction *instruction) {
    return instruction_is(instruction, JUMPS) && instruction->target > program->count &&
           program_slot_is(program, program_at(program, instruction->target)->a, ZERO);
}

// A loop that is meant to end counts up a register that it tests.
static bool could_be_loop(const Program *program, Pc last) {
    enum { IS_COUNTED = 1, IS_TESTED = 2 };
    uint8_t *uses = NEW_ARRAY(uint8_t, program->slots.count);
    for (Pc pc = 0; pc <= last; pc++) {
        const Instruction *instruction = program_at(program, pc);
        if (instruction->op == OP_ADD)
            uses[instruction->to] |= IS_COUNTED;
        if (instruction->op == OP_JEQ && instruction->a != instruction->b) {
            uses[instruction->a] |= IS_TESTED;
            uses[instruction->b] |= IS_TESTED;
        }
    }
    bool is_found = false;
    for (Slot slot = 0; slot < program->slots.count; slot++)
        is_found |= uses[slot] == (IS_COUNTED | IS_TESTED);
    free(uses);
    return is_found;
}

// A jump to 0 is also a usual way to halt, so the program must be sound when counted from 0.
static void check_jumps_to_zero(Builder *builder) {
    const Program *program = builder->program;
    Pc last = program->count;
    while (last > 0 && !jumps_to_zero(program, program_at(program, last - 1)))
        last--;
    if (!last-- || !program->other_reading.option || !could_be_loop(program, last))
        return;
    const Soundness from_zero = lint_try_reading(program, program->other_reading);
    if (!from_zero.reaches_all || !from_zero.can_halt)
        return;
    report_warning(builder->diagnostics, program_at(program, last)->span,
                   "this jump to 0 halts, since the instructions count from 1; counted from 0, it "
                   "would close a loop");
    report_hint(builder->diagnostics, "if they count from 0, give --first-line 0; a comment '# "
                                      "@first-line 0' or '# @first-line 1' settles it");
}

static void check_register_zero(Builder *builder) {
    const Program *program = builder->program;
    const Slot zero = program_find_register(program, ZERO);
    for (Pc pc = 0; pc < program->count; pc++) {
        const Instruction *instruction = program_at(program, pc);
        const bool compares =
            instruction->op == OP_JEQ && (instruction->a == zero) != (instruction->b == zero);
        if (!compares && !(instruction_is(instruction, WRITES) && instruction->to == zero))
            continue;
        report_warning(builder->diagnostics, instruction->span,
                       "this uses R0, but with parentheses the inputs go to R1, R2, ... and the "
                       "result is in R1");
        report_hint(builder->diagnostics, "if the inputs start at R0, give --in r0 or --in r0,r1; "
                                          "if the result is in R0, give --out r0");
        report_hint(builder->diagnostics, "a comment such as '# @out r1' settles it");
        return;
    }
}

void urm_check_conventions(Builder *builder) {
    check_jumps_to_zero(builder);
    if (!builder_option(builder, "in") && !builder_option(builder, "out"))
        check_register_zero(builder);
}
