// The registers lie on the tape in a row, each as a "|" and then a block of ones. Every instruction
// starts by going to the left end, and counts the bars to its register.
//
// An instruction's states are its label, and that with a dot and a word.
#include "turing.h"

#include "program/emission.h"

#include <string.h>

typedef struct {
    const Emission *emission;
    Buffer *out;
    char *label;
} Writing;

static char *label_of(const Emission *emission, Pc pc) {
    const char *label = emission->labels.items[pc];
    return *label ? text_format("%s.go", label) : text_format("%u.go", pc);
}

// For each of the `symbols`. A `next` with a dot in it is a whole name, and a `write` of 0 keeps
// the symbol.
static void add(const Writing *writing, const char *state, const char *symbols, const char *next,
                char write, char move) {
    const int stem = (int)strlen(writing->label) - (int)strlen("go");
    for (; *symbols; symbols++)
        buffer_format(writing->out, "%.*s%s %c %.*s%s %c %c\n", stem, writing->label, state,
                      *symbols, strchr(next, '.') ? 0 : stem, writing->label, next,
                      write ? write : *symbols, move);
}

// Ends in the state "at", on the bar before the register's block.
static void add_search(const Writing *writing, long index) {
    add(writing, "go", "1|", "go", 0, 'L');
    add(writing, "go", "0", index ? "skip0" : "at", 0, 'R');
    for (long i = 0; i <= index && index; i++) {
        char *state = text_format("skip%ld", i);
        char *next = text_format("skip%ld", i + 1);
        if (i)
            add(writing, state, "1", state, 0, 'R');
        add(writing, state, "|", i < index ? next : "at", 0, i < index ? 'R' : 'N');
        free(state);
        free(next);
    }
}

// Moves all that the head passes by one cell, and writes the last of it over `end`.
static void add_shift(const Writing *writing, const char *end, const char *next, char move) {
    for (const char *held = "1|"; *held; held++) {
        const char *state = *held == '1' ? "carry1" : "carry|";
        add(writing, state, "1", "carry1", *held, move);
        add(writing, state, "|", "carry|", *held, move);
        add(writing, state, end, next, *held, 'N');
    }
}

static void add_instruction(const Writing *writing, const Instruction *instruction) {
    const Program *program = writing->emission->program;
    char *next = label_of(writing->emission, instruction->op == OP_HALT ? 0 : instruction->next);
    char *target = label_of(writing->emission, instruction->target);
    if (instruction->op == OP_JUMP)
        add(writing, "go", "01|", target, 0, 'N');
    else
        add_search(writing, instruction->op == OP_HALT
                                ? 0
                                : value_small(program_slot_number(program, instruction->to)));
    if (instruction->op == OP_ADD) {
        add(writing, "at", "|", "carry|", '1', 'L');
        add_shift(writing, "0", next, 'L');
    } else if (instruction->op == OP_DECJZ) {
        add(writing, "at", "|", "test", 0, 'R');
        add(writing, "test", "0|", target, 0, 'L');
        add(writing, "test", "1", "back", 'x', 'L');
        add(writing, "back", "1|", "back", 0, 'L');
        add(writing, "back", "0", "lift", 0, 'R');
        add(writing, "lift", "|", "carry|", '0', 'R');
        add_shift(writing, "x", next, 'R');
    } else if (instruction->op == OP_HALT) {
        add(writing, "at", "|", "keep", '0', 'R');
        add(writing, "keep", "1", "keep", 0, 'R');
        add(writing, "keep", "|", "erase", '0', 'R');
        add(writing, "erase", "1|", "erase", '0', 'R');
        add(writing, "erase", "0", "done", 0, 'N');
    }
    free(next);
    free(target);
}

// The result's empty block goes before the inputs, and the blanks after those become bars.
static void add_start(const Emission *emission, Buffer *out) {
    char *first = label_of(emission, 0);
    const long blocks = MAX(emission->spare, 2);
    buffer_add(out, "start 0 start1 0 L\nstart 1 start1 1 L\nstart1 0 start2 | L\n"
                    "start2 0 start3 | R\nstart3 | block1 | R\n");
    for (long i = 1; i < blocks; i++) {
        buffer_format(out, "block%ld 1 block%ld 1 R\n", i, i);
        if (i + 1 < blocks)
            buffer_format(out, "block%ld 0 block%ld | R\n", i, i + 1);
        else
            buffer_format(out, "block%ld 0 %s 0 L\n", i, first);
    }
    free(first);
}

void turing_emit(const Emission *emission, Buffer *out) {
    const Program *program = emission->program;
    buffer_truncate(out, out->length - !emission->is_bare);
    buffer_add(out, "# @numbers unary\n\n");
    add_start(emission, out);
    for (Pc pc = 0; pc < program->count; pc++) {
        const Writing writing = {emission, out, label_of(emission, pc)};
        emission_add_comments(emission, pc, out);
        add_instruction(&writing, program_at(program, pc));
        free(writing.label);
    }
}
