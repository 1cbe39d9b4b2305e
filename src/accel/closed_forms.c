// Finds what each register holds after any number of turns.
#include "accel/solver.h"

enum { HIGHEST_POWER = 4 }; // of the ratio, by which another register may grow

static const Tracked *tracked_of(const Shadow *shadow, unsigned variable) {
    return &shadow->tracked.items[variable - 1];
}

static bool is_known(const Solver *solver, const Poly *poly) {
    for (size_t i = 0; i < poly->count; i++)
        for (Monomial rest = poly->terms[i].monomial; rest; rest >>= POWER_BITS)
            if (!solver->closed.of[monomial_variable(rest)])
                return false;
    return true;
}

static bool is_pinned(const Shadow *shadow, Variable variable) {
    FOR_EACH (guard, shadow->guards) {
        const Poly *poly = guard->poly;
        if (guard->test == IS_ZERO &&
            poly->terms[poly->count - 1].monomial == monomial_of(variable, 1) &&
            poly->count == 1U + !poly->terms[0].monomial)
            return true;
    }
    return false;
}

// Where an instruction cannot hold -1, 0 or 1, a register does. Left as a variable, it would raise
// the degree of every loop around this one.
static bool serves_as_constant(const Shadow *shadow, Variable variable) {
    const Tracked *own = tracked_of(shadow, variable);
    if (!value_is_small(own->start) || own->slot == NOT_FOUND)
        return false;
    FOR_EACH (other, shadow->tracked)
        if (other != own && labs(value_small(own->start)) <= 1 &&
            poly_mentions(other->now, variable))
            return true;
    return is_pinned(shadow, variable);
}

// A register either gains something known each turn, or is overwritten with something known. The
// second form holds from the second turn on; a condition makes it hold for the first as well.
static const Poly *find_closed_form(Solver *solver, Variable variable) {
    Algebra *algebra = solver->algebra;
    const Poly *update = tracked_of(solver->shadow, variable)->now;
    const Poly *start = poly_variable(algebra, variable);
    const Ratio ratio = solver->rule->ratio;
    const Poly *gain = poly_subtract(algebra, update, start);
    if (!gain->count && serves_as_constant(solver->shadow, variable)) {
        const Poly *constant = poly_constant(algebra, tracked_of(solver->shadow, variable)->start);
        solver_require_on_entry(solver, poly_subtract(algebra, start, constant), IS_ZERO);
        return constant;
    }
    if (!gain->count)
        return start;
    if (is_known(solver, gain))
        return recurrence_solve(algebra, start, ratio, 0,
                                poly_substitute(algebra, gain, &solver->closed));
    if (!is_known(solver, update))
        return NULL;
    const Poly *closed =
        recurrence_shift(algebra, poly_substitute(algebra, update, &solver->closed), ratio, -1);
    const Poly *first = recurrence_at(algebra, closed, ratio, 0);
    solver_require_on_entry(solver, poly_subtract(algebra, start, first), IS_ZERO);
    return closed;
}

static bool is_one(const Poly *constant) {
    return value_equal(poly_constant_term(constant), constant->denominator);
}

// The power of the rule's ratio that this constant is, or -1. The first constant becomes the ratio.
static int find_power(Solver *solver, const Poly *factor) {
    Ratio *ratio = &solver->rule->ratio;
    if (solver->algebra->has_failed || value_sign(poly_constant_term(factor)) <= 0)
        return -1;
    if (!is_one(factor) && !rule_grows(solver->rule))
        *ratio = (Ratio){value_copy(poly_constant_term(factor)), value_copy(factor->denominator)};
    for (int power = 0; power <= HIGHEST_POWER; power++)
        if (is_one(ratio_scale(solver->algebra, factor, *ratio, -power)))
            return power;
    return -1;
}

