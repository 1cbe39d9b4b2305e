// Finds what each register holds after any number of turns.
//
// The registers are solved in the order of their dependence: first those whose gain is a constant,
// then those whose gain mentions only these, and so on. Each then takes just one sum.
#include "accel/solver.h"

#include <assert.h>

// Whether a guard has the form a * variable + b = 0.
static bool is_pinned(const Shadow *shadow, Variable variable) {
    FOR_EACH (guard, shadow->guards) {
        if (guard->test != IS_ZERO)
            continue;
        const Poly *poly = guard->poly;
        assert(!poly_is_constant(poly));
        const size_t first = poly->terms[0].monomial ? 0 : 1; // after any constant term
        if (poly->count == first + 1 && poly->terms[first].monomial == monomial_of(variable, 1))
            return true;
    }
    return false;
}

// Whether a register that the turn leaves alone is better taken as the number that it holds. Where
// an instruction cannot hold -1, 0 or 1, a register does. Left as a variable, it would raise the
// degree of every loop around this one. And one that is pinned can have no other value anyway.
static bool serves_as_constant(const Solver *solver, Variable variable) {
    const Tracked *own = solver_tracked(solver, variable);
    if (!value_is_small(own->start) || own->slot == NOT_FOUND)
        return false;
    if (labs(value_small(own->start)) <= 1) {
        FOR_EACH (other, solver->shadow->tracked)
            if (other != own && poly_mentions(other->now, variable))
                return true;
    }
    return is_pinned(solver->shadow, variable);
}

// A register either gains something known each turn, or is overwritten with something known. If it
// is neither yet, the result is NULL.
//
// The second form holds from the second turn on; a condition makes it hold for the first as well.
// For example, "y = i; i += 1" leaves y as i + t - 1 after t turns, if y is i - 1 on entry.
static const Poly *find_closed_form(Solver *solver, Variable variable) {
    Algebra *algebra = solver->algebra;
    const Tracked *tracked = solver_tracked(solver, variable);
    const Poly *start = poly_variable(algebra, variable);
    const Ratio ratio = solver->rule->ratio;
    const Poly *gain = poly_subtract(algebra, tracked->now, start);
    if (!gain->count && serves_as_constant(solver, variable)) {
        const Poly *constant = poly_constant(algebra, tracked->start);
        solver_require_on_entry(solver, poly_subtract(algebra, start, constant), IS_ZERO);
        return constant;
    }
    if (!gain->count)
        return start;
    if (solver_knows(solver, gain)) {
        const Poly *each = poly_substitute(algebra, gain, &solver->closed);
        return recurrence_solve(algebra, start, ratio, 0, each);
    }
    if (!solver_knows(solver, tracked->now))
        return NULL;
    const Poly *stored = poly_substitute(algebra, tracked->now, &solver->closed);
    const Poly *closed = recurrence_shift(algebra, stored, ratio, -1);
    const Poly *first = recurrence_at(algebra, closed, ratio, 0);
    solver_require_on_entry(solver, poly_subtract(algebra, start, first), IS_ZERO);
    return closed;
}

// Where registers depend on each other in a circle, one of them is assumed to keep gaining what it
// gained in this turn, and the assumption becomes a guard. For example, let x become y + 1 while y
// becomes x + 1. If x gained 1, it is taken to be x + t, under the guard y + 1 = x + 1.
static void assume_steady(Solver *solver, Variable variable) {
    Algebra *algebra = solver->algebra;
    const Tracked *tracked = solver_tracked(solver, variable);
    assert(tracked->slot != NOT_FOUND); // a quotient never changes, so it is never stuck
    Value gained = ZERO;
    value_subtract(&gained, solver->state->slots[tracked->slot], tracked->start);
    const Poly *gain = poly_constant(algebra, gained);
    value_clear(&gained);
    const Poly *start = poly_variable(algebra, variable);
    const Poly *total = poly_multiply(algebra, gain, poly_variable(algebra, TURNS));
    solver->closed.of[variable] = poly_add(algebra, start, total);
    const Poly *expected = poly_add(algebra, start, gain);
    PUSH(solver->assumptions, (Guard){poly_subtract(algebra, tracked->now, expected), IS_ZERO});
}

static bool is_unchanged(const Solver *solver, unsigned variable) {
    const Tracked *tracked = solver_tracked(solver, variable);
    return value_equal(solver->state->slots[tracked->slot], tracked->start);
}

// Each round solves at least one variable: by a sum if it can, else as a geometric series, else by
// assumption. The safest one to make an assumption about is one that this turn left as it was.
void solver_find_closed_forms(Solver *solver) {
    while (!solver->algebra->has_failed) {
        bool has_progressed = false;
        unsigned stuck = 0;
        for (unsigned variable = 1; variable <= solver->shadow->tracked.count; variable++) {
            if (solver->closed.of[variable])
                continue;
            solver->closed.of[variable] = find_closed_form(solver, (Variable)variable);
            if (solver->closed.of[variable])
                has_progressed = true;
            else if (!stuck || (is_unchanged(solver, variable) && !is_unchanged(solver, stuck)))
                stuck = variable;
        }
        if (!stuck)
            return;
        if (!has_progressed && solver->allows_growth)
            has_progressed = solver_find_growth(solver);
        if (!has_progressed)
            assume_steady(solver, (Variable)stuck);
    }
}
