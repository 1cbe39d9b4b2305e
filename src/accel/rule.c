#include "accel/rule.h"

enum { MOST_GUARDS = 400 };

static bool holds_for_constant(Guard guard) {
    const int sign = value_sign(poly_constant_term(guard.poly));
    return guard.test == IS_NATURAL ? sign >= 0 : guard.test == IS_ZERO && sign == 0;
}

bool guards_add(Guards *guards, Guard guard) {
    if (guard.test == IS_WHOLE && poly_has_whole_coefficients(guard.poly))
        return true;
    if (poly_is_constant(guard.poly))
        return holds_for_constant(guard);
    FOR_EACH (known, *guards) {
        if (known->test != guard.test || !poly_is_parallel(known->poly, guard.poly))
            continue;
        const int order =
            value_compare(poly_constant_term(guard.poly), poly_constant_term(known->poly));
        if (guard.test == IS_NATURAL && order < 0)
            *known = guard;
        if (guard.test == IS_NATURAL || order == 0)
            return true;
    }
    PUSH(*guards, guard);
    return guards->count <= MOST_GUARDS;
}

void rule_free(Rule *rule) {
    free(rule->slots.items);
    free(rule->touched.items);
    free(rule->conditions.items);
    free(rule->bounds.items);
    free(rule->changes.items);
    values_free(&rule->edges);
    algebra_free(&rule->algebra);
    free(rule);
}
