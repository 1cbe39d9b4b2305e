// Makes the turns of a planned leap.
//
// After t turns, a place has gained the sum of terms[k] * C(t, k). The terms speak of the registers
// as they were, so there are two passes: one works out every term, and the other adds them.
#include "accel/leap.h"

#include <assert.h>

static size_t bytes_of(mpz_srcptr number) {
    return mpz_size(number) * sizeof(mp_limb_t);
}

static Value *find_place(Engine *engine, Place place) {
    if (place.kind == PLACE_STEPS)
        return &engine->state.steps;
    if (place.kind == PLACE_SLOT) {
        assert(place.index < engine->state.program->slots.count);
        return &engine->state.slots[place.index];
    }
    assert(engine->profile && place.index < engine->profile->counts.count);
    return &engine->profile->counts.items[place.index];
}

static mpz_ptr gain_at(Leap *leap, size_t index) {
    if (index == leap->gains.count) {
        PUSH(leap->gains, (MP_INT){0});
        mpz_init(&LAST(leap->gains));
    }
    return &leap->gains.items[index];
}

// Fills `gains` with each change's curve and terms, in order. GMP aborts when memory runs out, so
// the results' sizes are estimated here, while the leap can still be refused: C(t, k) has at most k
// times the length of t.
static bool evaluate_gains(Leap *leap, Engine *engine) {
    size_t index = 0;
    size_t growth = 0;
    FOR_EACH (change, leap->rule->changes) {
        size_t largest = 0;
        if (change->curve) {
            mpz_ptr gain = gain_at(leap, index++);
            leap_evaluate_curve(leap, change->curve, mpz_get_ui(leap->turns), gain);
            largest = bytes_of(gain);
        }
        for (unsigned k = 1; k <= change->gain.degree; k++) {
            mpz_ptr gain = gain_at(leap, index++);
            leap_evaluate(leap, change->gain.terms[k], gain);
            if (mpz_sgn(gain))
                largest = MAX(largest, bytes_of(gain) + k * bytes_of(leap->turns));
        }
        const size_t held = value_bytes(*find_place(engine, change->place));
        if (largest > MAX(held, 2 * sizeof(mp_limb_t)))
            growth += largest - held;
    }
    leap->is_too_large |= growth > engine_room(engine);
    return !leap->is_too_large;
}

bool leap_make(Leap *leap, Engine *engine) {
    assert(leap->rule->head == engine->state.pc && !leap->fails_conditions);
    assert(!leap->is_endless && mpz_sgn(leap->turns) > 0);
    const bool fits = evaluate_gains(leap, engine);
    if (!fits)
        return false;
    const MP_INT *gain = leap->gains.items;
    unsigned known = 1; // C(turns, k) is worked out only once it is needed, and is known up to here
    FOR_EACH (change, leap->rule->changes) {
        Value *place = find_place(engine, change->place);
        const size_t before = value_bytes(*place);
        if (change->curve) {
            value_add_mpz_product(place, gain, VIEW(ONE));
            gain++;
        }
        for (unsigned k = 1; k <= change->gain.degree; k++, gain++) {
            if (!mpz_sgn(gain))
                continue;
            while (known < k) {
                known++;
                mpz_bin_ui(leap->binomials[known], leap->turns, known);
            }
            value_add_mpz_product(place, gain, k == 1 ? leap->turns : leap->binomials[k]);
        }
        if (change->place.kind == PLACE_SLOT)
            engine->state.bytes += value_bytes(*place) - before;
        engine->effort += value_bytes(*place);
    }
    FOR_EACH (slot, leap->rule->touched)
        engine->state.touched[*slot] = true;
    return true;
}
