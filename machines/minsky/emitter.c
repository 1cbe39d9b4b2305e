// Every instruction here names where it goes, so most gotos need no line of their own.
#include "minsky.h"

#include "program/emission.h"

typedef struct {
    const Emission *emission;
    Strings labels; // by position in the program; "" for a goto that is left out
} Layout;

static bool is_left_out(const Program *program, Pc pc) {
    const Instruction *instruction = program_at(program, pc);
    return instruction->op == OP_JUMP && pc > 0 && !instruction->label &&
           program_at(program, instruction->target)->op != OP_JUMP;
}

// A line is called by its position, unless the source gave it a name.
static Layout lay_out(const Emission *emission) {
    const Program *program = emission->program;
    Layout layout = {.emission = emission};
    uint32_t position = 0;
    for (Pc pc = 0; pc < program->count; pc++) {
        const char *name = emission->labels.items[pc];
        if (is_left_out(program, pc))
            strings_add(&layout.labels, "");
        else if (program_at(program, pc)->label && !emission->is_bare && !minsky_label_digits(name))
            strings_add(&layout.labels, name);
        else
            PUSH(layout.labels, text_format("L%u", position));
        position += !is_left_out(program, pc);
    }
    return layout;
}

static const char *label_of(const Layout *layout, Pc pc) {
    const Program *program = layout->emission->program;
    return layout->labels.items[is_left_out(program, pc) ? program_at(program, pc)->target : pc];
}

static void add_instruction(const Layout *layout, const Instruction *instruction, Buffer *out) {
    if (instruction->op == OP_HALT) {
        buffer_add(out, "HALT");
    } else if (instruction->op == OP_JUMP) {
        const char *target = label_of(layout, instruction->target);
        buffer_format(out, "R%ld- -> %s, %s", layout->emission->spare, target, target);
    } else {
        buffer_add_char(out, 'R');
        emission_add_slot(layout->emission, instruction->to, out);
        buffer_format(out, "%c -> %s", instruction->op == OP_ADD ? '+' : '-',
                      label_of(layout, instruction->next));
        if (instruction->op == OP_DECJZ)
            buffer_format(out, ", %s", label_of(layout, instruction->target));
    }
    buffer_add_char(out, '\n');
}

void minsky_emit(const Emission *emission, Buffer *out) {
    Layout layout = lay_out(emission);
    Emission relabelled = *emission;
    relabelled.labels = layout.labels;
    for (Pc pc = 0; pc < emission->program->count; pc++) {
        if (is_left_out(emission->program, pc)) {
            emission_add_comments(emission, pc, out);
        } else {
            emission_begin_line(&relabelled, pc, out);
            add_instruction(&layout, program_at(emission->program, pc), out);
        }
    }
    strings_free(&layout.labels);
}
