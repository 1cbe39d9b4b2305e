// Plans a leap. It starts as endless, and each bound may shorten it. So may a step limit.
#include "accel/leap.h"

#include <assert.h>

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

static void load_sequence(Leap *leap, const Series *series) {
    leap->sequence.degree = series->degree;
    for (unsigned k = 0; k <= series->degree; k++)
        leap_evaluate(leap, series->terms[k], leap->sequence.terms[k]);
}

// Takes `scratch` as the number of turns, if that is fewer. `bound` is NULL for the step limit.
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

// Works out in `stride` how far a linear bound falls on each turn. False if it is not linear, or
// does not fall.
static bool find_stride(Leap *leap, const Bound *bound) {
    if (!bound->reach)
        return false;
    assert(bound->series.degree == 1);
    leap_evaluate(leap, bound->series.terms[1], leap->stride);
    mpz_neg(leap->stride, leap->stride);
    return mpz_sgn(leap->stride) > 0;
}

// Shifting is several times as fast as dividing, and halving is what these machines do most.
static bool is_power_of_two(mpz_srcptr number) {
    return mpz_scan1(number, 0) + 1 == mpz_sizeinbase(number, 2);
}

// Leaves in `scratch` the turns that the bound allows, and returns false if it allows any number.
// Most bounds are linear, and take one division: x - 3 - 3t has the reach x and the stride 3, so it
// allows x / 3 turns.
static bool count_turns(Leap *leap, const Bound *bound) {
    const bool has_stride = find_stride(leap, bound);
    if (!has_stride) {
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

// Gives values to the variables that are quotients, or returns false if a divisor is not positive.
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
        leap->inputs[quotient->variable] = leap->quotients.items[count];
        count++;
    }
    return true;
}

static bool meets_conditions(Leap *leap) {
    const bool has_quotients = find_quotients(leap);
    if (!has_quotients)
        return false;
    FOR_EACH (condition, leap->rule->conditions)
        if (!leap_holds(leap, condition))
            return false;
    return true;
}

bool leap_plan(Leap *leap, const Rule *rule, const Engine *engine) {
    assert(rule->head == engine->state.pc && rule->slots.count < GROWTH);
    leap->rule = rule;
    leap->is_endless = true;
    leap->bound = NULL;
    leap->is_cut = false;
    leap->is_too_large = false;
    leap->room = engine->memory_limit;
    for (size_t i = 0; i < rule->slots.count; i++)
        if (rule->slots.items[i] != NOT_FOUND)
            leap->inputs[i + 1] = engine->state.slots[rule->slots.items[i]];
    leap->fails_conditions = true;
    const bool applies = meets_conditions(leap);
    if (!applies)
        return false;
    leap->fails_conditions = false;
    for (size_t i = 0; i < rule->bounds.count && has_turns(leap); i++) {
        const bool is_finite = count_turns(leap, &rule->bounds.items[i]);
        if (is_finite)
            shorten(leap, &rule->bounds.items[i]);
    }
    if (!has_turns(leap) || !rule_grows(rule))
        return has_turns(leap);
    const bool has_enough = leap_plan_growth(leap);
    return has_enough && has_turns(leap);
}

// The steps that are left after t turns are a sequence like any bound. If it is first negative at
// t, then turn t - 1 would pass the limit, and the t - 1 turns before that one do not.
bool leap_limit(Leap *leap, const Engine *engine, Value limit) {
    const Change *steps = &leap->rule->changes.items[0];
    assert(steps->place.kind == PLACE_STEPS);
    assert(value_compare(engine->state.steps, limit) <= 0);
    Sequence *left = &leap->sequence;
    load_sequence(leap, &steps->gain);
    mpz_sub(left->terms[0], VIEW(limit), VIEW(engine->state.steps));
    if (rule_grows(leap->rule))
        leap_limit_growth(leap, left->terms[0]);
    for (unsigned k = 1; k <= left->degree; k++)
        mpz_neg(left->terms[k], left->terms[k]);
    const bool runs_out = sequence_first_negative(left, leap->scratch);
    if (runs_out) {
        mpz_sub_ui(leap->scratch, leap->scratch, 1);
        shorten(leap, NULL);
    }
    assert(!leap->is_endless || leap->is_too_large); // every turn takes a step
    return has_turns(leap);
}

void leap_remainder(Leap *leap, mpz_t remainder) {
    assert(leap->bound && !leap->is_cut);
    mpz_set_ui(remainder, 0);
    const bool has_stride = find_stride(leap, leap->bound);
    if (!has_stride || mpz_cmp_ui(leap->stride, 1) == 0)
        return;
    leap_evaluate(leap, leap->bound->reach, remainder);
    if (is_power_of_two(leap->stride))
        mpz_fdiv_r_2exp(remainder, remainder, mpz_scan1(leap->stride, 0));
    else
        mpz_fdiv_r(remainder, remainder, leap->stride);
}
