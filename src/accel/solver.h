// What the parts of the solver share. closed_forms.c finds what each variable holds after TURNS
// turns, solve_guards.c puts those forms into the guards, and solve.c makes a rule of the two.
//
// The forms may rest on guesses, since each guess is recorded as a guard. A wrong one gives a rule
// that does not apply, and never a wrong leap.
#ifndef RMKIT_ACCEL_SOLVER_H
#define RMKIT_ACCEL_SOLVER_H

#include "accel/shadow.h"

#include <assert.h>

typedef struct {
    Shadow *shadow;
    Algebra *algebra;
    const State *state;
    bool allows_growth;
    Images closed;      // each variable after TURNS turns, once that is known
    Images present;     // each variable's value now; filled in only if growth is allowed
    Guards assumptions; // like the shadow's guards, these must hold at the start of every turn
    Rule *rule;
} Solver;

static inline const Tracked *solver_tracked(const Solver *solver, unsigned variable) {
    assert(variable >= 1 && variable <= solver->shadow->tracked.count);
    return &solver->shadow->tracked.items[variable - 1];
}

// Whether each of its variables has a closed form yet.
static inline bool solver_knows(const Solver *solver, const Poly *poly) {
    for (size_t i = 0; i < poly->count; i++)
        for (Monomial rest = poly->terms[i].monomial; rest; rest >>= POWER_BITS)
            if (!solver->closed.of[monomial_variable(rest)])
                return false;
    return true;
}

static inline void solver_require_on_entry(Solver *solver, const Poly *poly, Test test) {
    assert(solver->algebra->has_failed ||
           (!poly_mentions(poly, TURNS) && !poly_mentions(poly, GROWTH)));
    guards_add(&solver->rule->conditions, (Guard){poly, test}, solver->algebra);
}

// closed_forms.c
void solver_find_closed_forms(Solver *solver);
// closed_growth.c: finds the form of one more variable, which is multiplied; or returns false.
bool solver_find_growth(Solver *solver);
// solve_guards.c
void solver_add_guard(Solver *solver, const Guard *guard);

#endif
