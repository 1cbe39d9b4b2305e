// There are two halves. split_for chooses a split from the look of a guard; a poor choice only
// wastes time. split_apply and split_for_division make the parts, and proofs depend on them: each
// point of the region must lie in exactly one part.
#include "explain/split.h"

#include <assert.h>

enum { LARGEST_THRESHOLD = 1200, LARGEST_MODULUS = 256 };

// The parameter that the term is a multiple of, or 0.
static Variable lone_parameter(const Term *term) {
    const Variable variable = monomial_variable(term->monomial);
    return variable <= MOST_PARAMETERS && term->monomial == monomial_of(variable, 1) ? variable : 0;
}

// A power stands for its exponent.
static Variable some_parameter(const Term *term) {
    Variable variable = monomial_variable(term->monomial);
    if (variable >= FIRST_POWER)
        space_power_base(variable, &variable);
    return variable;
}

// What `number` must be multiplied by to become a multiple of `divisor`; 0 if that is too large.
static long missing_factor(Value number, Value divisor) {
    Value factor = ZERO;
    value_apply(&factor, mpz_gcd, number, divisor);
    value_divide(&factor, divisor, factor);
    const long size =
        mpz_cmpabs_ui(VIEW(factor), LARGEST_MODULUS) <= 0 ? labs(value_small(factor)) : 0;
    value_clear(&factor);
    return size;
}

// A modulus of 0 stands for one that is too large.
static Split split_by_remainder(Variable p, long modulus) {
    return (Split){modulus ? SPLIT_REMAINDER : SPLIT_NONE, p, .count = modulus};
}

// To see where (2p + 1) / 6 is whole, p is split by its remainder modulo 3. In each part the
// coefficient of p is then a multiple of 6, and the constant decides.
static Split split_for_whole(const Poly *poly) {
    for (const Term *term = poly->terms; term < poly->terms + poly->count; term++) {
        const long modulus = missing_factor(term->coefficient, poly->denominator);
        if (term->monomial && modulus != 1 && monomial_variable(term->monomial) <= MOST_PARAMETERS)
            return split_by_remainder(some_parameter(term), modulus);
    }
    return (Split){0};
}

// How far the terms other than the constant fall short of being positive.
static double shortfall(const Poly *poly) {
    double sum = 0;
    for (const Term *term = poly->terms; term < poly->terms + poly->count; term++)
        if (term->monomial && value_sign(term->coefficient) < 0)
            sum -= mpz_get_d(VIEW(term->coefficient)) / mpz_get_d(VIEW(poly->denominator));
    return sum;
}

// Splits off the 0 of the parameter that does most to cancel the negative terms. In pq - q, putting
// p + 1 for p leaves pq, and the part with p = 0 has one parameter less.
static Split split_off_zero(Algebra *algebra, const Poly *poly) {
    Split best = {0};
    double least = shortfall(poly);
    for (Variable p = 1; p <= (Variable)MOST_PARAMETERS; p++) {
        Images raised = {0};
        raised.of[p] = poly_offset(algebra, poly_variable(algebra, p), 1);
        const double left = shortfall(poly_substitute(algebra, poly, &raised));
        if (left < least)
            best = (Split){SPLIT_BELOW, p, .count = 1};
        least = MIN(least, left);
    }
    return best;
}

// For a linear guard with terms of both signs. p - q is settled by asking which of the two is
// larger. For 2p - 3q the coefficients are first made equal, by splitting p modulo 3 and then q
// modulo 2.
static Split split_by_order(const Poly *poly) {
    const Term *sides[2] = {0}; // a positive term, and a negative one
    for (const Term *term = poly->terms; term < poly->terms + poly->count; term++) {
        const bool is_negative = value_sign(term->coefficient) < 0;
        if (lone_parameter(term))
            sides[is_negative] = term;
        else if (term->monomial)
            return (Split){0};
    }
    if (!sides[0] || !sides[1])
        return (Split){0};
    for (int i = 0; i < 2; i++) {
        const long modulus = missing_factor(sides[i]->coefficient, sides[!i]->coefficient);
        if (modulus != 1)
            return split_by_remainder(lone_parameter(sides[i]), modulus);
    }
    return (Split){SPLIT_ORDER, lone_parameter(sides[0]), lone_parameter(sides[1])};
}

// Only the constant is negative. For 2p - 5, the values 0, 1 and 2 of p are split off at once; for
// anything less simple, one value at a time. A large constant comes from a loop that was followed
// turn by turn, and splitting on it would never end.
static Split split_below_threshold(const Poly *poly) {
    assert(poly->count >= 2 && !poly->terms[0].monomial);
    const Term *term = &poly->terms[1];
    Value threshold = ZERO;
    value_divide(&threshold, poly_constant_term(poly), term->coefficient);
    value_subtract(&threshold, ZERO, threshold);
    Split split = {0};
    if (value_is_below(threshold, LARGEST_THRESHOLD)) {
        const bool is_simple = poly->count == 2 && lone_parameter(term);
        split = (Split){SPLIT_BELOW, some_parameter(term),
                        .count = is_simple ? value_small(threshold) : 1};
    }
    value_clear(&threshold);
    return split;
}

