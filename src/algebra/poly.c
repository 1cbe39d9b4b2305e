#include "algebra/poly.h"

#include <string.h>

// Past these, applying a rule would cost more than it is likely to save.
enum { MOST_TERMS = 2000, LARGEST_CONSTANT_BYTES = 1 << 20 };

void algebra_reset(Algebra *algebra) {
    FOR_EACH (item, algebra->pool) {
        Poly *poly = *item;
        value_clear(&poly->denominator);
        for (size_t i = 0; i < poly->count; i++)
            value_clear(&poly->terms[i].coefficient);
        free(poly);
    }
    algebra->pool.count = algebra->work = 0;
    algebra->has_failed = false;
}

void algebra_free(Algebra *algebra) {
    algebra_reset(algebra);
    free((void *)algebra->pool.items);
    free(algebra->pending.items);
    *algebra = (Algebra){0};
}

static void add_term(Algebra *algebra, Monomial monomial, Value a, Value b) {
    algebra->work += 1 + (value_bytes(a) + value_bytes(b)) / 64;
    algebra->has_failed |= (algebra->budget && algebra->work > algebra->budget) ||
                           value_bytes(a) + value_bytes(b) > LARGEST_CONSTANT_BYTES;
    if (algebra->has_failed)
        return;
    PUSH(algebra->pending, (Term){monomial, ZERO});
    value_multiply(&LAST(algebra->pending).coefficient, a, b);
}

static void add_terms(Algebra *algebra, const Poly *a, Value factor) {
    for (size_t i = 0; i < a->count; i++)
        add_term(algebra, a->terms[i].monomial, a->terms[i].coefficient, factor);
}

static int compare_terms(const void *a, const void *b) {
    const Monomial first = ((const Term *)a)->monomial;
    const Monomial second = ((const Term *)b)->monomial;
    return (first > second) - (first < second);
}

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

// Makes a polynomial of the pending terms, over the denominator a * b.
static const Poly *collect(Algebra *algebra, Value a, Value b) {
    const size_t count = merge_like_terms(algebra->pending.items, algebra->pending.count);
    algebra->pending.count = 0;
    algebra->has_failed |= count > MOST_TERMS;
    Poly *poly = memory_resize(NULL, 1, sizeof(Poly) + count * sizeof(Term));
    poly->count = count;
    poly->denominator = ZERO;
    value_multiply(&poly->denominator, a, b);
    if (count)
        memcpy(poly->terms, algebra->pending.items, count * sizeof(Term));
    reduce(poly);
    PUSH(algebra->pool, poly);
    return poly;
}

const Poly *poly_constant(Algebra *algebra, Value value) {
    add_term(algebra, 0, value, ONE);
    return collect(algebra, ONE, ONE);
}

const Poly *poly_variable(Algebra *algebra, Variable variable) {
    add_term(algebra, monomial_of(variable, 1), ONE, ONE);
    return collect(algebra, ONE, ONE);
}

const Poly *poly_add(Algebra *algebra, const Poly *a, const Poly *b) {
    if (!a->count || !b->count)
        return a->count ? a : b;
    add_terms(algebra, a, b->denominator);
    add_terms(algebra, b, a->denominator);
    return collect(algebra, a->denominator, b->denominator);
}

const Poly *poly_subtract(Algebra *algebra, const Poly *a, const Poly *b) {
    Value negated = ZERO;
    value_subtract(&negated, ZERO, a->denominator);
    add_terms(algebra, a, b->denominator);
    add_terms(algebra, b, negated);
    value_clear(&negated);
    return collect(algebra, a->denominator, b->denominator);
}

const Poly *poly_offset(Algebra *algebra, const Poly *a, long amount) {
    add_terms(algebra, a, ONE);
    add_term(algebra, 0, value_of(amount), a->denominator);
    return collect(algebra, a->denominator, ONE);
}

static Monomial multiply_monomials(Algebra *algebra, Monomial a, Monomial b) {
    if (!a || !b)
        return a | b;
    Monomial product = 0;
    for (unsigned count = 0; a || b; count++) {
        const Variable variable = MAX(monomial_variable(a), monomial_variable(b));
        const bool is_in_a = monomial_variable(a) == variable;
        const bool is_in_b = monomial_variable(b) == variable;
        const unsigned exponent = is_in_a * monomial_exponent(a) + is_in_b * monomial_exponent(b);
        if (count == MOST_POWERS || exponent > MAX_DEGREE) {
            algebra->has_failed = true;
            break;
        }
        product |= monomial_of(variable, exponent) << POWER_BITS * count;
        a >>= is_in_a * POWER_BITS;
        b >>= is_in_b * POWER_BITS;
    }
    return product;
}

const Poly *poly_multiply(Algebra *algebra, const Poly *a, const Poly *b) {
    for (const Term *x = a->terms; x < a->terms + a->count && !algebra->has_failed; x++)
        for (const Term *y = b->terms; y < b->terms + b->count; y++)
            add_term(algebra, multiply_monomials(algebra, x->monomial, y->monomial), x->coefficient,
                     y->coefficient);
    return collect(algebra, a->denominator, b->denominator);
}

