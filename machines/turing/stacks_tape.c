// The tape as two numbers, whose digits are the symbols on each side of the head, nearest last.
// The base is the number of symbols. A blank is 0, so both sides are endless.
#include "turing.h"

enum { LEFT = SLOT_WORK, RIGHT, SPARE };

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

static void load(TuringCompiler *compiler) {
    Generator *generator = &compiler->generator;
    Diagram *table = compiler->table;
    Value right = ZERO;
    for (size_t i = table->input.count; i-- > 1;) {
        value_multiply(&right, right, value_of(base_of(compiler)));
        value_add(&right, right, value_of(table->input.items[i]));
    }
    generate(generator, OP_SET, RIGHT, builder_constant(generator->builder, right), 0);
    write_and_move(compiler, table->input.count ? table->input.items[0] : BLANK, 0);
    value_clear(&right);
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

// What the stack held before the transition that has begun, from the part of its code that has run.
static void find_stack(const TuringMoment *moment, Slot stack, unsigned long base, mpz_t digits) {
    const Program *program = moment->state->program;
    const Pc now = moment->state->pc;
    unsigned long scale = 1;
    unsigned long added = 0;
    bool is_split = false;
    for (Pc pc = moment->begun ? moment->begun->first : now; pc < now; pc++) {
        const Instruction *done = program_at(program, pc);
        if (done->op == OP_ADD && done->to == stack) {
            added += done->b == SLOT_SYMBOL ? moment->begun->write : 0;
            scale += done->b == stack ? scale : done->b == SPARE;
        }
        is_split |= done->op == OP_SET && done->to == stack;
    }
    mpz_sub_ui(digits, VIEW(moment->work[stack - LEFT]), added);
    mpz_fdiv_q_ui(digits, digits, scale);
    if (!is_split)
        return;
    mpz_add_ui(digits, digits, program_at(program, now - 1)->op == OP_SUB);
    mpz_mul_ui(digits, digits, base);
    mpz_add(digits, digits, VIEW(moment->symbol));
}

static bool read_side(const TuringMoment *moment, int side, size_t radius, Configuration *out) {
    const unsigned long base = MAX(moment->state->program->diagram->symbols.entries.count, 2);
    mpz_t digits;
    mpz_init(digits);
    find_stack(moment, side < 0 ? LEFT : RIGHT, base, digits);
    for (size_t count = 0; count < radius && mpz_sgn(digits) > 0; count++)
        PUSH(out->cells, (uint32_t)mpz_fdiv_q_ui(digits, digits, base));
    const bool has_more = mpz_sgn(digits) > 0;
    mpz_clear(digits);
    return has_more;
}

const TuringTape turing_stacks_tape = {0, load, write_and_move, rewind_tape, take_next, read_side};
