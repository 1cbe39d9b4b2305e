#include "accel/rule.h"

enum { COMPARISONS_PER_TERM = 16 }; // that take as long

static bool holds_for_constant(Guard guard) {
    const int sign = value_sign(poly_constant_term(guard.poly));
    return guard.test == IS_NATURAL ? sign >= 0 : guard.test == IS_ZERO && sign == 0;
}

// Of two guards that differ by a constant: whether the second now says all that the first does.
static bool merge(Guard guard, Guard *known) {
    const Value own = poly_constant_term(guard.poly);
    const Value other = poly_constant_term(known->poly);
    if (guard.test == IS_WHOLE)
        return mpz_congruent_p(VIEW(own), VIEW(other), VIEW(guard.poly->denominator));
    if (guard.test == IS_NATURAL && value_compare(own, other) < 0)
        *known = guard;
    return guard.test == IS_NATURAL || value_equal(own, other);
}

void guards_add(Guards *guards, Guard guard, Algebra *algebra) {
    if (guard.test == IS_WHOLE && poly_has_whole_coefficients(guard.poly))
        return;
    if (poly_is_constant(guard.poly)) {
        algebra->has_failed |= !holds_for_constant(guard);
        return;
    }
    algebra->work += guards->count / COMPARISONS_PER_TERM;
    FOR_EACH (known, *guards)
        if (known->test == guard.test && poly_is_parallel(known->poly, guard.poly) &&
            merge(guard, known))
            return;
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
