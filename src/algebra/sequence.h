// Integer sequences given by their differences at 0: g(t) is the sum of terms[k] * C(t, k).
#ifndef RMKIT_ALGEBRA_SEQUENCE_H
#define RMKIT_ALGEBRA_SEQUENCE_H

#include "algebra/poly.h"

typedef struct {
    unsigned degree;
    mpz_t terms[MAX_DEGREE + 1];
} Sequence;

void sequence_init(Sequence *sequence);
void sequence_free(Sequence *sequence);
// Finds the least t >= 0 with g(t) < 0, and returns false if there is none.
bool sequence_first_negative(const Sequence *sequence, mpz_t turn);

#endif
