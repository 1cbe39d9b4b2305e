// Every operation lists the terms of its result and then collects them, which brings the result to
// its one normal form. So two polynomials are equal just if they have the same terms.
#include "algebra/poly.h"

#include "algebra/pending.h"

#include <assert.h>
#include <string.h>

// Past these, applying a rule would cost more than it is likely to save.
enum { MOST_TERMS = 2000, LARGEST_CONSTANT_BYTES = 1 << 20 };
// A coefficient of this size takes as long as one more term.
enum { BYTES_PER_TERM = 64 };

void algebra_reset(Algebra *algebra) {
    assert(!algebra->pending.count);
    FOR_EACH (item, algebra->pool) {
        Poly *poly = *item;
        value_clear(&poly->denominator);
        for (size_t i = 0; i < poly->count; i++)
            value_clear(&poly->terms[i].coefficient);
        free(poly);
    }
    algebra->pool.count = 0;
    algebra->work = 0;
    algebra->has_failed = false;
}

void algebra_free(Algebra *algebra) {
    algebra_reset(algebra);
    free((void *)algebra->pool.items);
    free(algebra->pending.items);
    *algebra = (Algebra){0};
}

// All work passes through here, so this is where the budget is kept. After a failure no term is
// added, and whatever is left of the caller's calculation is quickly over.
void pending_add(Algebra *algebra, Monomial monomial, Value a, Value b) {
    const size_t bytes = value_bytes(a) + value_bytes(b);
    algebra->work += 1 + bytes / BYTES_PER_TERM;
    const bool is_over_budget = algebra->budget && algebra->work > algebra->budget;
    algebra->has_failed |= is_over_budget || bytes > LARGEST_CONSTANT_BYTES;
    if (algebra->has_failed)
        return;
    PUSH(algebra->pending, (Term){monomial, ZERO});
    value_multiply(&LAST(algebra->pending).coefficient, a, b);
}

static void add_terms(Algebra *algebra, const Poly *a, Value factor) {
    for (size_t i = 0; i < a->count; i++)
        pending_add(algebra, a->terms[i].monomial, a->terms[i].coefficient, factor);
}

static int compare_terms(const void *a, const void *b) {
    const Monomial first = ((const Term *)a)->monomial;
    const Monomial second = ((const Term *)b)->monomial;
    return (first > second) - (first < second);
}

// Sorts the terms, adds up those with the same monomial, and drops the zeros. Returns how many are
// left.
static size_t merge_like_terms(Term *terms, size_t count) {
    if (count > 1)
        qsort(terms, count, sizeof *terms, compare_terms);
    size_t kept = 0;
    for (size_t i = 0; i < count;) {
        Term sum = terms[i];
        for (i++; i < count && terms[i].monomial == sum.monomial; i++) {
            value_add(&sum.coefficient, sum.coefficient, terms[i].coefficient);
            value_clear(&terms[i].coefficient);
        }
        if (!value_is_zero(sum.coefficient))
            terms[kept++] = sum;
    }
    return kept;
}

// Brings it to lowest terms: (2x + 4) / 6 becomes (x + 2) / 3.
static void reduce(Poly *poly) {
    Value divisor = value_copy(poly->denominator);
    for (size_t i = 0; i < poly->count && !value_equal(divisor, ONE); i++)
        value_apply(&divisor, mpz_gcd, divisor, poly->terms[i].coefficient);
    if (!value_equal(divisor, ONE)) {
        value_divide(&poly->denominator, poly->denominator, divisor);
        for (size_t i = 0; i < poly->count; i++)
            value_divide(&poly->terms[i].coefficient, poly->terms[i].coefficient, divisor);
    }
    value_clear(&divisor);
}

