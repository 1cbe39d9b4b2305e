// Conway's Fractran. The number is never formed: register rP holds the exponent of the prime P.
#ifndef RMKIT_FRACTRAN_FRACTRAN_H
#define RMKIT_FRACTRAN_FRACTRAN_H

#include "load/generator.h"

typedef struct {
    Value prime;
    long exponent;
} Factor;

typedef VECTOR(Factor) Factors; // ascending

// In lowest terms.
typedef struct {
    Factors above, below;
    Span span;
} Fraction;

typedef VECTOR(Fraction) Fractions;

// factors.c
bool fractran_is_prime(Value number);
// False if it would take long; what could not be split is then listed as if it were a prime.
bool fractran_factor(Value number, Factors *factors);
void factors_free(Factors *factors);

// numbers.c
bool fractran_check_register(const Program *program, Value number, Buffer *why);
bool fractran_spread(State *state, Value number, Buffer *why);
bool fractran_gather(const State *state, Value *number);
void fractran_print(const State *state, Buffer *out);

// coding.c
void fractran_add_opening(Generator *generator, const Fractions *fractions, const Factors *start);
void fractran_add_closing(Generator *generator);

// `start` is that of @start, or NULL.
void fractran_compile(Builder *builder, const Fractions *fractions, const Factors *start);
void fractran_read(Builder *builder);
long fractran_nth_register(long n);
void fractran_emit(const Emission *emission, Buffer *out);

#endif
