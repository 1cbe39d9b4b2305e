// Turns what must hold on every turn into conditions on entry and bounds on the turns.
//
// With the closed forms put in, a guard is a polynomial in TURNS. An equation or a congruence must
// then hold throughout, which comes down to conditions. An inequality may fail on some later turn,
// and so end the loop. A guard that also mentions GROWTH is called a curve.
#include "accel/solver.h"

#include <assert.h>

enum { DEEPEST_DIFFERENCE = 6 };

// Whether that is plain from the terms, whatever the registers hold.
static bool never_falls(const Series *series) {
    for (unsigned k = 1; k <= series->degree; k++)
        if (!poly_is_constant(series->terms[k]) ||
            value_sign(poly_constant_term(series->terms[k])) < 0)
            return false;
    return true;
}

// A polynomial is zero, or whole, on every turn just if each term of its series is.
static void require_terms(Solver *solver, const Poly *poly, unsigned first, Test test) {
    const Series series = series_of(solver->algebra, poly);
    for (unsigned k = first; k <= series.degree; k++)
        solver_require_on_entry(solver, series.terms[k], test);
}

static void add_bound(Solver *solver, const Poly *poly) {
    const Series series = series_of(solver->algebra, poly);
    if (never_falls(&series)) {
        solver_require_on_entry(solver, series.terms[0], IS_NATURAL);
        return;
    }
    const Poly *reach = NULL;
    if (series.degree == 1)
        reach = poly_subtract(solver->algebra, series.terms[0], series.terms[1]);
    PUSH(solver->rule->bounds, (Bound){series, reach});
}

static int sign_now(Solver *solver, const Poly *poly) {
    const Poly *value = poly_substitute(solver->algebra, poly, &solver->present);
    assert(solver->algebra->has_failed || poly_is_constant(value));
    return value_sign(poly_constant_term(value));
}

// Adds each of the curve's terms to `needs`, and says whether none has the opposite sign now.
static bool terms_have_sign(Solver *solver, const Poly *curve, int sign, Guards *needs) {
    Algebra *algebra = solver->algebra;
    bool holds = true;
    for (unsigned power = 0; power <= poly_degree(curve, GROWTH); power++) {
        const Series series = series_of(algebra, poly_part(algebra, curve, GROWTH, power));
        for (unsigned k = 0; k <= series.degree; k++) {
            holds &= sign_now(solver, series.terms[k]) != -sign;
            PUSH(*needs, (Guard){series.terms[k], IS_NATURAL});
        }
    }
    return holds;
}

// A curve is a sum of terms times C(t, k) * GROWTH^j, which are not negative. So it has one sign
// throughout if all those terms have; or else if it has that sign at the start, and its difference
// has it throughout. Collects what must have the sign, and says whether that is so now.
//
// For example, x 2^t - 1 has a negative term. But it starts as x - 1, and its difference is x 2^t.
// So it is never negative if x - 1 and x are not.
static bool keeps_sign(Solver *solver, const Poly *curve, int sign, Guards *needs) {
    Algebra *algebra = solver->algebra;
    const Ratio ratio = solver->rule->ratio;
    for (int depth = 0; depth < DEEPEST_DIFFERENCE && !algebra->has_failed; depth++) {
        const size_t before = needs->count;
        const bool holds = terms_have_sign(solver, curve, sign, needs);
        if (holds)
            return true;
        needs->count = before;
        const Poly *start = recurrence_at(algebra, curve, ratio, 0);
        PUSH(*needs, (Guard){start, IS_NATURAL});
        if (sign_now(solver, start) == -sign)
            return false;
        curve = poly_subtract(algebra, recurrence_shift(algebra, curve, ratio, 1), curve);
    }
    return false;
}

// Adds conditions under which the curve keeps this sign. False, with none added, if it finds none.
static bool require_sign(Solver *solver, const Poly *curve, int sign) {
    Guards needs = {0};
    const bool holds = keeps_sign(solver, curve, sign, &needs);
    for (size_t i = 0; holds && i < needs.count; i++) {
        const Poly *need = shadow_times_sign(solver->shadow, needs.items[i].poly, sign);
        solver_require_on_entry(solver, need, IS_NATURAL);
    }
    free(needs.items);
    return holds;
}

// A leap finds a curve's first failure by bisection, so one that can fail at all must never rise.
static void add_curved_bound(Solver *solver, const Poly *curve) {
    Algebra *algebra = solver->algebra;
    const bool always_holds = require_sign(solver, curve, 1);
    if (always_holds)
        return;
    const Poly *next = recurrence_shift(algebra, curve, solver->rule->ratio, 1);
    const bool never_rises = require_sign(solver, poly_subtract(algebra, next, curve), -1);
    algebra->has_failed |= !never_rises;
    PUSH(solver->rule->falling, curve);
}

// It is whole at the start, and so is what each part b * GROWTH^j adds on a turn. That is
// b (ratio^j - 1) at first, and then ratio^j times as much each time. A whole ratio keeps it whole.
// With a fraction it stays so only while the denominator divides it, which a leap has to count.
static void add_curved_congruence(Solver *solver, const Poly *curve) {
    Algebra *algebra = solver->algebra;
    const Ratio ratio = solver->rule->ratio;
    solver_require_on_entry(solver, recurrence_at(algebra, curve, ratio, 0), IS_WHOLE);
    require_terms(solver, poly_part(algebra, curve, GROWTH, 0), 1, IS_WHOLE);
    for (unsigned power = 1; power <= poly_degree(curve, GROWTH); power++) {
        const Poly *part = poly_part(algebra, curve, GROWTH, power);
        const Poly *gain = poly_subtract(algebra, ratio_scale(algebra, part, ratio, power), part);
        algebra->has_failed |= poly_mentions(part, TURNS);
        solver_require_on_entry(solver, gain, IS_WHOLE);
        if (!value_equal(ratio.below, ONE))
            PUSH(solver->rule->divisibles, (Divisible){gain, power});
    }
}

void solver_add_guard(Solver *solver, const Guard *guard) {
    Algebra *algebra = solver->algebra;
    assert(solver_knows(solver, guard->poly));
    const Poly *poly = poly_substitute(algebra, guard->poly, &solver->closed);
    const unsigned degree = poly_degree(poly, GROWTH);
    if (!degree && guard->test == IS_NATURAL) {
        add_bound(solver, poly);
    } else if (!degree) {
        require_terms(solver, poly, 0, guard->test);
    } else if (guard->test == IS_NATURAL) {
        add_curved_bound(solver, poly);
    } else if (guard->test == IS_WHOLE) {
        add_curved_congruence(solver, poly);
    } else {
        // Different powers of GROWTH cannot cancel on every turn, so each part is zero by itself.
        for (unsigned power = 0; power <= degree; power++)
            require_terms(solver, poly_part(algebra, poly, GROWTH, power), 0, IS_ZERO);
    }
}
