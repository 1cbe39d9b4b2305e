#include "accel/accelerator.h"

#include "accel/solve.h"

// Roughly what each piece of work costs, in plain steps.
enum { STEP_COST = 140, PLAN_COST = 200, LEAP_COST = 600, TERM_COST = 250 };
enum { MOST_CREDIT = 1 << 24, LARGE_STEP_WORTH = 16, FEW_TURNS = 3 };
enum { FREE_FAILURES = 16, MOST_FAILURES = 40 };

Accelerator *accelerator_new(const Program *program) {
    Accelerator *accelerator = NEW(Accelerator);
    accelerator->rules = NEW_ARRAY(RuleSet *, program->code.count);
    leap_init(&accelerator->leap);
    return accelerator;
}

void accelerator_lose_track(Accelerator *accelerator) {
    accelerator->followed.period = accelerator->pause = 0;
    accelerator->leapt = NULL;
    repeats_break(&accelerator->repeats);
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
    free(accelerator->proof.reason);
    leap_free(&accelerator->leap);
    repeats_free(&accelerator->repeats);
    shadow_free(&accelerator->shadow);
    free(accelerator);
}

static void drop_stalest(RuleSet *set) {
    size_t stalest = 0;
    for (size_t i = 1; i < set->count; i++)
        if (set->items[i]->last_used < set->items[stalest]->last_used)
            stalest = i;
    rule_free(set->items[stalest]);
    for (set->count--; stalest < set->count; stalest++)
        set->items[stalest] = set->items[stalest + 1];
}

static void keep_rule(Accelerator *accelerator, Rule *rule) {
    RuleSet **set = &accelerator->rules[rule->head];
    if (!*set) {
        *set = NEW(RuleSet);
        PUSH(accelerator->heads, rule->head);
    }
    if ((*set)->count == RULES_PER_HEAD)
        drop_stalest(*set);
    size_t at = (*set)->count++;
    for (; at > 0 && (*set)->items[at - 1]->depth < rule->depth; at--)
        (*set)->items[at] = (*set)->items[at - 1];
    (*set)->items[at] = rule;
    rule->last_used = ++accelerator->clock;
    rule->id = hash_word(~rule->last_used);
}

typedef enum { ATTEMPT_SOLVED, ATTEMPT_BRIEF, ATTEMPT_UNSOLVED } Attempt;

// A loop is brief if it ended, or is about to; a rule for it is still kept if it applies at all.
static Attempt learn(Accelerator *accelerator, const Engine *engine) {
    Shadow *shadow = &accelerator->shadow;
    Leap *leap = &accelerator->leap;
    if (shadow->algebra.has_failed || engine->state.pc != shadow->head ||
        !repeats_continue(&accelerator->repeats, accelerator->followed))
        return ATTEMPT_BRIEF;
    Rule *rule = solve_loop(shadow, &engine->state);
    if (rule && leap_plan(leap, rule, engine)) {
        keep_rule(accelerator, rule);
        return leap->is_endless || mpz_cmp_ui(leap->turns, FEW_TURNS) >= 0 ? ATTEMPT_SOLVED
                                                                           : ATTEMPT_BRIEF;
    }
    const Attempt attempt = rule && !leap->fails_conditions ? ATTEMPT_BRIEF : ATTEMPT_UNSOLVED;
    if (rule)
        rule_free(rule);
    if (!accelerator->proof.reason && solve_grows_forever(shadow, &engine->state))
        accelerator->proof = proof_by_growth(shadow, engine);
    return attempt;
}

// An outer loop without a closed form, such as Collatz's, keeps showing new repeats while its inner
// loops keep the credit full. So failures in a row also bring pauses, in proportion to their cost.
static void conclude(Accelerator *accelerator, const Engine *engine) {
    accelerator->leapt = NULL; // learning may drop a rule
    const Attempt attempt = learn(accelerator, engine);
    if (attempt == ATTEMPT_SOLVED) {
        accelerator->failures = 0;
    } else {
        repeats_back_off(&accelerator->repeats, accelerator->followed, attempt == ATTEMPT_UNSOLVED);
        accelerator->failures = MIN(accelerator->failures + 1, MOST_FAILURES);
    }
    const size_t work = accelerator->shadow.algebra.work;
    if (accelerator->failures > FREE_FAILURES)
        accelerator->pause = work * (accelerator->failures - FREE_FAILURES) / 2;
    accelerator->followed.period = 0;
    accelerator->credit -= TERM_COST * (long)work;
}

