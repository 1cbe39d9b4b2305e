// Integers as differences of natural numbers.
#include "translate/arithmetic.h"

// Up to this, a constant is counted out where it is needed.
enum { LARGEST_COUNTED = 8 };

// One half of an operand: a register, or else a small constant.
typedef struct {
    Slot slot;
    long small;
} Half;

static Half half_of(Coder *coder, Operand operand, int sign) {
    if (!operand.is_constant)
        return (Half){sign > 0 ? operand.plus : operand.minus, 0};
    Half half = {NO_SLOT, 0};
    Value size = ZERO;
    if (value_sign(operand.constant) == sign)
        value_multiply(&size, operand.constant, value_of(sign));
    if (value_is_below(size, coder->arithmetic->naturals->build ? LARGEST_COUNTED + 1 : 1))
        half.small = value_small(size);
    else
        half.slot = coder_constant(coder, size);
    value_clear(&size);
    return half;
}

static bool is_zero(Half half) {
    return half.slot == NO_SLOT && !half.small;
}

static Slot register_of(Coder *coder, Half half) {
    return half.slot == NO_SLOT ? coder_constant(coder, value_of(half.small)) : half.slot;
}

static void add_half(Coder *coder, Slot to, Half half) {
    if (half.slot == NO_SLOT)
        coder_increment(coder, to, half.small);
    else
        coder->arithmetic->naturals->add(coder, to, half.slot);
}

static void assign_half(Coder *coder, Slot to, Half half) {
    if (half.slot != NO_SLOT) {
        coder->arithmetic->naturals->copy(coder, to, half.slot);
        return;
    }
    coder->arithmetic->naturals->clear(coder, to);
    coder_increment(coder, to, half.small);
}

// The result is known not to be negative.
static void subtract_half(Coder *coder, Slot to, Half half) {
    const Naturals *naturals = coder->arithmetic->naturals;
    if (half.small == 1) {
        const Mark next = generate_mark(&coder->generator);
        naturals->decrement_or_jump(coder, to, next);
        generate_place(&coder->generator, next);
    } else if (!is_zero(half)) {
        naturals->subtract(coder, to, register_of(coder, half));
    }
}

void pairs_assign(Coder *coder, Operand to, Operand from) {
    assign_half(coder, to.plus, half_of(coder, from, 1));
    if (to.minus != NO_SLOT)
        assign_half(coder, to.minus, half_of(coder, from, -1));
}

void pairs_add(Coder *coder, Operand to, Operand from, int sign) {
    if (operands_are_same(to, from)) {
        from.plus = coder_work(coder, WORK_LEFT);
        from.minus = to.minus == NO_SLOT ? NO_SLOT : coder_work(coder, WORK_RIGHT);
        pairs_assign(coder, from, to);
    }
    add_half(coder, to.plus, half_of(coder, from, sign));
    if (to.minus == NO_SLOT) {
        subtract_half(coder, to.plus, half_of(coder, from, -sign));
        return;
    }
    add_half(coder, to.minus, half_of(coder, from, -sign));
    coder->arithmetic->naturals->cancel(coder, to.plus, to.minus);
}

static void branch_on_halves(Coder *coder, Relation relation, Half a, Half b, Mark target) {
    const Naturals *naturals = coder->arithmetic->naturals;
    Generator *generator = &coder->generator;
    if (a.slot == NO_SLOT && b.slot == NO_SLOT) {
        if (relation == WHEN_EQUAL ? a.small == b.small : a.small < b.small)
            generate_jump(generator, target);
    } else if (relation == WHEN_EQUAL && (is_zero(a) || is_zero(b))) {
        naturals->branch_if_zero(coder, is_zero(a) ? b.slot : a.slot, target);
    } else if (is_zero(a)) {
        const Mark skip = generate_mark(generator);
        naturals->branch_if_zero(coder, b.slot, skip);
        generate_jump(generator, target);
        generate_place(generator, skip);
    } else if (!is_zero(b)) {
        const Slot left = register_of(coder, a);
        naturals->branch(coder, relation, left, register_of(coder, b), target);
    }
}

// At most one half of each is not zero, so equal numbers have equal halves.
static void branch_if_equal(Coder *coder, const Half a[2], const Half b[2], Mark target) {
    Generator *generator = &coder->generator;
    if (is_zero(a[1]) && is_zero(b[1])) {
        branch_on_halves(coder, WHEN_EQUAL, a[0], b[0], target);
        return;
    }
    const Mark second = generate_mark(generator);
    const Mark unequal = generate_mark(generator);
    branch_on_halves(coder, WHEN_EQUAL, a[1], b[1], second);
    generate_jump(generator, unequal);
    generate_place(generator, second);
    branch_on_halves(coder, WHEN_EQUAL, a[0], b[0], target);
    generate_place(generator, unequal);
}

// a < b just if a has more below zero, or less above it.
static void branch_if_less(Coder *coder, const Half a[2], const Half b[2], Mark target) {
    branch_on_halves(coder, WHEN_LESS, b[1], a[1], target);
    branch_on_halves(coder, WHEN_LESS, a[0], b[0], target);
}

void pairs_branch(Coder *coder, Relation relation, Operand a, Operand b, Mark target) {
    Half left[2];
    Half right[2];
    for (int i = 0; i < 2; i++) {
        left[i] = half_of(coder, a, i ? -1 : 1);
        right[i] = half_of(coder, b, i ? -1 : 1);
    }
    (relation == WHEN_EQUAL ? branch_if_equal : branch_if_less)(coder, left, right, target);
}
