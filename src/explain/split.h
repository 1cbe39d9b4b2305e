// Splits a region so that a guard comes nearer to being settled in each part.
#ifndef RMKIT_EXPLAIN_SPLIT_H
#define RMKIT_EXPLAIN_SPLIT_H

#include "explain/region.h"

typedef struct {
    enum {
        SPLIT_NONE,
        SPLIT_BELOW,     // p = 0, ..., p = count - 1, and p = count + p'
        SPLIT_REMAINDER, // p = count p' + j, for each j below count
        SPLIT_ORDER,     // p = q + p', and q = p + 1 + q'
    } kind;
    Variable p, q;
    long count;
} Split;

// The input `dividend` by the input `divisor` plus `offset`.
typedef struct {
    size_t dividend, divisor;
    long offset;
} Division;

Split split_for(const Space *space, Guard guard);
void split_apply(Space *space, const Region *region, Split split, Regions *parts);
// Splits all the inputs, so that the quotient and the remainder are parameters.
void split_for_division(Space *space, Division division, Regions *parts);

#endif
