// What an exploration learns from its splits: the forms that tell the leaves apart, and what it
// should have split on first.
//
// Splitting in the order of the program's own tests can cut across the cases that matter. So when a
// comparison of inputs or a division by an input turns up, the exploration starts again and splits
// on that first. That gives fewer and simpler leaves, and a division can be split on only then.
// Nothing here bears on whether a finding is right.
#ifndef RMKIT_EXPLAIN_STRATEGY_H
#define RMKIT_EXPLAIN_STRATEGY_H

#include "explain/explore.h"

typedef struct {
    Exploration *found;
    bool wants_orders; // they only make a description simpler, and a comparison needs none
    bool must_restart;
    bool has_division;
    Division division;
    VECTOR(const Poly *) orders; // linear forms in the inputs, whose signs matter
} Strategy;

// Forgets the forms and the atoms of any earlier start, and adds the regions to start from.
void strategy_begin(Strategy *strategy, Regions *regions);
// For a division whose quotient is no polynomial in the region. It may ask for a new start.
void strategy_note_division(Strategy *strategy, Valuation *valuation, const Poly *dividend,
                            const Poly *divisor);
// For a split of the region on this guard. It may ask for a new start.
void strategy_note_split(Strategy *strategy, Valuation *valuation, Split split, const Poly *guard);
void strategy_free(Strategy *strategy);

#endif
