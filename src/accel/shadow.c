#include "accel/shadow.h"

static void forget(Shadow *shadow) {
    algebra_reset(&shadow->algebra);
    FOR_EACH (tracked, shadow->tracked)
        value_clear(&tracked->start);
    map_free(&shadow->tally_positions);
    shadow->tracked.count = shadow->guards.count = shadow->tallies.count = shadow->edges.count = 0;
}

void shadow_begin(Shadow *shadow, Pc head) {
    forget(shadow);
    shadow->head = head;
    shadow->depth = 0;
    PUSH(shadow->tallies, (Tally){.leapt = poly_constant(&shadow->algebra, ZERO)});
}

void shadow_free(Shadow *shadow) {
    forget(shadow);
    algebra_free(&shadow->algebra);
    free(shadow->tracked.items);
    free(shadow->guards.items);
    free(shadow->tallies.items);
    free(shadow->edges.items);
}

Tracked *shadow_track(Shadow *shadow, const State *state, Slot slot) {
    FOR_EACH (tracked, shadow->tracked)
        if (tracked->slot == slot)
            return tracked;
    if (shadow->tracked.count + 1 == TURNS) {
        shadow->algebra.has_failed = true;
        return &LAST(shadow->tracked);
    }
    const Poly *variable = poly_variable(&shadow->algebra, (Variable)(shadow->tracked.count + 1));
    PUSH(shadow->tracked, (Tracked){slot, value_copy(state->slots[slot]), variable});
    return &LAST(shadow->tracked);
}

const Poly *shadow_read(Shadow *shadow, const State *state, Slot slot) {
    return program_is_constant(state->program, slot)
               ? poly_constant(&shadow->algebra, state->slots[slot])
               : shadow_track(shadow, state, slot)->now;
}

Tally *shadow_tally(Shadow *shadow, Place place) {
    if (place.kind == PLACE_STEPS)
        return &shadow->tallies.items[0];
    Value *position = map_enter(&shadow->tally_positions, value_of(place.index));
    if (value_is_zero(*position)) {
        *position = value_of((long)shadow->tallies.count);
        PUSH(shadow->tallies, (Tally){place, 0, poly_constant(&shadow->algebra, ZERO)});
    }
    return &shadow->tallies.items[value_small(*position)];
}

void shadow_require(Shadow *shadow, const Poly *poly, Test test) {
    shadow->algebra.has_failed |= !guards_add(&shadow->guards, (Guard){poly, test});
}

const Poly *shadow_times_sign(Shadow *shadow, const Poly *poly, int sign) {
    return sign < 0 ? poly_scale(&shadow->algebra, poly, value_of(-1), ONE) : poly;
}

void shadow_require_sign(Shadow *shadow, const Poly *poly, int sign) {
    if (sign == 0)
        shadow_require(shadow, poly, IS_ZERO);
    else
        shadow_require(shadow,
                       poly_offset(&shadow->algebra, shadow_times_sign(shadow, poly, sign), -1),
                       IS_NATURAL);
}

const Poly *shadow_less(Shadow *shadow, const Poly *poly, Value value) {
    return poly_subtract(&shadow->algebra, poly, poly_constant(&shadow->algebra, value));
}
