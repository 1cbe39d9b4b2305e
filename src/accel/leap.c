#include "accel/leap.h"

void leap_init(Leap *leap) {
    *leap = (Leap){0};
    mpz_inits(leap->turns, leap->product, leap->stride, leap->scratch, NULL);
    sequence_init(&leap->sequence);
    for (unsigned k = 0; k <= MAX_DEGREE; k++)
        mpz_init(leap->binomials[k]);
}

void leap_free(Leap *leap) {
    mpz_clears(leap->turns, leap->product, leap->stride, leap->scratch, NULL);
    sequence_free(&leap->sequence);
    for (unsigned k = 0; k <= MAX_DEGREE; k++)
        mpz_clear(leap->binomials[k]);
    FOR_EACH (gain, leap->gains)
        mpz_clear(gain);
    free(leap->gains.items);
    values_free(&leap->quotients);
}

static size_t bytes_of(mpz_srcptr number) {
    return mpz_size(number) * sizeof(mp_limb_t);
}

static void load_sequence(Leap *leap, const Series *series) {
    leap->sequence.degree = series->degree;
    for (unsigned k = 0; k <= series->degree; k++)
        leap_evaluate(leap, series->terms[k], leap->sequence.terms[k]);
}

// Takes `scratch` as the number of turns, if that is fewer.
static void shorten(Leap *leap, const Bound *bound) {
    if (!leap->is_endless && mpz_cmp(leap->scratch, leap->turns) >= 0)
        return;
    mpz_swap(leap->turns, leap->scratch);
    leap->is_endless = false;
    leap->bound = bound;
    leap->is_cut = !bound;
}

static bool has_turns(const Leap *leap) {
    return !leap->is_too_large && (leap->is_endless || mpz_sgn(leap->turns) > 0);
}

// Whether the bound falls by the same amount each turn. That is left in `stride`.
static bool has_stride(Leap *leap, const Bound *bound) {
    if (!bound->reach)
        return false;
    leap_evaluate(leap, bound->series.terms[1], leap->stride);
    mpz_neg(leap->stride, leap->stride);
    return mpz_sgn(leap->stride) > 0;
}

// Shifting is several times as fast as dividing, and halving is what these machines do most.
static bool is_power_of_two(mpz_srcptr number) {
    return mpz_scan1(number, 0) + 1 == mpz_sizeinbase(number, 2);
}

// Leaves in `scratch` the turns that the bound allows, and returns false if it allows any number.
static bool count_turns(Leap *leap, const Bound *bound) {
    if (!has_stride(leap, bound)) {
        load_sequence(leap, &bound->series);
        return sequence_first_negative(&leap->sequence, leap->scratch);
    }
    leap_evaluate(leap, bound->reach, leap->scratch);
    if (!is_power_of_two(leap->stride))
        mpz_fdiv_q(leap->scratch, leap->scratch, leap->stride);
    else if (mpz_cmp_ui(leap->stride, 1) > 0)
        mpz_fdiv_q_2exp(leap->scratch, leap->scratch, mpz_scan1(leap->stride, 0));
    return true;
}

// The conditions are not checked yet, so a value may be wrong. One of them then fails.
static bool find_quotients(Leap *leap) {
    size_t count = 0;
    leap->remainders = 0;
    FOR_EACH (quotient, leap->rule->quotients) {
        if (count == leap->quotients.count)
            PUSH(leap->quotients, ZERO);
        leap_evaluate(leap, quotient->dividend, leap->scratch);
        leap_evaluate(leap, quotient->divisor, leap->stride);
        if (mpz_sgn(leap->stride) <= 0)
            return false;
        mpz_fdiv_qr(leap->scratch, leap->stride, leap->scratch, leap->stride);
        leap->remainders = hash_word(leap->remainders + mpz_getlimbn(leap->stride, 0));
        value_set_mpz(&leap->quotients.items[count], leap->scratch);
        leap->inputs[quotient->variable] = leap->quotients.items[count++];
    }
    return true;
}

bool leap_plan(Leap *leap, const Rule *rule, const Engine *engine) {
    leap->rule = rule;
    leap->is_endless = true;
    leap->bound = NULL;
    leap->is_too_large = leap->is_cut = false;
    leap->room = engine->memory_limit;
    for (size_t i = 0; i < rule->slots.count; i++)
        if (rule->slots.items[i] != NOT_FOUND)
            leap->inputs[i + 1] = engine->state.slots[rule->slots.items[i]];
    leap->fails_conditions = true;
    if (!find_quotients(leap))
        return false;
    FOR_EACH (condition, rule->conditions)
        if (!leap_holds(leap, condition))
            return false;
    leap->fails_conditions = false;
    for (size_t i = 0; i < rule->bounds.count && has_turns(leap); i++)
        if (count_turns(leap, &rule->bounds.items[i]))
            shorten(leap, &rule->bounds.items[i]);
    return has_turns(leap) && (!rule_grows(rule) || leap_plan_growth(leap)) && has_turns(leap);
}

bool leap_limit(Leap *leap, const Engine *engine, Value limit) {
    Sequence *left = &leap->sequence; // the steps left after t turns
    load_sequence(leap, &leap->rule->changes.items[0].gain);
    mpz_sub(left->terms[0], VIEW(limit), VIEW(engine->state.steps));
    if (rule_grows(leap->rule))
        leap_limit_growth(leap, left->terms[0]);
    for (unsigned k = 1; k <= left->degree; k++)
        mpz_neg(left->terms[k], left->terms[k]);
    if (sequence_first_negative(left, leap->scratch)) {
        mpz_sub_ui(leap->scratch, leap->scratch, 1);
        shorten(leap, NULL);
    }
    return has_turns(leap);
}

void leap_remainder(Leap *leap, mpz_t remainder) {
    mpz_set_ui(remainder, 0);
    if (!has_stride(leap, leap->bound) || mpz_cmp_ui(leap->stride, 1) == 0)
        return;
    leap_evaluate(leap, leap->bound->reach, remainder);
    if (is_power_of_two(leap->stride))
        mpz_fdiv_r_2exp(remainder, remainder, mpz_scan1(leap->stride, 0));
    else
        mpz_fdiv_r(remainder, remainder, leap->stride);
}

static Value *find_place(Engine *engine, Place place) {
    if (place.kind == PLACE_STEPS)
        return &engine->state.steps;
    return place.kind == PLACE_SLOT ? &engine->state.slots[place.index]
                                    : &engine->profile->counts.items[place.index];
}

static mpz_ptr gain_at(Leap *leap, size_t index) {
    if (index == leap->gains.count) {
        PUSH(leap->gains, (MP_INT){0});
        mpz_init(&LAST(leap->gains));
    }
    return &leap->gains.items[index];
}

// Every term is worked out before any register changes, and the sizes of the results with them.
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
    if (!evaluate_gains(leap, engine))
        return false;
    const MP_INT *gain = leap->gains.items;
    unsigned known = 1; // binomials
    FOR_EACH (change, leap->rule->changes) {
        Value *place = find_place(engine, change->place);
        const size_t before = value_bytes(*place);
        if (change->curve)
            value_add_mpz_product(place, gain++, VIEW(ONE));
        for (unsigned k = 1; k <= change->gain.degree; k++, gain++) {
            while (known < k && mpz_sgn(gain)) {
                known++;
                mpz_bin_ui(leap->binomials[known], leap->turns, known);
            }
            if (mpz_sgn(gain))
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
