// The tape in the odd cells. A symbol is kept as its number plus one, so that 0 marks the cells
// that the head has never been on, and with them the two ends.
#include "compiler.h"

enum { HEAD = SLOT_WORK, SYMBOL_ADDRESS, BIAS = 1, STRIDE = 2 };

static void fetch(TuringCompiler *compiler) {
    generate(&compiler->generator, OP_MMOV, 0, SYMBOL_ADDRESS, HEAD);
}

static void write_symbol(TuringCompiler *compiler, uint32_t symbol) {
    Generator *generator = &compiler->generator;
    generate(generator, OP_SET, SLOT_SYMBOL, generate_small(generator, BIAS + (long)symbol), 0);
    generate(generator, OP_MMOV, 0, HEAD, SYMBOL_ADDRESS);
}

static void move_head(TuringCompiler *compiler, int move) {
    generate_add_small(&compiler->generator, HEAD, (long)move * STRIDE);
}

static void write_and_move(TuringCompiler *compiler, uint32_t symbol, int move) {
    write_symbol(compiler, symbol);
    if (move) {
        move_head(compiler, move);
        fetch(compiler);
    }
}

// From the last symbol back to the first, and from there to where the head starts.
static void load(TuringCompiler *compiler) {
    Generator *generator = &compiler->generator;
    const size_t length = compiler->input.count;
    const Value address = program_slot_number(generator->builder->program, SLOT_SYMBOL);
    generate(generator, OP_SET, SYMBOL_ADDRESS, builder_constant(generator->builder, address), 0);
    generate(generator, OP_SET, HEAD, generate_small(generator, STRIDE * (long)length + 1), 0);
    for (size_t i = length; i-- > 0;) {
        move_head(compiler, -1);
        write_symbol(compiler, compiler->input.items[i]);
    }
    if (compiler->head) {
        generate_add_small(generator, HEAD, STRIDE * (long)compiler->head);
        fetch(compiler);
    }
}

static void rewind_tape(TuringCompiler *compiler) {
    Generator *generator = &compiler->generator;
    const Slot zero = generate_small(generator, 0);
    const Mark again = generate_mark(generator);
    generate_branch(generator, OP_JLT, 0, zero, SLOT_SYMBOL, again);
    write_symbol(compiler, BLANK);
    generate_place(generator, again);
    move_head(compiler, -1);
    fetch(compiler);
    generate_branch(generator, OP_JLT, 0, zero, SLOT_SYMBOL, again);
}

static void take_next(TuringCompiler *compiler, Mark when_done) {
    Generator *generator = &compiler->generator;
    move_head(compiler, 1);
    fetch(compiler);
    generate_branch(generator, OP_JEQ, 0, SLOT_SYMBOL, generate_small(generator, 0), when_done);
}

const TuringTape turing_mmov_tape = {BIAS, load, write_and_move, rewind_tape, take_next};
