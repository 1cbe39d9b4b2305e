#include "accel/accelerator.h"

#include "accel/learning.h"

#include <assert.h>
#include <string.h>

enum {
    TRIES_PER_QUOTIENT = 3, // of so many tries at a repeat, the last keeps quotients
    MOST_REFUSALS = 12,
    LONG_LEAP_BITS = 24, // in a count of turns whose steps are not worth counting
};

Accelerator *accelerator_new(const Program *program) {
    Accelerator *accelerator = NEW(Accelerator);
    accelerator->rules = NEW_ARRAY(RuleSet *, program->code.count);
    leap_init(&accelerator->leap);
    return accelerator;
}

void accelerator_lose_track(Accelerator *accelerator) {
    accelerator->followed.period = 0;
    accelerator->leapt = NULL;
    repeats_break(&accelerator->repeats);
    repeats_break(&accelerator->coarse_repeats);
}

void accelerator_forget_rules(Accelerator *accelerator) {
    accelerator_lose_track(accelerator);
    FOR_EACH (head, accelerator->heads) {
        RuleSet *set = accelerator->rules[*head];
        for (size_t i = 0; i < set->count; i++)
            rule_free(set->items[i]);
        free(set);
        accelerator->rules[*head] = NULL;
    }
    accelerator->heads.count = 0;
}

void accelerator_free(Accelerator *accelerator) {
    if (!accelerator)
        return;
    accelerator_forget_rules(accelerator);
    free((void *)accelerator->rules);
    free(accelerator->heads.items);
    proof_free(&accelerator->proof);
    free(accelerator->unsolved.items.items);
    repeats_free(&accelerator->coarse_repeats);
    leap_free(&accelerator->leap);
    repeats_free(&accelerator->repeats);
    shadow_free(&accelerator->shadow);
    free(accelerator);
}

// Whether a repeat of the coarse history has come often enough, and may have a remainder in its
// turn. Without one, the exact history has the same repeat.
static bool is_worth_quotients(const Accelerator *accelerator, Repeat repeat) {
    const uint64_t since_remainder = accelerator->clock - accelerator->last_remainder;
    return repeat.failures >= TRIES_PER_QUOTIENT && repeat.period >= since_remainder;
}

// Sets the shadow to follow the next turn, if the history ends in a repeat.
//
// Where the remainders of inner loops change from turn to turn, their quotients may not. In trial
// division, 100 / d is 2 for each d from 34 to 50, and only the coarse history repeats. Keeping
// quotients makes for shorter leaps, so it is the second choice: after failures, or for a coarse
// repeat that persists.
static void follow_repeat(Accelerator *accelerator, const Engine *engine,
                          const Schedule *schedule) {
    accelerator->source = &accelerator->repeats;
    Repeat repeat = repeats_find(accelerator->source);
    bool keeps_quotients = repeat.failures % TRIES_PER_QUOTIENT == TRIES_PER_QUOTIENT - 1;
    if (!repeat.period && accelerator->last_remainder) {
        accelerator->source = &accelerator->coarse_repeats;
        repeat = repeats_find(accelerator->source);
        keeps_quotients = true;
        if (repeat.period && !is_worth_quotients(accelerator, repeat)) {
            repeats_back_off(accelerator->source, repeat, false);
            return;
        }
    }
    if (!repeat.period)
        return;
    accelerator->followed = repeat;
    accelerator->symbols_left = repeat.period;
    const size_t terms = (size_t)(schedule_solving_budget(schedule) / WORK_TERM);
    shadow_begin(&accelerator->shadow, engine->state.pc, keeps_quotients, terms);
}

// Starts or ends the following of a turn. This comes before an advance rather than after it, so
// that the caller can look at the last leap.
static void review(Accelerator *accelerator, const Engine *engine, Schedule *schedule) {
    if (!accelerator->followed.period) {
        if (schedule->solving.is_open)
            follow_repeat(accelerator, engine, schedule);
        return;
    }
    assert(accelerator->symbols_left <= accelerator->followed.period);
    if (!accelerator->symbols_left || accelerator->shadow.algebra.has_failed)
        learning_conclude(accelerator, engine, schedule);
}

// After n refusals in a row, a rule with a ratio is left out of the next 2^n - 1 tries.
static bool plan_with(Accelerator *accelerator, Rule *rule, const Engine *engine) {
    Leap *leap = &accelerator->leap;
    if (rule->skips) {
        rule->skips--;
        return false;
    }
    accelerator->work += WORK_PLAN;
    const bool applies = leap_plan(leap, rule, engine);
    if (rule_grows(rule) && !leap->fails_conditions) {
        if (applies)
            rule->refusals = 0;
        else if (rule->refusals < MOST_REFUSALS)
            rule->refusals++;
        rule->skips = (1U << rule->refusals) - 1;
    }
    return applies;
}

// The first rule that makes a turn from here within the limit, or NULL. A rule that has just run
// out is not tried again, unless it has new quotients.
static Rule *plan_leap(Accelerator *accelerator, const Engine *engine, const Value *limit) {
    const RuleSet *set = accelerator->rules[engine->state.pc];
    Leap *leap = &accelerator->leap;
    const Rule *spent = leap->is_cut ? NULL : accelerator->leapt;
    leap->is_too_large = false;
    for (size_t i = 0; set && i < set->count && !leap->is_too_large; i++) {
        Rule *rule = set->items[i];
        if (spent && rule == spent && !spent->quotients.count)
            continue;
        const bool applies = plan_with(accelerator, rule, engine);
        if (!applies)
            continue;
        if (leap->is_endless && !accelerator->proof.reason)
            accelerator->proof = proof_by_rule(leap, &engine->state);
        if (!limit)
            return rule;
        const bool has_turns = leap_limit(leap, engine, *limit);
        if (has_turns)
            return rule;
    }
    return NULL;
}

