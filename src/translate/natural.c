// Natural numbers on a machine that has arithmetic of its own.
#include "translate/arithmetic.h"

static void copy(Coder *coder, Slot to, Slot from) {
    generate(&coder->generator, OP_SET, to, from, 0);
}

static void clear(Coder *coder, Slot x) {
    copy(coder, x, generate_small(&coder->generator, 0));
}

static void add(Coder *coder, Slot to, Slot from) {
    generate(&coder->generator, OP_ADD, to, to, from);
}

static void subtract(Coder *coder, Slot to, Slot from) {
    generate(&coder->generator, OP_SUB, to, to, from);
}

static void branch(Coder *coder, Relation relation, Slot a, Slot b, Mark target) {
    generate_branch(&coder->generator, relation == WHEN_EQUAL ? OP_JEQ : OP_JLT, 0, a, b, target);
}

static void cancel(Coder *coder, Slot a, Slot b) {
    Generator *generator = &coder->generator;
    const Slot smaller = coder_work(coder, WORK_FIRST_COUNTER);
    const Mark is_known = generate_mark(generator);
    copy(coder, smaller, a);
    branch(coder, WHEN_LESS, a, b, is_known);
    copy(coder, smaller, b);
    generate_place(generator, is_known);
    subtract(coder, a, smaller);
    subtract(coder, b, smaller);
}

static void branch_if_zero(Coder *coder, Slot x, Mark target) {
    branch(coder, WHEN_EQUAL, x, generate_small(&coder->generator, 0), target);
}

static void decrement_or_jump(Coder *coder, Slot x, Mark target) {
    branch_if_zero(coder, x, target);
    subtract(coder, x, generate_small(&coder->generator, 1));
}

const Naturals arithmetic_naturals = {
    clear, copy, add, subtract, cancel, branch, branch_if_zero, decrement_or_jump, NULL};
