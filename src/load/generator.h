// Writes the shared form from code rather than from text, with jumps to marks not yet placed.
//
// A compiler finds it natural to write each step's instructions in a row, while the shared form
// wants all the heads first. So instructions are written in the natural order, with marks as their
// targets and owners, and sealing moves them and turns the marks into positions.
#ifndef RMKIT_LOAD_GENERATOR_H
#define RMKIT_LOAD_GENERATOR_H

#include "load/builder.h"

typedef uint32_t Mark;

// Start it as {builder, NO_SPAN}.
typedef struct {
    Builder *builder;
    Span span; // of the source that the next instructions stand for
    VECTOR(Pc) marks;
    Mark head;      // one more than the mark of the step that is being written; 0 outside one
    Buffer remarks; // lines for the next instruction's `text`
} Generator;

Mark generate_mark(Generator *generator);
void generate_place(Generator *generator, Mark mark);
// A new mark, placed at the next instruction.
Mark generate_here(Generator *generator);
void generate_remark(Generator *generator, const char *line);
Slot generate_small(Generator *generator, long constant);

// Operands that the opcode does not have are ignored.
void generate(Generator *generator, Opcode op, Slot to, Slot a, Slot b);
void generate_branch(Generator *generator, Opcode op, Slot to, Slot a, Slot b, Mark target);
void generate_jump(Generator *generator, Mark target);
void generate_add_small(Generator *generator, Slot to, long amount);
// What follows is one source instruction, whose step is counted by the instruction at `head`.
void generate_begin_step(Generator *generator, Span span, Mark head);
// A jump that belongs to no step, and leaves no instruction behind.
void generate_free_jump(Generator *generator, Mark target);

// Seals the program, and settles the jumps. Marks then hold the final positions, until it is freed.
void generate_seal(Generator *generator);
void generator_free(Generator *generator);
// Both of those.
void generate_finish(Generator *generator);

#endif