// This comes before an advance rather than after it, so that the caller can look at the last leap.
static void review(Accelerator *accelerator, const Engine *engine) {
    if (accelerator->pause) {
        accelerator->pause--;
    } else if (!accelerator->followed.period) {
        accelerator->followed = repeats_find(&accelerator->repeats);
        accelerator->symbols_left = accelerator->followed.period;
        if (accelerator->followed.period)
            shadow_begin(&accelerator->shadow, engine->state.pc);
    } else if (!accelerator->symbols_left || accelerator->shadow.algebra.has_failed) {
        conclude(accelerator, engine);
    }
}

// A rule that has just run out is not tried again.
static Rule *plan_leap(Accelerator *accelerator, const Engine *engine, const Value *limit) {
    const RuleSet *set = accelerator->rules[engine->state.pc];
    Leap *leap = &accelerator->leap;
    leap->is_too_large = false;
    for (size_t i = 0; set && i < set->count && !leap->is_too_large; i++) {
        if (set->items[i] == accelerator->leapt)
            continue;
        accelerator->credit -= PLAN_COST;
        if (!leap_plan(leap, set->items[i], engine))
            continue;
        if (leap->is_endless && !accelerator->proof.reason)
            accelerator->proof = proof_by_rule(leap, engine);
        if (!limit || leap_limit(leap, engine, *limit))
            return set->items[i];
    }
    return NULL;
}

// The remainder is part of the symbol, so that a loop around this one repeats only when it does.
static uint64_t symbol_of(Leap *leap) {
    if (!leap->bound)
        return leap->rule->id;
    leap_remainder(leap, leap->binomials[0]);
    return hash_word(leap->rule->id + mpz_getlimbn(leap->binomials[0], 0));
}

static Stop make_leap(Accelerator *accelerator, Engine *engine, Rule *rule) {
    Leap *leap = &accelerator->leap;
    if (leap->is_endless)
        return STOP_NEVER_HALTS;
    if (!leap->bound)
        accelerator_lose_track(accelerator);
    if (accelerator->followed.period)
        shadow_leap(&accelerator->shadow, leap, engine);
    const uint64_t symbol = symbol_of(leap);
    const mp_limb_t before = mpz_getlimbn(VIEW(engine->state.steps), 0);
    const size_t effort = engine->effort;
    if (!leap_make(leap, engine))
        return STOP_MEMORY_LIMIT;
    mp_limb_t saved = mpz_getlimbn(VIEW(engine->state.steps), 0) - before;
    if (saved > MOST_CREDIT || mpz_sizeinbase(leap->turns, 2) > 24)
        saved = MOST_CREDIT;
    if (engine->effort > effort)
        saved *= LARGE_STEP_WORTH;
    accelerator->credit = MIN(accelerator->credit + (long)saved - LEAP_COST, MOST_CREDIT);
    rule->last_used = ++accelerator->clock;
    repeats_add(&accelerator->repeats, symbol);
    return STOP_NONE;
}

// The symbol of a step that has inner instructions tells which way it went through them.
static Stop make_step(Accelerator *accelerator, Engine *engine) {
    uint64_t symbol = 0;
    Stop stop = STOP_NONE;
    accelerator->credit -= STEP_COST;
    do {
        symbol = hash_word(symbol + engine->state.pc + 1);
        stop = accelerator->followed.period ? shadow_step_part(&accelerator->shadow, engine)
                                            : engine_step_part(engine);
    } while (stop == STOP_NONE && state_is_inside_step(&engine->state));
    repeats_add(&accelerator->repeats, symbol);
    return stop;
}

Stop accelerator_advance(Accelerator *accelerator, Engine *engine, const Value *limit) {
    review(accelerator, engine);
    if (accelerator->proof.reason && !limit)
        return STOP_NEVER_HALTS;
    Rule *rule = plan_leap(accelerator, engine, limit);
    Stop stop = STOP_MEMORY_LIMIT;
    if (!accelerator->leap.is_too_large)
        stop = rule ? make_leap(accelerator, engine, rule) : make_step(accelerator, engine);
    accelerator->leapt = rule;
    accelerator->symbols_left--;
    if (stop != STOP_NONE)
        accelerator_lose_track(accelerator);
    return stop;
}
