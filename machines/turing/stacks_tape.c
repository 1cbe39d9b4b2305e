// The tape as two numbers, whose digits are the symbols on each side of the head, nearest last.
// The base is the number of symbols. A blank is 0, so both sides are endless.
#include "compiler.h"

enum { LEFT = SLOT_WORK, RIGHT, SPARE };

static long base_of(const TuringCompiler *compiler) {
    return (long)MAX(compiler->symbols->entries.count, 2);
}

// Multiplies by doubling and adding, along the bits of the base.
static void push_symbol(TuringCompiler *compiler, Slot stack) {
    Generator *generator = &compiler->generator;
    const long base = base_of(compiler);
    long bit = 1;
    while (2 * bit <= base)
        bit *= 2;
    if (bit != base)
        generate(generator, OP_SET, SPARE, stack, 0);
    while ((bit /= 2) > 0) {
        generate(generator, OP_ADD, stack, stack, stack);
        if (base & bit)
            generate(generator, OP_ADD, stack, stack, SPARE);
    }
    generate(generator, OP_ADD, stack, stack, SLOT_SYMBOL);
}

static void pop_symbol(TuringCompiler *compiler, Slot stack) {
    Generator *generator = &compiler->generator;
    const Mark done = generate_mark(generator);
    generate(generator, OP_SET, SLOT_SYMBOL, stack, 0);
    generate(generator, OP_SET, stack, generate_small(generator, 0), 0);
    const Mark again = generate_here(generator);
    generate_branch(generator, OP_JLT, 0, SLOT_SYMBOL, generate_small(generator, base_of(compiler)),
                    done);
    generate_add_small(generator, SLOT_SYMBOL, -base_of(compiler));
    generate_add_small(generator, stack, 1);
    generate_jump(generator, again);
    generate_place(generator, done);
}

static void move_head(TuringCompiler *compiler, int move) {
    push_symbol(compiler, move > 0 ? LEFT : RIGHT);
    pop_symbol(compiler, move > 0 ? RIGHT : LEFT);
}

static void write_and_move(TuringCompiler *compiler, uint32_t symbol, int move) {
    Generator *generator = &compiler->generator;
    generate(generator, OP_SET, SLOT_SYMBOL, generate_small(generator, symbol), 0);
    if (move)
        move_head(compiler, move);
}

// The cells of the input from `first` on, towards the head and without it.
static void load_stack(TuringCompiler *compiler, Slot stack, long first, long direction) {
    Generator *generator = &compiler->generator;
    Value digits = ZERO;
    for (long i = first; ((long)compiler->head - i) * direction > 0; i += direction) {
        value_multiply(&digits, digits, value_of(base_of(compiler)));
        value_add(&digits, digits, value_of(compiler->input.items[i]));
    }
    generate(generator, OP_SET, stack, builder_constant(generator->builder, digits), 0);
    value_clear(&digits);
}

static void load(TuringCompiler *compiler) {
    const Symbols *input = &compiler->input;
    if (compiler->head)
        load_stack(compiler, LEFT, 0, 1);
    load_stack(compiler, RIGHT, (long)input->count - 1, -1);
    write_and_move(compiler, compiler->head < input->count ? input->items[compiler->head] : BLANK,
                   0);
}

static void rewind_tape(TuringCompiler *compiler) {
    Generator *generator = &compiler->generator;
    const Mark done = generate_mark(generator);
    const Mark again = generate_here(generator);
    push_symbol(compiler, RIGHT);
    generate_branch(generator, OP_JEQ, 0, LEFT, generate_small(generator, 0), done);
    pop_symbol(compiler, LEFT);
    generate_jump(generator, again);
    generate_place(generator, done);
}

static void take_next(TuringCompiler *compiler, Mark when_done) {
    Generator *generator = &compiler->generator;
    generate_branch(generator, OP_JEQ, 0, RIGHT, generate_small(generator, 0), when_done);
    pop_symbol(compiler, RIGHT);
}

const TuringTape turing_stacks_tape = {0, load, write_and_move, rewind_tape, take_next};
