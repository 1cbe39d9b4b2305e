// Finds the closed form of a register that each turn multiplies.
//
// A rule has one ratio, so that all its forms are polynomials in the same GROWTH. Other registers
// may grow by small powers of it: with the ratio 2, one that is multiplied by 4 has GROWTH^2.
#include "accel/solver.h"

#include <assert.h>

enum { HIGHEST_POWER = 4 }; // of the ratio, by which another register may grow

static bool is_one(const Poly *constant) {
    return value_equal(poly_constant_term(constant), constant->denominator);
}

// The power of the rule's ratio that this constant is, or -1. The first constant becomes the ratio.
static int find_power(Solver *solver, const Poly *factor) {
    Ratio *ratio = &solver->rule->ratio;
    if (solver->algebra->has_failed || value_sign(poly_constant_term(factor)) <= 0)
        return -1;
    assert(poly_is_constant(factor));
    if (!is_one(factor) && !rule_grows(solver->rule))
        *ratio = (Ratio){value_copy(poly_constant_term(factor)), value_copy(factor->denominator)};
    for (int power = 0; power <= HIGHEST_POWER; power++)
        if (is_one(ratio_scale(solver->algebra, factor, *ratio, -power)))
            return power;
    return -1;
}

// Returns the variable's update, with its twins put in terms of the variable itself. A twin is
// another register that the turn sets to c times this one, plus a constant. It is so after every
// turn, and a guard demands that it is so before the first.
//
// For example, a turn doubles x by adding a copy y to it, and then makes y a copy again. Both
// become x + y, so y is a twin with y = x, and the update of x is 2x.
static const Poly *eliminate_twins(Solver *solver, Variable variable) {
    Algebra *algebra = solver->algebra;
    const Poly *own = solver_tracked(solver, variable)->now;
    const Poly *slope = poly_part(algebra, own, variable, 1);
    const bool has_constant_slope = slope->count && poly_is_constant(slope);
    Images twins = {0};
    for (Variable other = 1; has_constant_slope && other <= solver->shadow->tracked.count;
         other++) {
        if (other == variable || solver->closed.of[other] || !poly_mentions(own, other))
            continue;
        const Poly *update = solver_tracked(solver, other)->now;
        const Poly *factor = poly_divide(algebra, poly_part(algebra, update, variable, 1), slope);
        const Poly *rest = poly_subtract(algebra, update, poly_multiply(algebra, factor, own));
        if (!poly_is_constant(factor) || !poly_is_constant(rest))
            continue;
        const Poly *multiple = poly_multiply(algebra, factor, poly_variable(algebra, variable));
        twins.of[other] = poly_add(algebra, multiple, rest);
        const Poly *gap = poly_subtract(algebra, poly_variable(algebra, other), twins.of[other]);
        PUSH(solver->assumptions, (Guard){gap, IS_ZERO});
    }
    return poly_substitute(algebra, own, &twins);
}

// For a register that becomes a x + b, where a stays the same and b is known. The a is pinned.
static const Poly *find_growth(Solver *solver, Variable variable) {
    Algebra *algebra = solver->algebra;
    const Poly *update = eliminate_twins(solver, variable);
    const Poly *factor = poly_part(algebra, update, variable, 1);
    const Poly *added = poly_part(algebra, update, variable, 0);
    if (poly_degree(update, variable) != 1 || !solver_knows(solver, factor) ||
        !solver_knows(solver, added))
        return NULL;
    factor = poly_substitute(algebra, factor, &solver->closed);
    if (poly_mentions(factor, TURNS) || poly_mentions(factor, GROWTH))
        return NULL;
    const Poly *value = poly_substitute(algebra, factor, &solver->present);
    const int power = find_power(solver, value);
    if (power < 0)
        return NULL;
    solver_require_on_entry(solver, poly_subtract(algebra, factor, value), IS_ZERO);
    added = poly_substitute(algebra, added, &solver->closed);
    const Poly *start = poly_variable(algebra, variable);
    return recurrence_solve(algebra, start, solver->rule->ratio, (unsigned)power, added);
}

bool solver_find_growth(Solver *solver) {
    assert(solver->allows_growth);
    for (unsigned variable = 1; variable <= solver->shadow->tracked.count; variable++) {
        if (solver->closed.of[variable])
            continue;
        solver->closed.of[variable] = find_growth(solver, (Variable)variable);
        if (solver->closed.of[variable])
            return true;
    }
    return false;
}