const Poly *pending_collect(Algebra *algebra, Value a, Value b) {
    const size_t count = merge_like_terms(algebra->pending.items, algebra->pending.count);
    algebra->pending.count = 0;
    algebra->has_failed |= count > MOST_TERMS;
    Poly *poly = memory_resize(NULL, 1, sizeof(Poly) + count * sizeof(Term));
    poly->count = count;
    poly->denominator = ZERO;
    value_multiply(&poly->denominator, a, b);
    // The sign of a polynomial's value is read from its numerator.
    assert(algebra->has_failed || value_sign(poly->denominator) > 0);
    if (count)
        memcpy(poly->terms, algebra->pending.items, count * sizeof(Term));
    reduce(poly);
    PUSH(algebra->pool, poly);
    return poly;
}

const Poly *poly_constant(Algebra *algebra, Value value) {
    pending_add(algebra, 0, value, ONE);
    return pending_collect(algebra, ONE, ONE);
}

const Poly *poly_variable(Algebra *algebra, Variable variable) {
    assert(variable || algebra->has_failed);
    pending_add(algebra, monomial_of(variable, 1), ONE, ONE);
    return pending_collect(algebra, ONE, ONE);
}

const Poly *poly_add(Algebra *algebra, const Poly *a, const Poly *b) {
    if (!a->count || !b->count)
        return a->count ? a : b;
    add_terms(algebra, a, b->denominator);
    add_terms(algebra, b, a->denominator);
    return pending_collect(algebra, a->denominator, b->denominator);
}

const Poly *poly_subtract(Algebra *algebra, const Poly *a, const Poly *b) {
    Value negated = ZERO;
    value_subtract(&negated, ZERO, a->denominator);
    add_terms(algebra, a, b->denominator);
    add_terms(algebra, b, negated);
    value_clear(&negated);
    return pending_collect(algebra, a->denominator, b->denominator);
}

const Poly *poly_offset(Algebra *algebra, const Poly *a, long amount) {
    add_terms(algebra, a, ONE);
    pending_add(algebra, 0, value_of(amount), a->denominator);
    return pending_collect(algebra, a->denominator, ONE);
}

// Merges two lists of powers, greatest variable first. With z > y > x, the lists (z, x^2) and
// (y, x) give (z, y, x^3). A list that has run out reads as variable 0, which is never chosen.
static Monomial multiply_monomials(Algebra *algebra, Monomial a, Monomial b) {
    if (!a || !b)
        return a | b;
    Monomial product = 0;
    for (unsigned count = 0; a || b; count++) {
        const Variable variable = MAX(monomial_variable(a), monomial_variable(b));
        unsigned exponent = 0;
        if (monomial_variable(a) == variable) {
            exponent += monomial_exponent(a);
            a >>= POWER_BITS;
        }
        if (monomial_variable(b) == variable) {
            exponent += monomial_exponent(b);
            b >>= POWER_BITS;
        }
        if (count == MOST_POWERS || exponent > MAX_DEGREE) {
            algebra->has_failed = true;
            break;
        }
        product |= monomial_of(variable, exponent) << POWER_BITS * count;
    }
    return product;
}

static Monomial lowest_power(Monomial monomial) {
    return (uint16_t)monomial;
}

const Poly *poly_multiply(Algebra *algebra, const Poly *a, const Poly *b) {
    for (const Term *x = a->terms; x < a->terms + a->count && !algebra->has_failed; x++) {
        for (const Term *y = b->terms; y < b->terms + b->count; y++) {
            const Monomial product = multiply_monomials(algebra, x->monomial, y->monomial);
            pending_add(algebra, product, x->coefficient, y->coefficient);
        }
    }
    return pending_collect(algebra, a->denominator, b->denominator);
}

const Poly *poly_scale(Algebra *algebra, const Poly *a, Value factor, Value divisor) {
    add_terms(algebra, a, factor);
    return pending_collect(algebra, a->denominator, divisor);
}

const Poly *poly_copy(Algebra *algebra, const Poly *a) {
    return poly_scale(algebra, a, ONE, ONE);
}

