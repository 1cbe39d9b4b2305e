// Natural numbers by zero, successor, copy and a test for equality. Nothing can count down, so
// everything is found by counting up until two registers meet.
#include "translate/arithmetic.h"

static void copy(Coder *coder, Slot to, Slot from) {
    generate(&coder->generator, OP_SET, to, from, 0);
}

static void clear(Coder *coder, Slot x) {
    copy(coder, x, generate_small(&coder->generator, 0));
}

static void jump_if_equal(Coder *coder, Slot a, Slot b, Mark target) {
    generate_branch(&coder->generator, OP_JEQ, 0, a, b, target);
}

static Slot fresh_counter(Coder *coder, Work work) {
    const Slot counter = coder_work(coder, work);
    clear(coder, counter);
    return counter;
}

// Raises `counter` to `limit`, adding `times` to `to` for each unit.
static void count_up(Coder *coder, Slot counter, Slot limit, Slot to, long times) {
    const Mark done = generate_mark(&coder->generator);
    const Mark again = generate_here(&coder->generator);
    jump_if_equal(coder, counter, limit, done);
    coder_increment(coder, to, times);
    coder_increment(coder, counter, 1);
    generate_jump(&coder->generator, again);
    generate_place(&coder->generator, done);
}

static void add(Coder *coder, Slot to, Slot from) {
    count_up(coder, fresh_counter(coder, WORK_FIRST_COUNTER), from, to, 1);
}

// x -= counter, where the counter is not more than x, and is used up.
static void subtract_counter(Coder *coder, Slot x, Slot counter) {
    const Slot difference = fresh_counter(coder, WORK_SECOND_COUNTER);
    count_up(coder, counter, x, difference, 1);
    copy(coder, x, difference);
}

static void subtract(Coder *coder, Slot to, Slot from) {
    const Slot counter = coder_work(coder, WORK_FIRST_COUNTER);
    copy(coder, counter, from);
    subtract_counter(coder, to, counter);
}

// Counts from 0 until the counter meets one of the two. If they are equal, it meets `a`.
static Slot race(Coder *coder, Slot a, Mark met_a, Slot b, Mark met_b) {
    const Slot counter = fresh_counter(coder, WORK_FIRST_COUNTER);
    const Mark again = generate_here(&coder->generator);
    jump_if_equal(coder, counter, a, met_a);
    jump_if_equal(coder, counter, b, met_b);
    coder_increment(coder, counter, 1);
    generate_jump(&coder->generator, again);
    return counter;
}

static void cancel(Coder *coder, Slot a, Slot b) {
    Generator *generator = &coder->generator;
    const Mark b_is_smaller = generate_mark(generator);
    const Mark a_is_smaller = generate_mark(generator);
    const Mark done = generate_mark(generator);
    const Slot smaller = race(coder, b, b_is_smaller, a, a_is_smaller);
    generate_place(generator, b_is_smaller);
    subtract_counter(coder, a, smaller);
    clear(coder, b);
    generate_jump(generator, done);
    generate_place(generator, a_is_smaller);
    subtract_counter(coder, b, smaller);
    clear(coder, a);
    generate_place(generator, done);
}

static void branch(Coder *coder, Relation relation, Slot a, Slot b, Mark target) {
    if (relation == WHEN_EQUAL) {
        jump_if_equal(coder, a, b, target);
        return;
    }
    const Mark not_less = generate_mark(&coder->generator);
    race(coder, b, not_less, a, target);
    generate_place(&coder->generator, not_less);
}

static void branch_if_zero(Coder *coder, Slot x, Mark target) {
    jump_if_equal(coder, x, coder_constant(coder, ZERO), target);
}

static void decrement_or_jump(Coder *coder, Slot x, Mark target) {
    const Slot counter = fresh_counter(coder, WORK_FIRST_COUNTER);
    jump_if_equal(coder, x, counter, target);
    coder_increment(coder, counter, 1);
    subtract_counter(coder, x, counter);
}

static void build(Coder *coder, Slot x, Value constant) {
    const size_t length = building_length(constant);
    for (size_t place = length; place-- > 0;) {
        if (place + 1 < length) {
            const Slot limit = coder_work(coder, WORK_SECOND_COUNTER);
            copy(coder, limit, x);
            count_up(coder, fresh_counter(coder, WORK_FIRST_COUNTER), limit, x, BUILDING_BASE - 1);
        }
        coder_increment(coder, x, building_digit(constant, place));
    }
}

const Naturals copying_naturals = {
    clear, copy, add, subtract, cancel, branch, branch_if_zero, decrement_or_jump, build};
