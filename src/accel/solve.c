#include "accel/solve.h"

#include "accel/solver.h"

// `closed` is the place's value after TURNS turns.
static void add_change(Solver *solver, Place place, const Poly *closed) {
    Algebra *algebra = solver->algebra;
    Change change = {place};
    if (poly_mentions(closed, GROWTH))
        change.curve =
            poly_subtract(algebra, closed, recurrence_at(algebra, closed, solver->rule->ratio, 0));
    else
        change.gain = series_of(algebra, closed);
    change.gain.terms[0] = poly_constant(algebra, ZERO);
    if (change.gain.degree || change.curve || place.kind != PLACE_SLOT)
        PUSH(solver->rule->changes, change);
}

static void add_changes(Solver *solver) {
    Algebra *algebra = solver->algebra;
    Rule *rule = solver->rule;
    FOR_EACH (tally, solver->shadow->tallies) {
        const Poly *each = poly_substitute(
            algebra, poly_offset(algebra, tally->leapt, tally->plain), &solver->closed);
        if (poly_mentions(each, GROWTH))
            add_change(
                solver, tally->place,
                recurrence_solve(algebra, poly_constant(algebra, ZERO), rule->ratio, 0, each));
        else
            PUSH(rule->changes, (Change){tally->place, series_sum(algebra, each)});
    }
    FOR_EACH (tracked, solver->shadow->tracked) {
        PUSH(rule->slots, tracked->slot);
        if (tracked->is_used)
            PUSH(rule->touched, tracked->slot);
        add_change(solver, (Place){PLACE_SLOT, tracked->slot},
                   solver->closed.of[rule->slots.count]);
    }
    FOR_EACH (quotient, solver->shadow->quotients)
        PUSH(rule->quotients, *quotient);
}

static void adopt(Rule *rule, const Poly **poly) {
    *poly = *poly ? poly_copy(&rule->algebra, *poly) : NULL;
}

static void adopt_series(Rule *rule, Series *series) {
    for (unsigned k = 0; k <= series->degree; k++)
        adopt(rule, &series->terms[k]);
}

// The rule outlives the shadow's algebra.
static void adopt_polynomials(Rule *rule) {
    FOR_EACH (condition, rule->conditions)
        adopt(rule, &condition->poly);
    FOR_EACH (bound, rule->bounds) {
        adopt_series(rule, &bound->series);
        adopt(rule, &bound->reach);
    }
    FOR_EACH (change, rule->changes) {
        adopt_series(rule, &change->gain);
        adopt(rule, &change->curve);
    }
    FOR_EACH (quotient, rule->quotients) {
        adopt(rule, &quotient->dividend);
        adopt(rule, &quotient->divisor);
    }
    FOR_EACH (curve, rule->falling)
        adopt(rule, curve);
    FOR_EACH (divisible, rule->divisibles)
        adopt(rule, &divisible->poly);
}

// For example, the shadow has followed one turn of "while n >= 1: s += i; i += 1; n -= 1", and
// holds the updates s + i, i + 1 and n - 1, with the guard n - 1 >= 0.
//
//   1. The gains of i and n are constants, so after t turns they are i + t and n - t.
//   2. Now the gain of s on turn t is known to be i + t. Summing it gives s + i t + C(t, 2).
//   3. With these put in, the guard of turn t is n - t - 1 >= 0. It can fail as t grows, so it is a
//      bound on the turns. A guard that cannot would be a condition, checked once on entry.
Rule *solve_loop(Shadow *shadow, const State *state, bool allows_growth) {
    Rule *rule = NEW(Rule);
    *rule = (Rule){.head = shadow->head, .depth = shadow->depth + 1};
    Solver solver = {.shadow = shadow,
                     .algebra = &shadow->algebra,
                     .state = state,
                     .allows_growth = allows_growth,
                     .rule = rule};
    for (size_t i = 0; allows_growth && i < shadow->tracked.count; i++)
        solver.present.of[i + 1] =
            poly_constant(solver.algebra, tracked_value(&shadow->tracked.items[i], state));
    solver_find_closed_forms(&solver);
    shadow->algebra.has_failed |= allows_growth && !rule_grows(rule);
    FOR_EACH (guard, solver.assumptions)
        if (!shadow->algebra.has_failed)
            solver_add_guard(&solver, guard);
    for (size_t i = 0; i < shadow->guards.count && !shadow->algebra.has_failed; i++)
        solver_add_guard(&solver, &shadow->guards.items[i]);
    if (!shadow->algebra.has_failed) {
        add_changes(&solver);
        adopt_polynomials(rule);
        rule->edges = values_copy(&shadow->edges);
        values_sort_unique(&rule->edges);
    }
    free(solver.assumptions.items);
    const bool is_solved = !shadow->algebra.has_failed && !rule->algebra.has_failed;
    shadow->algebra.has_failed = false; // what the shadow holds is still good
    if (is_solved)
        return rule;
    rule_free(rule);
    return NULL;
}