// The term without the factors that have an image, times those images. If only x has one, 3 x^2 y
// starts as 3y, and is multiplied twice by the image of x.
static const Poly *substitute_term(Algebra *algebra, const Term *term, const Images *images) {
    Monomial kept = 0;
    for (Monomial rest = term->monomial; rest; rest >>= POWER_BITS)
        if (!images->of[monomial_variable(rest)])
            kept = multiply_monomials(algebra, kept, lowest_power(rest));
    pending_add(algebra, kept, term->coefficient, ONE);
    const Poly *product = pending_collect(algebra, ONE, ONE);
    for (Monomial rest = term->monomial; rest; rest >>= POWER_BITS) {
        const Poly *image = images->of[monomial_variable(rest)];
        for (unsigned i = 0; image && i < monomial_exponent(rest); i++)
            product = poly_multiply(algebra, product, image);
    }
    return product;
}

// All the variables are replaced at once, so an image may mention the variable that it replaces.
const Poly *poly_substitute(Algebra *algebra, const Poly *a, const Images *images) {
    const Poly *sum = pending_collect(algebra, ONE, ONE);
    for (size_t i = 0; i < a->count && !algebra->has_failed; i++)
        sum = poly_add(algebra, sum, substitute_term(algebra, &a->terms[i], images));
    return poly_has_whole_coefficients(a) ? sum : poly_scale(algebra, sum, ONE, a->denominator);
}

unsigned monomial_degree(Monomial monomial, Variable variable) {
    while (monomial_variable(monomial) > variable)
        monomial >>= POWER_BITS;
    return monomial_variable(monomial) == variable ? monomial_exponent(monomial) : 0;
}

unsigned poly_degree(const Poly *a, Variable variable) {
    unsigned degree = 0;
    for (size_t i = 0; i < a->count; i++) {
        const unsigned own = monomial_degree(a->terms[i].monomial, variable);
        degree = MAX(degree, own);
    }
    return degree;
}

bool poly_mentions(const Poly *a, Variable variable) {
    return poly_degree(a, variable) > 0;
}

static Monomial without(Algebra *algebra, Monomial monomial, Variable variable) {
    Monomial kept = 0;
    for (; monomial; monomial >>= POWER_BITS)
        if (monomial_variable(monomial) != variable)
            kept = multiply_monomials(algebra, kept, lowest_power(monomial));
    return kept;
}

const Poly *poly_part(Algebra *algebra, const Poly *a, Variable variable, unsigned exponent) {
    for (const Term *term = a->terms; term < a->terms + a->count; term++)
        if (monomial_degree(term->monomial, variable) == exponent)
            pending_add(algebra, without(algebra, term->monomial, variable), term->coefficient,
                        ONE);
    return pending_collect(algebra, a->denominator, ONE);
}

// The index of the first term that has a variable.
static size_t after_constant(const Poly *a) {
    return value_is_zero(poly_constant_term(a)) ? 0 : 1;
}

bool poly_is_parallel(const Poly *a, const Poly *b) {
    size_t i = after_constant(a);
    size_t j = after_constant(b);
    if (a->count - i != b->count - j || !value_equal(a->denominator, b->denominator))
        return false;
    for (; i < a->count; i++, j++)
        if (a->terms[i].monomial != b->terms[j].monomial ||
            !value_equal(a->terms[i].coefficient, b->terms[j].coefficient))
            return false;
    return true;
}

const Poly *poly_divide(Algebra *algebra, const Poly *a, const Poly *divisor) {
    if (algebra->has_failed)
        return a;
    assert(poly_is_constant(divisor) && divisor->count);
    Value above = value_copy(divisor->denominator);
    Value below = value_copy(poly_constant_term(divisor));
    if (value_sign(below) < 0) {
        value_subtract(&above, ZERO, above);
        value_subtract(&below, ZERO, below);
    }
    a = poly_scale(algebra, a, above, below);
    value_clear(&above);
    value_clear(&below);
    return a;
}

const Poly *poly_negative_part(Algebra *algebra, const Poly *a) {
    for (const Term *term = a->terms; term < a->terms + a->count; term++)
        if (value_sign(term->coefficient) < 0)
            pending_add(algebra, term->monomial, term->coefficient, ONE);
    return pending_collect(algebra, a->denominator, ONE);
}

bool poly_equal(const Poly *a, const Poly *b) {
    return poly_is_parallel(a, b) && value_equal(poly_constant_term(a), poly_constant_term(b));
}
