// The tape as two numbers, whose digits are the symbols on each side of the head, nearest last.
// The base is the number of symbols. A blank is 0, so both sides are endless.
#include "turing.h"

enum { LEFT, RIGHT, SPARE };

static long base_of(const TuringCompiler *compiler) {
    return (long)MAX(compiler->table->symbols.entries.count, 2);
}

// Multiplies by doubling and adding, along the bits of the base.
static void push_symbol(TuringCompiler *compiler, Slot stack) {
    Generator *generator = &compiler->generator;
    const long base = base_of(compiler);
    long bit = 1;
    while (2 * bit <= base)
        bit *= 2;
    if (bit != base)
        generate(generator, OP_SET, compiler->work[SPARE], stack, 0);
    while ((bit /= 2) > 0) {
        generate(generator, OP_ADD, stack, stack, stack);
        if (base & bit)
            generate(generator, OP_ADD, stack, stack, compiler->work[SPARE]);
    }
    generate(generator, OP_ADD, stack, stack, compiler->symbol);
}

static void pop_symbol(TuringCompiler *compiler, Slot stack) {
    Generator *generator = &compiler->generator;
    const Mark done = generate_mark(generator);
    generate(generator, OP_SET, compiler->symbol, stack, 0);
    generate(generator, OP_SET, stack, generate_small(generator, 0), 0);
    const Mark again = generate_here(generator);
    generate_branch(generator, OP_JLT, 0, compiler->symbol,
                    generate_small(generator, base_of(compiler)), done);
    generate_add_small(generator, compiler->symbol, -base_of(compiler));
    generate_add_small(generator, stack, 1);
    generate_jump(generator, again);
    generate_place(generator, done);
}

static void move_head(TuringCompiler *compiler, int move) {
    push_symbol(compiler, compiler->work[move > 0 ? LEFT : RIGHT]);
    pop_symbol(compiler, compiler->work[move > 0 ? RIGHT : LEFT]);
}

static void write_and_move(TuringCompiler *compiler, uint32_t symbol, int move) {
    Generator *generator = &compiler->generator;
    generate(generator, OP_SET, compiler->symbol, generate_small(generator, symbol), 0);
    if (move)
        move_head(compiler, move);
}

static void load(TuringCompiler *compiler) {
    Generator *generator = &compiler->generator;
    const TuringTable *table = compiler->table;
    Value right = ZERO;
    for (size_t i = table->input.count; i-- > 1;) {
        value_multiply(&right, right, value_of(base_of(compiler)));
        value_add(&right, right, value_of(table->input.items[i]));
    }
    generate(generator, OP_SET, compiler->work[RIGHT], builder_constant(generator->builder, right),
             0);
    write_and_move(compiler, table->input.count ? table->input.items[0] : TURING_BLANK, 0);
    value_clear(&right);
}

static void rewind_tape(TuringCompiler *compiler) {
    Generator *generator = &compiler->generator;
    const Mark done = generate_mark(generator);
    const Mark again = generate_here(generator);
    push_symbol(compiler, compiler->work[RIGHT]);
    generate_branch(generator, OP_JEQ, 0, compiler->work[LEFT], generate_small(generator, 0), done);
    pop_symbol(compiler, compiler->work[LEFT]);
    generate_jump(generator, again);
    generate_place(generator, done);
}

static void take_next(TuringCompiler *compiler, Mark when_done) {
    Generator *generator = &compiler->generator;
    generate_branch(generator, OP_JEQ, 0, compiler->work[RIGHT], generate_small(generator, 0),
                    when_done);
    pop_symbol(compiler, compiler->work[RIGHT]);
}

const TuringTape turing_stacks_tape = {0, load, write_and_move, rewind_tape, take_next};
