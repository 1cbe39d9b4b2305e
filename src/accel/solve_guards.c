// Turns what must hold on every turn into conditions on entry and bounds on the turns.
#include "accel/solver.h"

enum { DEEPEST_DIFFERENCE = 6 };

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
    if (never_falls(&series))
        solver_require_on_entry(solver, series.terms[0], IS_NATURAL);
    else
        PUSH(solver->rule->bounds,
             (Bound){series, series.degree == 1
                                 ? poly_subtract(solver->algebra, series.terms[0], series.terms[1])
                                 : NULL});
}

static int sign_now(Solver *solver, const Poly *poly) {
    return value_sign(poly_constant_term(poly_substitute(solver->algebra, poly, &solver->present)));
}

// A curve is a sum of terms times C(t, k) * GROWTH^j, which are not negative. So it has one sign
// throughout if all those terms have; or else if it has that sign at the start, and its difference
// has it throughout. Collects what must have the sign, and says whether that is so now.
static bool keeps_sign(Solver *solver, const Poly *curve, int sign, Guards *needs) {
    Algebra *algebra = solver->algebra;
    const Ratio ratio = solver->rule->ratio;
    for (int depth = 0; depth < DEEPEST_DIFFERENCE && !algebra->has_failed; depth++) {
        const size_t before = needs->count;
        bool holds = true;
        for (unsigned power = 0; power <= poly_degree(curve, GROWTH); power++) {
            const Series series = series_of(algebra, poly_part(algebra, curve, GROWTH, power));
            for (unsigned k = 0; k <= series.degree; k++) {
                holds &= sign_now(solver, series.terms[k]) != -sign;
                PUSH(*needs, (Guard){series.terms[k], IS_NATURAL});
            }
        }
        if (holds)
            return true;
        needs->count = before;
        PUSH(*needs, (Guard){recurrence_at(algebra, curve, ratio, 0), IS_NATURAL});
        if (sign_now(solver, LAST(*needs).poly) == -sign)
            return false;
        curve = poly_subtract(algebra, recurrence_shift(algebra, curve, ratio, 1), curve);
    }
    return false;
}

static bool require_sign(Solver *solver, const Poly *curve, int sign) {
    Guards needs = {0};
    const bool holds = keeps_sign(solver, curve, sign, &needs);
    for (size_t i = 0; holds && i < needs.count; i++)
        solver_require_on_entry(
            solver, shadow_times_sign(solver->shadow, needs.items[i].poly, sign), IS_NATURAL);
    free(needs.items);
    return holds;
}

static void add_curved_bound(Solver *solver, const Poly *curve) {
    Algebra *algebra = solver->algebra;
    if (require_sign(solver, curve, 1))
        return;
    const Poly *next = recurrence_shift(algebra, curve, solver->rule->ratio, 1);
    algebra->has_failed |= !require_sign(solver, poly_subtract(algebra, next, curve), -1);
    PUSH(solver->rule->falling, curve);
}

// It is whole at the start, and so is what each part b * GROWTH^j adds on a turn. That is
// b (ratio^j - 1) at first, and then ratio^j times as much each time.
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
    const Poly *poly = poly_substitute(solver->algebra, guard->poly, &solver->closed);
    const unsigned degree = poly_degree(poly, GROWTH);
    if (guard->test == IS_NATURAL)
        (degree ? add_curved_bound : add_bound)(solver, poly);
    else if (guard->test == IS_WHOLE && degree)
        add_curved_congruence(solver, poly);
    else
        for (unsigned power = 0; power <= degree; power++)
            require_terms(solver, degree ? poly_part(solver->algebra, poly, GROWTH, power) : poly,
                          0, guard->test);
}
