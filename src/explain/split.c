#include "explain/split.h"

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

// What `divisor` has that `number` has not; 0 if that is too large.
static long missing_factor(Value number, Value divisor) {
    Value factor = ZERO;
    value_apply(&factor, mpz_gcd, number, divisor);
    value_divide(&factor, divisor, factor);
    const long size =
        mpz_cmpabs_ui(VIEW(factor), LARGEST_MODULUS) <= 0 ? labs(value_small(factor)) : 0;
    value_clear(&factor);
    return size;
}

static Split split_for_whole(const Poly *poly) {
    for (const Term *term = poly->terms; term < poly->terms + poly->count; term++) {
        const long modulus = missing_factor(term->coefficient, poly->denominator);
        if (term->monomial && modulus != 1 && monomial_variable(term->monomial) <= MOST_PARAMETERS)
            return (Split){modulus ? SPLIT_REMAINDER : SPLIT_NONE, some_parameter(term),
                           .count = modulus};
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

// As in (n - 1) y, where it helps to know that n is not 0.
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

// For a p - b q, the coefficients are first made equal.
static Split split_by_order(const Poly *poly) {
    const Term *sides[2] = {0};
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
            return (Split){modulus ? SPLIT_REMAINDER : SPLIT_NONE, lone_parameter(sides[i]),
                           .count = modulus};
    }
    return (Split){SPLIT_ORDER, lone_parameter(sides[0]), lone_parameter(sides[1])};
}

// Only the constant is negative. A large one comes from a loop that was followed turn by turn.
static Split split_below_threshold(const Poly *poly) {
    const Term *term = &poly->terms[1];
    Value count = ZERO;
    value_divide(&count, poly_constant_term(poly), term->coefficient);
    value_subtract(&count, ZERO, count);
    const bool is_near = value_is_below(count, LARGEST_THRESHOLD);
    const Split split = {
        is_near ? SPLIT_BELOW : SPLIT_NONE, some_parameter(term),
        .count = is_near && poly->count == 2 && lone_parameter(term) ? value_small(count) : 1};
    value_clear(&count);
    return split;
}

Split split_for(const Space *space, Guard guard) {
    Algebra algebra = {0};
    const Poly *poly = poly_substitute(&algebra, guard.poly, &space->excess);
    Split split = {0};
    if (poly_is_constant(poly) || guard.test == IS_ZERO)
        split.kind = SPLIT_NONE;
    else if (guard.test == IS_WHOLE)
        split = split_for_whole(poly);
    else if (shortfall(poly) > 0)
        split = split_by_order(poly).kind ? split_by_order(poly) : split_off_zero(&algebra, poly);
    else if (value_sign(poly_constant_term(poly)) < 0)
        split = split_below_threshold(poly);
    algebra_free(&algebra);
    return split;
}

static void add_part(Space *space, const Region *region, const Images *images, Regions *parts) {
    Region part = {.depth = region->depth + 1, .remainders = region->remainders};
    for (size_t i = 0; i < space->arity; i++)
        part.inputs[i] = poly_substitute(&space->algebra, region->inputs[i], images);
    PUSH(*parts, part);
}

static void add_part_with(Space *space, const Region *region, Variable p, const Poly *image,
                          Regions *parts) {
    Images images = {0};
    images.of[p] = image;
    add_part(space, region, &images, parts);
}

void split_apply(Space *space, const Region *region, Split split, Regions *parts) {
    Algebra *algebra = &space->algebra;
    const Poly *p = poly_variable(algebra, split.p);
    if (split.kind == SPLIT_ORDER) {
        const Poly *sum = poly_add(algebra, p, poly_variable(algebra, split.q));
        add_part_with(space, region, split.p, sum, parts);
        add_part_with(space, region, split.q, poly_offset(algebra, sum, 1), parts);
        return;
    }
    const Poly *multiple =
        poly_scale(algebra, p, value_of(split.kind == SPLIT_BELOW ? 0 : split.count), ONE);
    if (split.kind == SPLIT_BELOW)
        add_part_with(space, region, split.p, poly_offset(algebra, p, split.count), parts);
    for (long j = 0; j < split.count; j++) {
        add_part_with(space, region, split.p, poly_offset(algebra, multiple, j), parts);
        LAST(*parts).remainders += split.kind == SPLIT_REMAINDER;
    }
}

// With the divisor D = y + c, the parts are: each y that leaves D below 1; each remainder that is
// less than any D; and the other remainders r, with D = r + 1 + d.
void split_for_division(Space *space, Division division, Regions *parts) {
    Algebra *algebra = &space->algebra;
    const Region whole = space_whole(space);
    const Variable x = (Variable)(division.dividend + 1);
    const Variable y = (Variable)(division.divisor + 1);
    const long sure = MAX(division.offset - 1, 0);
    const long least = MAX(1 - division.offset, 0);
    const Poly *extra = poly_variable(algebra, MOST_PARAMETERS);
    for (long j = 0; j < least; j++)
        add_part_with(space, &whole, y, poly_constant(algebra, value_of(j)), parts);
    for (long j = 0; j <= sure; j++) {
        const Poly *free_part = j == sure ? extra : poly_constant(algebra, ZERO);
        Images images = {0};
        images.of[y] =
            poly_offset(algebra, poly_add(algebra, poly_variable(algebra, y), free_part), least);
        images.of[x] = poly_add(algebra,
                                poly_multiply(algebra, poly_variable(algebra, x),
                                              poly_offset(algebra, images.of[y], division.offset)),
                                poly_offset(algebra, free_part, j));
        add_part(space, &whole, &images, parts);
    }
}
