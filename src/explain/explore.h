// Splits the inputs into regions until one or two functions are known in each.
//
// It starts from one region that holds all inputs. A probe gives the function at the region's
// point, with the guards under which that finding holds. If every guard is settled the region is a
// leaf. Otherwise it is split on the first guard that is not, and the parts wait their turn. For
// the cut-off difference of x and y, the first probe finds x - y under the guard x >= y. The parts
// are x = y + p, where that is settled, and y = x + 1 + p, where the next probe finds 0.
#ifndef RMKIT_EXPLAIN_EXPLORE_H
#define RMKIT_EXPLAIN_EXPLORE_H

#include "explain/atoms.h"
#include "explain/probe.h"
#include "explain/refusal.h"
#include "explain/split.h"

// One of the two.
typedef struct {
    const Program *program;
    const Formula *formula;
} Subject;

typedef struct {
    Valuation valuation;
    unsigned dimension;
    Behaviour behaviours[2];
} Leaf;

// It must not move.
typedef struct {
    Space space;
    Atoms atoms;
    VECTOR(Leaf) leaves;        // they cover each input once; those of more dimensions come first
    VECTOR(const Poly *) forms; // polynomials in the atoms, whose values tell the leaves apart
    char *obstacle;             // why some leaf is unknown; otherwise NULL
    Work work;                  // that it took
} Exploration;

// `limits` gives the seconds or the work for all of it.
void explore(Exploration *exploration, const Subject *subjects, size_t count, size_t arity,
             const Limits *limits);
void exploration_free(Exploration *exploration);

#endif
