#include "accel/solve.h"

// Proofs by growth put the registers' values into polynomials.
enum { LARGEST_GROWING_BYTES = 1 << 12 };

typedef struct {
    Shadow *shadow;
    Algebra *algebra;
    const State *state;
    Images closed;      // each variable after TURNS turns, once that is known
    Guards assumptions; // like the shadow's guards, these must hold at the start of every turn
    Rule *rule;
} Solver;

static const Tracked *tracked_of(const Shadow *shadow, unsigned variable) {
    return &shadow->tracked.items[variable - 1];
}

// The sum of a term over the turns before this one.
static Series sum_over_turns(Algebra *algebra, const Poly *term) {
    const Series each = series_of(algebra, term);
    Series sum = {.degree = MIN(each.degree + 1, MAX_DEGREE),
                  .terms[0] = poly_constant(algebra, ZERO)};
    algebra->has_failed |= each.degree == MAX_DEGREE;
    for (unsigned k = 1; k <= sum.degree; k++)
        sum.terms[k] = each.terms[k - 1];
    return sum;
}

static bool is_known(const Solver *solver, const Poly *poly) {
    for (size_t i = 0; i < poly->count; i++)
        for (Monomial rest = poly->terms[i].monomial; rest; rest >>= 8)
            if (!solver->closed.of[(Variable)rest])
                return false;
    return true;
}

static void require_on_entry(Solver *solver, const Poly *poly, Test test) {
    solver->algebra->has_failed |= !guards_add(&solver->rule->conditions, (Guard){poly, test});
}

static bool is_pinned(const Shadow *shadow, Variable variable) {
    FOR_EACH (guard, shadow->guards) {
        const Poly *poly = guard->poly;
        if (guard->test == IS_ZERO && poly->terms[poly->count - 1].monomial == variable &&
            poly->count == 1U + !poly->terms[0].monomial)
            return true;
    }
    return false;
}

// Where an instruction cannot hold -1, 0 or 1, a register does. Left as a variable, it would raise
// the degree of every loop around this one.
static bool serves_as_constant(const Shadow *shadow, Variable variable) {
    const Tracked *own = tracked_of(shadow, variable);
    if (!value_is_small(own->start))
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
    const Poly *turns = poly_variable(algebra, TURNS);
    const Poly *gain = poly_subtract(algebra, update, start);
    if (!gain->count && serves_as_constant(solver->shadow, variable)) {
        const Poly *constant = poly_constant(algebra, tracked_of(solver->shadow, variable)->start);
        require_on_entry(solver, poly_subtract(algebra, start, constant), IS_ZERO);
        return constant;
    }
    if (is_known(solver, gain)) {
        const Series sum = sum_over_turns(algebra, poly_substitute(algebra, gain, &solver->closed));
        return poly_add(algebra, start, series_at(algebra, &sum, turns));
    }
    if (!is_known(solver, update))
        return NULL;
    const Poly *closed = poly_at_turn(algebra, poly_substitute(algebra, update, &solver->closed),
                                      poly_offset(algebra, turns, -1));
    const Poly *first = poly_at_turn(algebra, closed, poly_constant(algebra, ZERO));
    require_on_entry(solver, poly_subtract(algebra, start, first), IS_ZERO);
    return closed;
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

static void find_closed_forms(Solver *solver) {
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
        if (!has_progressed)
            assume_steady(solver, (Variable)stuck);
    }
}

static bool never_falls(const Series *series) {
    for (unsigned k = 1; k <= series->degree; k++)
        if (!poly_is_constant(series->terms[k]) ||
            value_sign(poly_constant_term(series->terms[k])) < 0)
            return false;
    return true;
}

// A polynomial is zero, or whole, on every turn just if each term of its series is.
static void add_guard(Solver *solver, const Guard *guard) {
    const Series series =
        series_of(solver->algebra, poly_substitute(solver->algebra, guard->poly, &solver->closed));
    if (guard->test != IS_NATURAL) {
        for (unsigned k = 0; k <= series.degree; k++)
            require_on_entry(solver, series.terms[k], guard->test);
    } else if (never_falls(&series)) {
        require_on_entry(solver, series.terms[0], IS_NATURAL);
    } else {
        PUSH(solver->rule->bounds,
             (Bound){series, series.degree == 1
                                 ? poly_subtract(solver->algebra, series.terms[0], series.terms[1])
                                 : NULL});
    }
}

