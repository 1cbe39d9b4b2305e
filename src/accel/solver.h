// What the parts of the solver share.
#ifndef RMKIT_ACCEL_SOLVER_H
#define RMKIT_ACCEL_SOLVER_H

#include "accel/shadow.h"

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

static inline void solver_require_on_entry(Solver *solver, const Poly *poly, Test test) {
    guards_add(&solver->rule->conditions, (Guard){poly, test}, solver->algebra);
}

// closed_forms.c
void solver_find_closed_forms(Solver *solver);
// solve_guards.c
void solver_add_guard(Solver *solver, const Guard *guard);

#endif
