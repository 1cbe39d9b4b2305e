#include "accel/rule.h"

enum { COMPARISONS_PER_TERM = 16 }; // that take as long

// A constant that is whole never gets here, so IS_WHOLE fails.
static bool holds_for_constant(Guard guard) {
    const int sign = value_sign(poly_constant_term(guard.poly));
    if (guard.test == IS_NATURAL)
        return sign >= 0;
    return guard.test == IS_ZERO && sign == 0;
}

// Makes `known` say all that `guard` does, if it can. The two have the same test, and differ by a
// constant. Of x - 1 >= 0 and x - 3 >= 0 the second is kept; x / 2 and (x + 4) / 2 are whole
// together; but x / 2 and (x + 1) / 2 do not merge.
static bool merge(Guard guard, Guard *known) {
    const Value own = poly_constant_term(guard.poly);
    const Value other = poly_constant_term(known->poly);
    if (guard.test == IS_WHOLE)
        return mpz_congruent_p(VIEW(own), VIEW(other), VIEW(guard.poly->denominator));
    if (guard.test == IS_ZERO)
        return value_equal(own, other);
    if (value_compare(own, other) < 0)
        *known = guard;
    return true;
}

// A turn that counts a register down tests it again and again. Merging keeps the guards few, and
// each one that is left costs time in every leap.
void guards_add(Guards *guards, Guard guard, Algebra *algebra) {
    if (guard.test == IS_WHOLE && poly_has_whole_coefficients(guard.poly))
        return;
    if (poly_is_constant(guard.poly)) {
        algebra->has_failed |= !holds_for_constant(guard);
        return;
    }
    algebra->work += guards->count / COMPARISONS_PER_TERM;
    FOR_EACH (known, *guards) {
        if (known->test != guard.test || !poly_is_parallel(known->poly, guard.poly))
            continue;
        const bool is_merged = merge(guard, known);
        if (is_merged)
            return;
    }
    PUSH(*guards, guard);
}

void rule_free(Rule *rule) {
    free(rule->slots.items);
    free(rule->touched.items);
    free(rule->quotients.items);
    free((void *)rule->falling.items);
    free(rule->divisibles.items);
    value_clear(&rule->ratio.above);
    value_clear(&rule->ratio.below);
    free(rule->conditions.items);
    free(rule->bounds.items);
    free(rule->changes.items);
    values_free(&rule->edges);
    algebra_free(&rule->algebra);
    free(rule);
}