static void add_changes(Solver *solver) {
    Algebra *algebra = solver->algebra;
    Rule *rule = solver->rule;
    FOR_EACH (tally, solver->shadow->tallies) {
        const Poly *each = poly_substitute(
            algebra, poly_offset(algebra, tally->leapt, tally->plain), &solver->closed);
        PUSH(rule->changes, (Change){tally->place, sum_over_turns(algebra, each)});
    }
    for (unsigned variable = 1; variable <= solver->shadow->tracked.count; variable++) {
        const Slot slot = tracked_of(solver->shadow, variable)->slot;
        Series gain = series_of(algebra, solver->closed.of[variable]);
        gain.terms[0] = poly_constant(algebra, ZERO);
        PUSH(rule->slots, slot);
        if (tracked_of(solver->shadow, variable)->is_used)
            PUSH(rule->touched, slot);
        if (gain.degree)
            PUSH(rule->changes, (Change){{PLACE_SLOT, slot}, gain});
    }
}

static void adopt_series(Rule *rule, Series *series) {
    for (unsigned k = 0; k <= series->degree; k++)
        series->terms[k] = poly_copy(&rule->algebra, series->terms[k]);
}

// The rule outlives the shadow's algebra.
static void adopt_polynomials(Rule *rule) {
    FOR_EACH (condition, rule->conditions)
        condition->poly = poly_copy(&rule->algebra, condition->poly);
    FOR_EACH (bound, rule->bounds) {
        adopt_series(rule, &bound->series);
        bound->reach = bound->reach ? poly_copy(&rule->algebra, bound->reach) : NULL;
    }
    FOR_EACH (change, rule->changes)
        adopt_series(rule, &change->gain);
}

// For example, the shadow has followed one turn of "while n >= 1: s += i; i += 1; n -= 1", and
// holds the updates s + i, i + 1 and n - 1, with the guard n - 1 >= 0.
//
//   1. The gains of i and n are constants, so after t turns they are i + t and n - t.
//   2. Now the gain of s on turn t is known to be i + t. Summing it gives s + i t + C(t, 2).
//   3. With these put in, the guard of turn t is n - t - 1 >= 0. It can fail as t grows, so it is a
//      bound on the turns. A guard that cannot would be a condition, checked once on entry.
Rule *solve_loop(Shadow *shadow, const State *state) {
    Rule *rule = NEW(Rule);
    *rule = (Rule){.head = shadow->head, .depth = shadow->depth + 1};
    Solver solver = {.shadow = shadow, .algebra = &shadow->algebra, .state = state, .rule = rule};
    find_closed_forms(&solver);
    FOR_EACH (guard, solver.assumptions)
        add_guard(&solver, guard);
    for (size_t i = 0; i < shadow->guards.count && !shadow->algebra.has_failed; i++)
        add_guard(&solver, &shadow->guards.items[i]);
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

// With `sign` 0, whether the polynomial is zero.
static bool has_only_sign(const Poly *poly, int sign) {
    for (size_t i = 0; i < poly->count; i++)
        if (value_sign(poly->terms[i].coefficient) != sign)
            return false;
    return true;
}

static int direction_of(const Tracked *tracked, const State *state) {
    return value_compare(state->slots[tracked->slot], tracked->start);
}

// Each register is written as its present value plus or minus a natural number. If every guard
// holds for all such numbers, and a turn leads to a state of the same kind, induction does the
// rest.
bool solve_grows_forever(Shadow *shadow, const State *state) {
    Algebra *algebra = &shadow->algebra;
    Images beyond = {0};
    for (unsigned variable = 1; variable <= shadow->tracked.count; variable++) {
        const Tracked *tracked = tracked_of(shadow, variable);
        if (value_bytes(state->slots[tracked->slot]) > LARGEST_GROWING_BYTES)
            return false;
        beyond.of[variable] =
            poly_add(algebra, poly_constant(algebra, state->slots[tracked->slot]),
                     poly_scale(algebra, poly_variable(algebra, (Variable)variable),
                                value_of(direction_of(tracked, state)), ONE));
    }
    FOR_EACH (guard, shadow->guards) {
        const Poly *poly = poly_substitute(algebra, guard->poly, &beyond);
        if (guard->test == IS_WHOLE ? !poly_has_whole_coefficients(poly)
                                    : !has_only_sign(poly, guard->test == IS_NATURAL))
            return false;
    }
    FOR_EACH (tracked, shadow->tracked) {
        const Poly *moved = poly_subtract(algebra, poly_substitute(algebra, tracked->now, &beyond),
                                          poly_constant(algebra, state->slots[tracked->slot]));
        if (!has_only_sign(moved, direction_of(tracked, state)))
            return false;
    }
    return !algebra->has_failed;
}
