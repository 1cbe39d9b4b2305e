// Natural numbers by increment and decrement. Reading a register empties it, so it is counted into
// a spare one and then put back. The spare is 0 between operations.
#include "translate/arithmetic.h"

static void decrement_or_jump(Coder *coder, Slot x, Mark target) {
    generate_branch(&coder->generator, OP_DECJZ, x, x, 0, target);
}

// Empties `from`, adding `times` for each unit to `first` and one to `second`, and then goes to
// `done`. Either may be NO_SLOT.
static void drain_to(Coder *coder, Slot from, Slot first, long times, Slot second, Mark done) {
    const Mark again = generate_here(&coder->generator);
    decrement_or_jump(coder, from, done);
    coder_increment(coder, first, first == NO_SLOT ? 0 : times);
    coder_increment(coder, second, second != NO_SLOT);
    generate_jump(&coder->generator, again);
}

static void drain(Coder *coder, Slot source, Slot first, long times, Slot second) {
    const Mark done = generate_mark(&coder->generator);
    drain_to(coder, source, first, times, second, done);
    generate_place(&coder->generator, done);
}

static void clear(Coder *coder, Slot x) {
    drain(coder, x, NO_SLOT, 0, NO_SLOT);
}

static void add(Coder *coder, Slot to, Slot from) {
    const Slot spare = coder_work(coder, WORK_FIRST_COUNTER);
    drain(coder, from, to, 1, spare);
    drain(coder, spare, from, 1, NO_SLOT);
}

static void copy(Coder *coder, Slot to, Slot from) {
    clear(coder, to);
    add(coder, to, from);
}

// Counts both down together, and `spare` up unless it is NO_SLOT, until one of them is 0.
static void count_down(Coder *coder, Slot a, Slot b, Slot spare, Mark a_empty, Mark b_empty) {
    const Mark again = generate_here(&coder->generator);
    decrement_or_jump(coder, a, a_empty);
    decrement_or_jump(coder, b, b_empty);
    coder_increment(coder, spare, spare != NO_SLOT);
    generate_jump(&coder->generator, again);
}

static void subtract(Coder *coder, Slot to, Slot from) {
    const Slot spare = coder_work(coder, WORK_FIRST_COUNTER);
    const Mark done = generate_mark(&coder->generator);
    count_down(coder, from, to, spare, done, done);
    generate_place(&coder->generator, done);
    drain(coder, spare, from, 1, NO_SLOT);
}

static void cancel(Coder *coder, Slot a, Slot b) {
    const Mark done = generate_mark(&coder->generator);
    const Mark overshot = generate_mark(&coder->generator);
    count_down(coder, b, a, NO_SLOT, done, overshot);
    generate_place(&coder->generator, overshot);
    coder_increment(coder, b, 1);
    generate_place(&coder->generator, done);
}

static void branch(Coder *coder, Relation relation, Slot a, Slot b, Mark target) {
    Generator *generator = &coder->generator;
    const Slot spare = coder_work(coder, WORK_FIRST_COUNTER);
    const Mark not_greater = generate_mark(generator);
    const Mark greater = generate_mark(generator);
    const Mark yes = generate_mark(generator);
    const Mark no = generate_mark(generator);
    count_down(coder, a, b, spare, not_greater, greater);
    generate_place(generator, not_greater);
    decrement_or_jump(coder, b, relation == WHEN_EQUAL ? yes : no);
    coder_increment(coder, b, 1);
    if (relation == WHEN_EQUAL)
        generate_jump(generator, no);
    generate_place(generator, yes);
    drain_to(coder, spare, a, 1, b, target);
    generate_place(generator, greater);
    coder_increment(coder, a, 1);
    generate_place(generator, no);
    drain(coder, spare, a, 1, b);
}

static void branch_if_zero(Coder *coder, Slot x, Mark target) {
    decrement_or_jump(coder, x, target);
    coder_increment(coder, x, 1);
}

// The number goes back and forth between `x` and the spare, and ends in `x`.
static void build(Coder *coder, Slot x, Value constant) {
    const size_t length = building_length(constant);
    const Slot sides[] = {x, length > 1 ? coder_work(coder, WORK_FIRST_COUNTER) : NO_SLOT};
    for (size_t place = length; place-- > 0;) {
        if (place + 1 < length)
            drain(coder, sides[(place + 1) % 2], sides[place % 2], BUILDING_BASE, NO_SLOT);
        coder_increment(coder, sides[place % 2], building_digit(constant, place));
    }
}

const Naturals counter_naturals = {
    clear, copy, add, subtract, cancel, branch, branch_if_zero, decrement_or_jump, build};