// What a loop around this one has to pin: the remainders, or for a rule with a ratio the count. It
// is part of the leap's symbol, so that the history repeats only where those do.
static uint64_t detail_of(Leap *leap) {
    if (leap->is_cut || rule_grows(leap->rule))
        return mpz_getlimbn(leap->turns, 0);
    leap_remainder(leap, leap->binomials[0]);
    return leap->remainders + mpz_getlimbn(leap->binomials[0], 0);
}

// The difference of two of these tells how many steps were saved, unless that is very many.
static uint32_t low_step_bits(const Engine *engine) {
    return (uint32_t)mpz_getlimbn(VIEW(engine->state.steps), 0);
}

static Stop make_leap(Accelerator *accelerator, Engine *engine, Rule *rule) {
    Leap *leap = &accelerator->leap;
    assert(leap->rule == rule);
    if (leap->is_endless)
        return STOP_NEVER_HALTS;
    if (leap->is_cut) // part of a loop is no symbol that could repeat
        accelerator_lose_track(accelerator);
    if (accelerator->followed.period)
        shadow_leap(&accelerator->shadow, leap, engine);
    const uint64_t detail = detail_of(leap);
    const uint32_t before = low_step_bits(engine);
    const size_t effort = engine->effort;
    const bool is_made = leap_make(leap, engine);
    if (!is_made)
        return STOP_MEMORY_LIMIT;

    const bool is_long = mpz_sizeinbase(leap->turns, 2) > LONG_LEAP_BITS;
    accelerator->saved = is_long ? UINT32_MAX : low_step_bits(engine) - before;
    if (engine->effort > effort)
        accelerator->saved *= WORK_LARGE_STEP;
    accelerator->work += WORK_LEAP;

    accelerator->clock++;
    rule->last_used = accelerator->clock;
    if (detail)
        accelerator->last_remainder = accelerator->clock;
    repeats_add(&accelerator->repeats, hash_word(rule->id + detail));
    repeats_add(&accelerator->coarse_repeats, rule->id);
    return STOP_NONE;
}

// The symbol of a step that has inner instructions tells which way it went through them.
static Stop make_step(Accelerator *accelerator, Engine *engine) {
    uint64_t symbol = 0;
    Stop stop = STOP_NONE;
    do {
        accelerator->work += WORK_WATCHED_STEP;
        symbol = hash_word(symbol + engine->state.pc + 1);
        if (accelerator->followed.period)
            stop = shadow_step_part(&accelerator->shadow, engine);
        else
            stop = engine_step_part(engine);
    } while (stop == STOP_NONE && state_is_inside_step(&engine->state));
    repeats_add(&accelerator->repeats, symbol);
    repeats_add(&accelerator->coarse_repeats, symbol);
    return stop;
}

Stop accelerator_advance(Accelerator *accelerator, Engine *engine, const Value *limit,
                         Schedule *schedule) {
    assert(!limit || value_compare(engine->state.steps, *limit) < 0);
    accelerator->work = 0;
    accelerator->saved = 0;
    review(accelerator, engine, schedule);
    if (accelerator->proof.reason && !limit)
        return STOP_NEVER_HALTS;
    Rule *rule = plan_leap(accelerator, engine, limit);
    Stop stop = STOP_MEMORY_LIMIT;
    if (!accelerator->leap.is_too_large)
        stop = rule ? make_leap(accelerator, engine, rule) : make_step(accelerator, engine);
    assert(!limit || value_compare(engine->state.steps, *limit) <= 0);
    accelerator->leapt = rule;
    accelerator->symbols_left--;
    if (stop != STOP_NONE)
        accelerator_lose_track(accelerator);
    // Stepping would have had to do the arithmetic on large values too.
    const Work arithmetic = (Work)((engine->effort + accelerator->leap.effort) / BYTES_PER_WORK);
    const Work saved = accelerator->saved + (rule ? arithmetic : 0);
    engine->effort = 0;
    accelerator->leap.effort = 0;
    schedule_note_search(schedule, accelerator->work + arithmetic, saved);
    return stop;
}

void accelerator_forget_failures(Accelerator *accelerator) {
    memset(accelerator->repeats.backoffs, 0, sizeof accelerator->repeats.backoffs);
    memset(accelerator->coarse_repeats.backoffs, 0, sizeof accelerator->coarse_repeats.backoffs);
    accelerator->unsolved.items.count = 0;
    accelerator->unsolved.noted = 0;
}

const Rule *accelerator_plan(Accelerator *accelerator, const Engine *engine, const Rule *spent) {
    const RuleSet *set = accelerator->rules[engine->state.pc];
    for (size_t i = 0; set && i < set->count; i++) {
        const Rule *rule = set->items[i];
        // A rule with quotients ends when one of them changes, which may be before the loop does.
        if (rule == spent || rule->quotients.count)
            continue;
        const bool applies = leap_plan(&accelerator->leap, rule, engine);
        if (applies)
            return rule;
    }
    return NULL;
}
