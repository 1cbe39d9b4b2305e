#include "remuir.h"

#include "program/emission.h"

// The original insists on this line, and knows only decimal numbers.
static void add_presets(const Program *program, Buffer *out) {
    Value value = ZERO;
    buffer_add(out, program->defaults.count ? "registers" : "registers 0");
    FOR_EACH (word, program->defaults) {
        value_parse(*word, &value);
        buffer_add_char(out, ' ');
        value_print(out, value);
    }
    buffer_add_char(out, '\n');
    value_clear(&value);
}

void remuir_emit(const Emission *emission, Buffer *out) {
    const Program *program = emission->program;
    const Pc halt = program->count - 1;
    if (emission->is_bare)
        add_presets(program, out);
    for (Pc pc = 0; pc < halt; pc++) {
        const Instruction *instruction = program_at(program, pc);
        emission_begin_line(emission, pc, out);
        buffer_add(out, instruction->op == OP_ADD ? "inc r" : "decjz r");
        if (instruction->op == OP_JUMP)
            buffer_add(out, "-1");
        else
            emission_add_slot(emission, instruction->to, out);
        if (instruction->op != OP_ADD)
            buffer_format(
                out, " %s",
                instruction->target == halt ? "HALT" : emission->labels.items[instruction->target]);
        buffer_add_char(out, '\n');
    }
    emission_add_comments(emission, halt, out);
}
