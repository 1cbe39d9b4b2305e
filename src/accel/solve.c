#include "accel/solve.h"

#include "accel/solver.h"

#include <assert.h>

// `closed` is the place's value after TURNS turns. A register that ends as it began gets no change.
static void add_change(Solver *solver, Place place, const Poly *closed) {
    Algebra *algebra = solver->algebra;
    Change change = {place};
    if (poly_mentions(closed, GROWTH)) {
        const Poly *start = recurrence_at(algebra, closed, solver->rule->ratio, 0);
        change.curve = poly_subtract(algebra, closed, start);
    } else {
        change.gain = series_of(algebra, closed);
    }
    change.gain.terms[0] = poly_constant(algebra, ZERO);
    if (change.gain.degree || change.curve || place.kind != PLACE_SLOT)
        PUSH(solver->rule->changes, change);
}

// Nothing reads a counter, so it needs no variable. Its change is the sum of what each turn adds.
static void add_counter(Solver *solver, const Counter *counter) {
    Algebra *algebra = solver->algebra;
    const Poly *first = poly_offset(algebra, counter->leapt, counter->plain);
    const Poly *each = poly_substitute(algebra, first, &solver->closed);
    if (poly_mentions(each, GROWTH)) {
        const Poly *zero = poly_constant(algebra, ZERO);
        const Poly *sum = recurrence_solve(algebra, zero, solver->rule->ratio, 0, each);
        add_change(solver, counter->place, sum);
    } else {
        PUSH(solver->rule->changes, (Change){counter->place, series_sum(algebra, each)});
    }
}

static void add_changes(Solver *solver) {
    Rule *rule = solver->rule;
    FOR_EACH (counter, solver->shadow->counters)
        add_counter(solver, counter);
    for (unsigned variable = 1; variable <= solver->shadow->tracked.count; variable++) {
        const Tracked *tracked = solver_tracked(solver, variable);
        PUSH(rule->slots, tracked->slot);
        if (tracked->is_used)
            PUSH(rule->touched, tracked->slot);
        add_change(solver, (Place){PLACE_SLOT, tracked->slot}, solver->closed.of[variable]);
    }
    FOR_EACH (quotient, solver->shadow->quotients)
        PUSH(rule->quotients, *quotient);
}

static void adopt(Rule *rule, const Poly **poly) {
    if (*poly)
        *poly = poly_copy(&rule->algebra, *poly);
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

// Finds the closed forms, and then what they make of the guards.
//
// For example, the shadow has followed one turn of "while n >= 1: s += i; i += 1; n -= 1", and
// holds the updates s + i, i + 1 and n - 1, with the guard n - 1 >= 0.
//
//   1. The gains of i and n are constants, so after t turns they are i + t and n - t.
//   2. Now the gain of s on turn t is known to be i + t. Summing it gives s + i t + C(t, 2).
//   3. With these put in, the guard of turn t is n - t - 1 >= 0. It can fail as t grows, so it is a
//      bound on the turns. A guard that cannot would be a condition, checked once on entry.
Rule *solve_loop(Shadow *shadow, const State *state, bool allows_growth) {
    assert(state->pc == shadow->head && !shadow->parameters);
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
    // Without a ratio, this would be the rule that a try without growth has already given.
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
