// Polynomials in several variables, with rational coefficients. A polynomial never changes, and
// belongs to the Algebra that made it.
//
// No operation reports an error. One whose result would be too large marks the algebra as failed,
// and still returns some polynomial. So a caller can make a whole calculation, and look at
// `has_failed` once at the end.
#ifndef RMKIT_ALGEBRA_POLY_H
#define RMKIT_ALGEBRA_POLY_H

#include "algebra/variables.h"
#include "program/value.h"

// In any one variable. Long before this, it is mostly the budget that ends the work.
#define MAX_DEGREE 64

typedef uint8_t Variable;

// Up to eight powers, each a variable's byte above its exponent's; the greatest variable is lowest.
__extension__ typedef unsigned __int128 Monomial;
enum { POWER_BITS = 16, MOST_POWERS = 8 };

static inline Monomial monomial_of(Variable variable, unsigned exponent) {
    return (Monomial)variable << 8 | exponent;
}

// These two are of the lowest power.
static inline Variable monomial_variable(Monomial monomial) {
    return (Variable)(monomial >> 8);
}

static inline unsigned monomial_exponent(Monomial monomial) {
    return (uint8_t)monomial;
}

unsigned monomial_degree(Monomial monomial, Variable variable);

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
    size_t budget;   // for those; 0 for no limit
    bool has_failed; // some result was too large, and nothing made since can be trusted
} Algebra;

// What to put for each variable; NULL leaves it as it is.
typedef struct {
    const Poly *of[VARIABLE_LIMIT];
} Images;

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
// `divisor` is a constant other than 0.
const Poly *poly_divide(Algebra *algebra, const Poly *a, const Poly *divisor);
// The terms whose coefficients are negative.
const Poly *poly_negative_part(Algebra *algebra, const Poly *a);
// For a polynomial that must outlive the algebra that made it.
const Poly *poly_copy(Algebra *algebra, const Poly *a);
const Poly *poly_substitute(Algebra *algebra, const Poly *a, const Images *images);

unsigned poly_degree(const Poly *a, Variable variable);
// The coefficient of that power.
const Poly *poly_part(Algebra *algebra, const Poly *a, Variable variable, unsigned exponent);
bool poly_mentions(const Poly *a, Variable variable);
bool poly_equal(const Poly *a, const Poly *b);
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
