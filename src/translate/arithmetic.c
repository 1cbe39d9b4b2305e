// The arithmetic of each dialect. The two whose registers can be negative are written out here.
#include "translate/arithmetic.h"

static Slot slot_of(Coder *coder, Operand operand) {
    return operand.is_constant ? builder_constant(coder->generator.builder, operand.constant)
                               : operand.plus;
}

static void full_assign(Coder *coder, Operand to, Operand from) {
    generate(&coder->generator, OP_SET, to.plus, slot_of(coder, from), 0);
}

static void full_add(Coder *coder, Operand to, Operand from, int sign) {
    generate(&coder->generator, sign > 0 ? OP_ADD : OP_SUB, to.plus, to.plus, slot_of(coder, from));
}

static void full_branch(Coder *coder, Relation relation, Operand a, Operand b, Mark target) {
    generate_branch(&coder->generator, relation == WHEN_EQUAL ? OP_JEQ : OP_JLT, 0,
                    slot_of(coder, a), slot_of(coder, b), target);
}

// to = a - b, and then the next instruction in any case.
static void subtract(Coder *coder, Slot to, Slot a, Slot b) {
    const Mark next = generate_mark(&coder->generator);
    generate_branch(&coder->generator, OP_SUBNEG, to, a, b, next);
    generate_place(&coder->generator, next);
}

// A slot that may be subtracted and holds sign * operand: the operand's own, or a work register.
static Slot subtrahend(Coder *coder, Operand operand, int sign) {
    Value size = ZERO;
    if (operand.is_constant && !operand_is_zero(operand)) {
        value_multiply(&size, operand.constant, value_of(value_sign(operand.constant)));
        sign *= value_sign(operand.constant);
        operand.constant = size;
    }
    const Slot slot = slot_of(coder, operand);
    value_clear(&size);
    if (sign > 0 || program_slot_is(coder->generator.builder->program, slot, ZERO))
        return slot;
    const Slot work = coder_work(coder, WORK_RIGHT);
    subtract(coder, work, generate_small(&coder->generator, 0), slot);
    return work;
}

static void subtracting_assign(Coder *coder, Operand to, Operand from) {
    const Slot zero = generate_small(&coder->generator, 0);
    if (from.is_constant)
        subtract(coder, to.plus, zero, subtrahend(coder, from, -1));
    else
        subtract(coder, to.plus, from.plus, zero);
}

static void subtracting_add(Coder *coder, Operand to, Operand from, int sign) {
    subtract(coder, to.plus, to.plus, subtrahend(coder, from, -sign));
}

// A difference that is not negative is zero just if one less is.
static void subtracting_branch(Coder *coder, Relation relation, Operand a, Operand b, Mark target) {
    Generator *generator = &coder->generator;
    const Slot gap = coder_work(coder, WORK_LEFT);
    const Slot one = generate_small(generator, 1);
    if (relation == WHEN_EQUAL && a.is_natural && operand_is_zero(b)) {
        generate_branch(generator, OP_SUBNEG, gap, a.plus, one, target);
        return;
    }
    if (a.is_constant) {
        subtracting_assign(coder, (Operand){.plus = gap}, a);
        a.plus = gap;
    }
    const Mark unequal = generate_mark(generator);
    const Slot right = subtrahend(coder, b, 1);
    generate_branch(generator, OP_SUBNEG, gap, a.plus, right,
                    relation == WHEN_LESS ? target : unequal);
    if (relation == WHEN_EQUAL)
        generate_branch(generator, OP_SUBNEG, gap, gap, one, target);
    generate_place(generator, unequal);
}

const Arithmetic *arithmetic_for(Dialect dialect) {
    static const Arithmetic all[] = {
        [DIALECT_COUNTER] = {&counter_naturals, pairs_assign, pairs_add, pairs_branch},
        [DIALECT_COPYING] = {&copying_naturals, pairs_assign, pairs_add, pairs_branch},
        [DIALECT_SUBTRACTING] = {NULL, subtracting_assign, subtracting_add, subtracting_branch},
        [DIALECT_NATURAL] = {&arithmetic_naturals, pairs_assign, pairs_add, pairs_branch},
        [DIALECT_FULL] = {NULL, full_assign, full_add, full_branch},
    };
    return &all[dialect];
}