const Poly *poly_scale(Algebra *algebra, const Poly *a, Value factor, Value divisor) {
    add_terms(algebra, a, factor);
    return collect(algebra, a->denominator, divisor);
}

const Poly *poly_copy(Algebra *algebra, const Poly *a) {
    return poly_scale(algebra, a, ONE, ONE);
}

// The term without the factors that have an image, times those images.
static const Poly *substitute_term(Algebra *algebra, const Term *term, const Images *images) {
    Monomial kept = 0;
    for (Monomial rest = term->monomial; rest; rest >>= POWER_BITS)
        if (!images->of[monomial_variable(rest)])
            kept = multiply_monomials(algebra, kept, (uint16_t)rest);
    add_term(algebra, kept, term->coefficient, ONE);
    const Poly *product = collect(algebra, ONE, ONE);
    for (Monomial rest = term->monomial; rest; rest >>= POWER_BITS) {
        const Poly *image = images->of[monomial_variable(rest)];
        for (unsigned i = 0; image && i < monomial_exponent(rest); i++)
            product = poly_multiply(algebra, product, image);
    }
    return product;
}

const Poly *poly_substitute(Algebra *algebra, const Poly *a, const Images *images) {
    const Poly *sum = collect(algebra, ONE, ONE);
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
            kept = multiply_monomials(algebra, kept, (uint16_t)monomial);
    return kept;
}

const Poly *poly_part(Algebra *algebra, const Poly *a, Variable variable, unsigned exponent) {
    for (const Term *term = a->terms; term < a->terms + a->count; term++)
        if (monomial_degree(term->monomial, variable) == exponent)
            add_term(algebra, without(algebra, term->monomial, variable), term->coefficient, ONE);
    return collect(algebra, a->denominator, ONE);
}

// t^n is the sum of S(n, k) * C(t, k), where S(n, k) counts the ways to map n things onto k. That
// is k * (S(n - 1, k) + S(n - 1, k - 1)), so each column of the table follows from the one before.
static void next_surjections(Value *column, unsigned degree, unsigned k) {
    Value above_left = column[0];
    column[0] = ZERO;
    for (unsigned n = 1; n <= degree; n++) {
        Value left = column[n];
        value_add(&above_left, above_left, column[n - 1]);
        value_multiply(&above_left, above_left, value_of(k));
        column[n] = above_left;
        above_left = left;
    }
    value_clear(&above_left);
}

Series series_of(Algebra *algebra, const Poly *a) {
    Series series;
    series.degree = poly_degree(a, TURNS);
    series.terms[0] = a;
    if (!series.degree)
        return series;
    Value surjections[MAX_DEGREE + 1] = {ONE};
    for (unsigned k = 0; k <= series.degree; k++) {
        for (const Term *term = a->terms; term < a->terms + a->count; term++) {
            const unsigned degree = monomial_degree(term->monomial, TURNS);
            if (!value_is_zero(surjections[degree]))
                add_term(algebra, term->monomial >> (degree ? POWER_BITS : 0), term->coefficient,
                         surjections[degree]);
        }
        series.terms[k] = collect(algebra, a->denominator, ONE);
        next_surjections(surjections, series.degree, k + 1);
    }
    return series;
}

Series series_sum(Algebra *algebra, const Poly *a) {
    const Series each = series_of(algebra, a);
    Series sum = {.degree = MIN(each.degree + 1, MAX_DEGREE),
                  .terms[0] = poly_constant(algebra, ZERO)};
    algebra->has_failed |= each.degree == MAX_DEGREE;
    for (unsigned k = 1; k <= sum.degree; k++)
        sum.terms[k] = each.terms[k - 1];
    return sum;
}

const Poly *series_at(Algebra *algebra, const Series *series, const Poly *turn) {
    const Poly *sum = series->terms[0];
    const Poly *binomial = turn;
    for (unsigned k = 1; k <= series->degree; k++) {
        if (k > 1) {
            binomial = poly_multiply(algebra, binomial, poly_offset(algebra, turn, 1 - (long)k));
            binomial = poly_scale(algebra, binomial, ONE, value_of(k));
        }
        sum = poly_add(algebra, sum, poly_multiply(algebra, series->terms[k], binomial));
    }
    return sum;
}

bool poly_is_parallel(const Poly *a, const Poly *b) {
    size_t i = !value_is_zero(poly_constant_term(a));
    size_t j = !value_is_zero(poly_constant_term(b));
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
            add_term(algebra, term->monomial, term->coefficient, ONE);
    return collect(algebra, a->denominator, ONE);
}

bool poly_equal(const Poly *a, const Poly *b) {
    return poly_is_parallel(a, b) && value_equal(poly_constant_term(a), poly_constant_term(b));
}
