// Writes a GOTO program, or a WHILE program in Kleene's normal form: one loop, in which a variable
// says which stretch of the GOTO program comes next.
#include "program/emission.h"
#include "while.h"

static void add_operand(const Emission *emission, Slot slot, Buffer *out) {
    buffer_add(out, program_is_constant(emission->program, slot) ? "" : "x");
    emission_add_slot(emission, slot, out);
}

// An assignment, or the condition of a jump.
static void add_operation(const Emission *emission, const Instruction *instruction, Buffer *out) {
    static const char *const signs[OP_NOWHERE + 1] = {
        [OP_ADD] = " + ",   [OP_SUB] = " - ", [OP_MUL] = " * ", [OP_DIV] = " DIV ",
        [OP_MOD] = " MOD ", [OP_JEQ] = " = ", [OP_JLT] = " < "};
    if (instruction_is(instruction, WRITES)) {
        add_operand(emission, instruction->to, out);
        buffer_add(out, " := ");
    }
    add_operand(emission, instruction->a, out);
    if (signs[instruction->op]) {
        buffer_add(out, signs[instruction->op]);
        add_operand(emission, instruction->b, out);
    }
}

// The source's labels might be keywords, or differ only in letter case, so all are made anew.
static void emit_goto(const Emission *emission, const size_t *numbers, Buffer *out) {
    const Program *program = emission->program;
    for (Pc pc = 0; pc < program->count; pc++) {
        const Instruction *instruction = program_at(program, pc);
        const bool is_test = instruction->op == OP_JEQ || instruction->op == OP_JLT;
        emission_add_comments(emission, pc, out);
        char *label = numbers[pc] ? text_format("M%zu:", numbers[pc]) : memory_copy_text("");
        buffer_format(out, "%-7s %s", label, is_test ? "IF " : "");
        free(label);
        if (instruction_is(instruction, READS_A))
            add_operation(emission, instruction, out);
        if (instruction_is(instruction, JUMPS))
            buffer_format(out, "%sGOTO M%zu", is_test ? " THEN " : "",
                          numbers[instruction->target]);
        buffer_add(out, instruction->op == OP_HALT ? "HALT\n" : ";\n");
    }
}

// The part of the loop that runs the instructions from `pc` to the next that is jumped to, or
// follows a jump. Returns where that is.
static Pc add_stretch(const Emission *emission, const size_t *numbers, Pc pc, Buffer *out) {
    const long place = emission->spare;
    buffer_format(out, "  IF x%ld = %zu THEN\n", place, numbers[pc]);
    const Instruction *instruction = NULL;
    do {
        instruction = program_at(emission->program, pc);
        emission_add_comments(emission, pc++, out);
        if (instruction_is(instruction, WRITES)) {
            buffer_add(out, "    ");
            add_operation(emission, instruction, out);
            buffer_add(out, ";\n");
        }
    } while (instruction_is(instruction, WRITES) && !numbers[pc]);
    const size_t next = instruction->op == OP_HALT
                            ? 0
                            : numbers[instruction->op == OP_JUMP ? instruction->target : pc];
    if (instruction->op == OP_JEQ || instruction->op == OP_JLT) {
        buffer_add(out, "    IF ");
        add_operation(emission, instruction, out);
        buffer_format(out, " THEN x%ld := %zu ELSE x%ld := %zu END\n", place,
                      numbers[instruction->target], place, next);
    } else {
        buffer_format(out, "    x%ld := %zu\n", place, next);
    }
    buffer_add(out, pc < emission->program->count ? "  END;\n" : "  END\n");
    return pc;
}

// By position: the number of the stretch that starts there, or 0.
static size_t *number_stretches(const Program *program, bool only_targets) {
    size_t *numbers = NEW_ARRAY(size_t, program->count + 1);
    numbers[0] = !only_targets;
    for (Pc pc = 0; pc < program->count; pc++) {
        if (instruction_is(program_at(program, pc), JUMPS)) {
            numbers[program_at(program, pc)->target] = 1;
            numbers[pc + 1] |= !only_targets;
        }
    }
    for (size_t pc = 0, count = 0; pc < program->count; pc++)
        numbers[pc] = numbers[pc] ? ++count : 0;
    return numbers;
}

void while_emit(const Emission *emission, Buffer *out) {
    size_t *numbers = number_stretches(emission->program, emission->is_source);
    if (emission->is_source) {
        emit_goto(emission, numbers, out);
    } else {
        buffer_format(out, "x%ld := 1;\nWHILE x%ld != 0 DO\n", emission->spare, emission->spare);
        for (Pc pc = 0; pc < emission->program->count;)
            pc = add_stretch(emission, numbers, pc, out);
        buffer_add(out, "END\n");
    }
    free(numbers);
}