// Another register that the turn sets to c times this one, plus a constant, stays so. That becomes
// a guard, and the other is put in terms of this one.
static const Poly *eliminate_twins(Solver *solver, Variable variable) {
    Algebra *algebra = solver->algebra;
    const Poly *own = tracked_of(solver->shadow, variable)->now;
    const Poly *slope = poly_part(algebra, own, variable, 1);
    Images twins = {0};
    for (Variable other = 1;
         other <= solver->shadow->tracked.count && slope->count && poly_is_constant(slope);
         other++) {
        if (other == variable || solver->closed.of[other] || !poly_mentions(own, other))
            continue;
        const Poly *update = tracked_of(solver->shadow, other)->now;
        const Poly *factor = poly_divide(algebra, poly_part(algebra, update, variable, 1), slope);
        const Poly *rest = poly_subtract(algebra, update, poly_multiply(algebra, factor, own));
        if (!poly_is_constant(factor) || !poly_is_constant(rest))
            continue;
        twins.of[other] = poly_add(
            algebra, poly_multiply(algebra, factor, poly_variable(algebra, variable)), rest);
        PUSH(solver->assumptions,
             (Guard){poly_subtract(algebra, poly_variable(algebra, other), twins.of[other]),
                     IS_ZERO});
    }
    return poly_substitute(algebra, own, &twins);
}

// For a register that becomes a x + b, where a stays the same and b is known. The a is pinned.
static const Poly *find_growth(Solver *solver, Variable variable) {
    Algebra *algebra = solver->algebra;
    const Poly *update = eliminate_twins(solver, variable);
    const Poly *factor = poly_part(algebra, update, variable, 1);
    const Poly *added = poly_part(algebra, update, variable, 0);
    if (poly_degree(update, variable) != 1 || !is_known(solver, factor) || !is_known(solver, added))
        return NULL;
    factor = poly_substitute(algebra, factor, &solver->closed);
    if (poly_mentions(factor, TURNS) || poly_mentions(factor, GROWTH))
        return NULL;
    const Poly *value = poly_substitute(algebra, factor, &solver->present);
    const int power = find_power(solver, value);
    if (power < 0)
        return NULL;
    solver_require_on_entry(solver, poly_subtract(algebra, factor, value), IS_ZERO);
    return recurrence_solve(algebra, poly_variable(algebra, variable), solver->rule->ratio,
                            (unsigned)power, poly_substitute(algebra, added, &solver->closed));
}

static bool find_some_growth(Solver *solver) {
    for (unsigned variable = 1; variable <= solver->shadow->tracked.count; variable++)
        if (!solver->closed.of[variable] &&
            (solver->closed.of[variable] = find_growth(solver, (Variable)variable)))
            return true;
    return false;
}

// Where registers depend on each other in a circle, one of them is assumed to keep gaining what it
// gained in this turn, and the assumption becomes a guard.
static void assume_steady(Solver *solver, Variable variable) {
    Algebra *algebra = solver->algebra;
    const Tracked *tracked = tracked_of(solver->shadow, variable);
    Value gained = ZERO;
    value_subtract(&gained, solver->state->slots[tracked->slot], tracked->start);
    const Poly *gain = poly_constant(algebra, gained);
    value_clear(&gained);
    const Poly *start = poly_variable(algebra, variable);
    solver->closed.of[variable] =
        poly_add(algebra, start, poly_multiply(algebra, gain, poly_variable(algebra, TURNS)));
    PUSH(solver->assumptions,
         (Guard){poly_subtract(algebra, tracked->now, poly_add(algebra, start, gain)), IS_ZERO});
}

static bool is_unchanged(const Solver *solver, unsigned variable) {
    const Tracked *tracked = tracked_of(solver->shadow, variable);
    return value_equal(solver->state->slots[tracked->slot], tracked->start);
}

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
        if (!has_progressed && !(solver->allows_growth && find_some_growth(solver)))
            assume_steady(solver, (Variable)stuck);
    }
}
