// Polynomials in several variables, with rational coefficients. A polynomial never changes, and
// belongs to the Algebra that made it.
#ifndef RMKIT_ACCEL_POLY_H
#define RMKIT_ACCEL_POLY_H

#include "core/value.h"

#define MAX_DEGREE 8

// Variables count from 1. The last one is the number of turns that a loop has made.
typedef uint8_t Variable;
enum { TURNS = UINT8_MAX, VARIABLE_LIMIT };

// The variables of a product, a byte each, the greatest in the lowest byte.
typedef uint64_t Monomial;

typedef struct {
    Monomial monomial;
    Value coefficient; // never zero
} Term;

// In lowest terms, and sorted by monomial, so that a constant term comes first.
typedef struct {
    Value denominator;
    size_t count;
    Term terms[];
} Poly;

typedef struct {
    VECTOR(Poly *) pool;
    VECTOR(Term) pending;
    size_t work;     // terms made so far
    bool has_failed; // some result was too large, and nothing made since can be trusted
} Algebra;

// What to put for each variable; NULL leaves it as it is.
typedef struct {
    const Poly *of[VARIABLE_LIMIT];
} Images;

// The sum of terms[k] * C(TURNS, k): Newton's form, in which sums over turns are shifts.
typedef struct {
    unsigned degree;
    const Poly *terms[MAX_DEGREE + 1];
} Series;

// Frees the polynomials, and leaves the algebra ready for more.
void algebra_reset(Algebra *algebra);
void algebra_free(Algebra *algebra);

const Poly *poly_constant(Algebra *algebra, Value value);
const Poly *poly_variable(Algebra *algebra, Variable variable);
const Poly *poly_add(Algebra *algebra, const Poly *a, const Poly *b);
const Poly *poly_subtract(Algebra *algebra, const Poly *a, const Poly *b);
const Poly *poly_offset(Algebra *algebra, const Poly *a, long amount);
const Poly *poly_multiply(Algebra *algebra, const Poly *a, const Poly *b);
// `divisor` is positive.
const Poly *poly_scale(Algebra *algebra, const Poly *a, Value factor, Value divisor);
const Poly *poly_copy(Algebra *algebra, const Poly *a);
const Poly *poly_substitute(Algebra *algebra, const Poly *a, const Images *images);
const Poly *poly_at_turn(Algebra *algebra, const Poly *a, const Poly *turn);

Series series_of(Algebra *algebra, const Poly *a);
const Poly *series_at(Algebra *algebra, const Series *series, const Poly *turn);

bool poly_mentions(const Poly *a, Variable variable);
// Whether they differ by a constant at most.
bool poly_is_parallel(const Poly *a, const Poly *b);

static inline bool poly_is_constant(const Poly *a) {
    return !a->count || (a->count == 1 && !a->terms[0].monomial);
}

// The numerator of the constant term.
static inline Value poly_constant_term(const Poly *a) {
    return a->count && !a->terms[0].monomial ? a->terms[0].coefficient : ZERO;
}

static inline bool poly_has_whole_coefficients(const Poly *a) {
    return value_equal(a->denominator, ONE);
}

#endif