static Split split_for_natural(Algebra *algebra, const Poly *poly) {
    if (shortfall(poly) > 0) {
        const Split split = split_by_order(poly);
        return split.kind ? split : split_off_zero(algebra, poly);
    }
    if (value_sign(poly_constant_term(poly)) < 0)
        return split_below_threshold(poly);
    return (Split){0};
}

// A guard that something is 0, and that is not settled, holds at the point only by chance or
// because the shadow pinned a value. No split helps with that.
Split split_for(const Space *space, Guard guard) {
    Algebra algebra = {0};
    const Poly *poly = poly_substitute(&algebra, guard.poly, &space->excess);
    Split split = {0};
    if (!poly_is_constant(poly) && guard.test == IS_WHOLE)
        split = split_for_whole(poly);
    else if (!poly_is_constant(poly) && guard.test == IS_NATURAL)
        split = split_for_natural(&algebra, poly);
    algebra_free(&algebra);
    return split;
}

static void add_part(Space *space, const Region *region, const Images *images, Regions *parts) {
    Region part = {.depth = region->depth + 1, .remainders = region->remainders};
    for (size_t i = 0; i < space->arity; i++) {
        part.inputs[i] = poly_substitute(&space->algebra, region->inputs[i], images);
        assert(poly_has_whole_coefficients(part.inputs[i]));
        assert(value_sign(poly_constant_term(part.inputs[i])) >= 0);
    }
    PUSH(*parts, part);
}

static void add_part_with(Space *space, const Region *region, Variable p, const Poly *image,
                          Regions *parts) {
    Images images = {0};
    images.of[p] = image;
    add_part(space, region, &images, parts);
}

// A part's new parameter takes the name of the one that it replaces.
void split_apply(Space *space, const Region *region, Split split, Regions *parts) {
    assert(split.kind != SPLIT_NONE);
    assert(split.kind == SPLIT_ORDER ? split.p != split.q : split.count >= 1);
    Algebra *algebra = &space->algebra;
    const Poly *p = poly_variable(algebra, split.p);
    if (split.kind == SPLIT_ORDER) {
        const Poly *sum = poly_add(algebra, p, poly_variable(algebra, split.q));
        add_part_with(space, region, split.p, sum, parts);
        add_part_with(space, region, split.q, poly_offset(algebra, sum, 1), parts);
    } else if (split.kind == SPLIT_BELOW) {
        add_part_with(space, region, split.p, poly_offset(algebra, p, split.count), parts);
        for (long j = 0; j < split.count; j++)
            add_part_with(space, region, split.p, poly_constant(algebra, value_of(j)), parts);
    } else {
        const Poly *multiple = poly_scale(algebra, p, value_of(split.count), ONE);
        for (long j = 0; j < split.count; j++) {
            add_part_with(space, region, split.p, poly_offset(algebra, multiple, j), parts);
            LAST(*parts).remainders++;
        }
    }
}

// With the divisor D = y + c, the parts are: each y that leaves D below 1; each remainder that is
// less than any D; and the other remainders r, with D = r + 1 + d.
//
// So x / y has two parts: y = 0; and y = r + 1 + d with x = n y + r. The parameters of x and y
// become n and d, and r is the spare one. The quotient is then simply n.
void split_for_division(Space *space, Division division, Regions *parts) {
    assert(division.dividend != division.divisor);
    assert(division.dividend < space->arity && division.divisor < space->arity);
    Algebra *algebra = &space->algebra;
    const Region whole = space_whole(space);
    const Variable x = (Variable)(division.dividend + 1);
    const Variable y = (Variable)(division.divisor + 1);
    const long sure_remainders = MAX(division.offset - 1, 0);
    const long least_y = MAX(1 - division.offset, 0);
    const Poly *spare = poly_variable(algebra, MOST_PARAMETERS);
    for (long j = 0; j < least_y; j++)
        add_part_with(space, &whole, y, poly_constant(algebra, value_of(j)), parts);
    for (long j = 0; j <= sure_remainders; j++) {
        const Poly *open = j == sure_remainders ? spare : poly_constant(algebra, ZERO);
        const Poly *remainder = poly_offset(algebra, open, j);
        Images images = {0};
        images.of[y] =
            poly_offset(algebra, poly_add(algebra, poly_variable(algebra, y), open), least_y);
        const Poly *divisor = poly_offset(algebra, images.of[y], division.offset);
        const Poly *multiple = poly_multiply(algebra, poly_variable(algebra, x), divisor);
        images.of[x] = poly_add(algebra, multiple, remainder);
        add_part(space, &whole, &images, parts);
    }
}
