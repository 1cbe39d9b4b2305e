// The tape in the odd cells. A symbol is kept as its number plus one, so that 0 marks the cells
// that the head has never been on, and with them the two ends.
#include "turing.h"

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

// From the last symbol back to the first, where the head then is.
static void load(TuringCompiler *compiler) {
    Generator *generator = &compiler->generator;
    const size_t length = compiler->table->input.count;
    const Value address = program_slot_number(generator->builder->program, SLOT_SYMBOL);
    generate(generator, OP_SET, SYMBOL_ADDRESS, builder_constant(generator->builder, address), 0);
    generate(generator, OP_SET, HEAD, generate_small(generator, STRIDE * (long)length + 1), 0);
    for (size_t i = length; i-- > 0;) {
        move_head(compiler, -1);
        write_symbol(compiler, compiler->table->input.items[i]);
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

// A transition moves the head with its third instruction.
static bool read_side(const TuringMoment *moment, int side, size_t radius, Configuration *out) {
    const Transition *begun = moment->begun;
    const long moved = begun && moment->state->pc > begun->first + 2 ? begun->move : 0;
    if (!value_is_small(moment->work[0]) || labs(value_small(moment->work[0])) > LONG_MAX / 8)
        return false;
    long address = value_small(moment->work[0]) - STRIDE * moved;
    for (size_t count = 0;; count++) {
        address += (long)STRIDE * side;
        const Value code = state_get(moment->state, value_of(address));
        if (value_is_zero(code) || count == radius)
            return !value_is_zero(code);
        PUSH(out->cells,
             value_is_below(code, NOT_FOUND) ? (uint32_t)(value_small(code) - BIAS) : BLANK);
    }
}

const TuringTape turing_mmov_tape = {BIAS, load, write_and_move, rewind_tape, take_next, read_side};
