// The tape in the odd cells. A symbol is kept as its number plus one, so that 0 marks the cells
// that the head has never been on, and with them the two ends.
#include "turing.h"

enum { HEAD, SYMBOL_ADDRESS, BIAS = 1, STRIDE = 2 };

static void fetch(TuringCompiler *compiler) {
    generate(&compiler->generator, OP_MMOV, 0, compiler->work[SYMBOL_ADDRESS],
             compiler->work[HEAD]);
}

static void write_symbol(TuringCompiler *compiler, uint32_t symbol) {
    Generator *generator = &compiler->generator;
    generate(generator, OP_SET, compiler->symbol, generate_small(generator, BIAS + (long)symbol),
             0);
    generate(generator, OP_MMOV, 0, compiler->work[HEAD], compiler->work[SYMBOL_ADDRESS]);
}

static void move_head(TuringCompiler *compiler, int move) {
    generate_add_small(&compiler->generator, compiler->work[HEAD], (long)move * STRIDE);
}

static void write_and_move(TuringCompiler *compiler, uint32_t symbol, int move) {
    write_symbol(compiler, symbol);
    if (move) {
        move_head(compiler, move);
        fetch(compiler);
    }
}

// From the last symbol back to the first, where the head then is.
static void load(TuringCompiler *compiler) {
    Generator *generator = &compiler->generator;
    const size_t length = compiler->table->input.count;
    const Value address = program_slot_number(generator->builder->program, compiler->symbol);
    generate(generator, OP_SET, compiler->work[SYMBOL_ADDRESS],
             builder_constant(generator->builder, address), 0);
    generate(generator, OP_SET, compiler->work[HEAD],
             generate_small(generator, STRIDE * (long)length + 1), 0);
    for (size_t i = length; i-- > 0;) {
        move_head(compiler, -1);
        write_symbol(compiler, compiler->table->input.items[i]);
    }
}

static void rewind_tape(TuringCompiler *compiler) {
    Generator *generator = &compiler->generator;
    const Slot zero = generate_small(generator, 0);
    const Mark again = generate_mark(generator);
    generate_branch(generator, OP_JLT, 0, zero, compiler->symbol, again);
    write_symbol(compiler, TURING_BLANK);
    generate_place(generator, again);
    move_head(compiler, -1);
    fetch(compiler);
    generate_branch(generator, OP_JLT, 0, zero, compiler->symbol, again);
}

static void take_next(TuringCompiler *compiler, Mark when_done) {
    Generator *generator = &compiler->generator;
    move_head(compiler, 1);
    fetch(compiler);
    generate_branch(generator, OP_JEQ, 0, compiler->symbol, generate_small(generator, 0),
                    when_done);
}

const TuringTape turing_mmov_tape = {BIAS, load, write_and_move, rewind_tape, take_next};
