#include "accel/accelerator.h"

#include "accel/growth.h"
#include "accel/solve.h"

#include <string.h>

enum { FEW_TURNS = 3, MOST_REFUSALS = 12 };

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
    repeats_break(&accelerator->outlines);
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
    free(accelerator->setbacks.items.items);
    repeats_free(&accelerator->outlines);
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

// A rule for a loop that is about to end is still kept, if it applies at all.
static Attempt try_rule(Accelerator *accelerator, const Engine *engine, bool allows_growth) {
    Leap *leap = &accelerator->leap;
    Rule *rule = solve_loop(&accelerator->shadow, &engine->state, allows_growth);
    if (rule && leap_plan(leap, rule, engine)) {
        keep_rule(accelerator, rule);
        return leap->is_endless || mpz_cmp_ui(leap->turns, FEW_TURNS) >= 0 ? ATTEMPT_SOLVED
                                                                           : ATTEMPT_BRIEF;
    }
    const Attempt attempt =
        rule && !leap->fails_conditions && !allows_growth ? ATTEMPT_BRIEF : ATTEMPT_UNSOLVED;
    if (rule)
        rule_free(rule);
    return attempt;
}

static Attempt learn(Accelerator *accelerator, const Engine *engine) {
    Shadow *shadow = &accelerator->shadow;
    if (shadow->algebra.has_failed) {
        shadow->obstacle = shadow->obstacle == OBSTACLE_PATH ? OBSTACLE_SIZE : shadow->obstacle;
        return ATTEMPT_BRIEF;
    }
    if (engine->state.pc != shadow->head ||
        !repeats_continue(accelerator->source, accelerator->followed))
        return ATTEMPT_BRIEF;
    Attempt attempt = try_rule(accelerator, engine, false);
    if (attempt == ATTEMPT_UNSOLVED && !shadow->keeps_quotients)
        attempt = try_rule(accelerator, engine, true);
    if (attempt == ATTEMPT_UNSOLVED)
        shadow->obstacle =
            shadow->algebra.work > shadow->algebra.budget ? OBSTACLE_SIZE : OBSTACLE_NO_FORM;
    if (attempt == ATTEMPT_UNSOLVED && !accelerator->proof.reason)
        accelerator->proof = proof_by_growth(shadow, &engine->state);
    return attempt;
}

static void conclude(Accelerator *accelerator, const Engine *engine, Schedule *schedule) {
    accelerator->leapt = NULL; // learning may drop a rule
    const Attempt attempt = learn(accelerator, engine);
    if (attempt != ATTEMPT_SOLVED) {
        repeats_back_off(accelerator->source, accelerator->followed, attempt == ATTEMPT_UNSOLVED);
        setbacks_note(&accelerator->setbacks, &accelerator->shadow, engine->state.program,
                      schedule->total);
    }
    accelerator->followed.period = 0;
    accelerator->work += schedule_note_solving(
        schedule, WORK_TERM * (Work)accelerator->shadow.algebra.work, attempt == ATTEMPT_SOLVED);
}

// Where the remainders of inner loops change from turn to turn, their quotients may not. That makes
// for shorter leaps, so it is the second choice: after a failure, or for an outline that persists.
static void follow_repeat(Accelerator *accelerator, const Engine *engine,
                          const Schedule *schedule) {
    Repeat repeat = repeats_find(accelerator->source = &accelerator->repeats);
    bool keeps_quotients = repeat.failures % 3 == 2;
    if (!repeat.period && accelerator->last_remainder) {
        repeat = repeats_find(accelerator->source = &accelerator->outlines);
        keeps_quotients = true;
        if (repeat.period && (repeat.failures < 3 ||
                              repeat.period < accelerator->clock - accelerator->last_remainder)) {
            repeats_back_off(accelerator->source, repeat, false);
            return;
        }
    }
    accelerator->followed = repeat;
    accelerator->symbols_left = repeat.period;
    if (repeat.period)
        shadow_begin(&accelerator->shadow, engine->state.pc, keeps_quotients,
                     (size_t)(schedule_solving_budget(schedule) / WORK_TERM));
}

// This comes before an advance rather than after it, so that the caller can look at the last leap.
static void review(Accelerator *accelerator, const Engine *engine, Schedule *schedule) {
    if (!accelerator->followed.period && schedule->solving.is_open)
        follow_repeat(accelerator, engine, schedule);
    else if (accelerator->followed.period &&
             (!accelerator->symbols_left || accelerator->shadow.algebra.has_failed))
        conclude(accelerator, engine, schedule);
}

static bool plan_with(Accelerator *accelerator, Rule *rule, const Engine *engine) {
    Leap *leap = &accelerator->leap;
    if (rule->skips) {
        rule->skips--;
        return false;
    }
    accelerator->work += WORK_PLAN;
    const bool applies = leap_plan(leap, rule, engine);
    if (rule_grows(rule) && !leap->fails_conditions) {
        rule->refusals = applies ? 0 : MIN(rule->refusals + 1, MOST_REFUSALS);
        rule->skips = (1U << rule->refusals) - 1;
    }
    return applies;
}

// A rule that has just run out is not tried again, unless it has new quotients.
static Rule *plan_leap(Accelerator *accelerator, const Engine *engine, const Value *limit) {
    const RuleSet *set = accelerator->rules[engine->state.pc];
    Leap *leap = &accelerator->leap;
    const Rule *spent = leap->is_cut ? NULL : accelerator->leapt;
    leap->is_too_large = false;
    for (size_t i = 0; set && i < set->count && !leap->is_too_large; i++) {
        Rule *rule = set->items[i];
        if ((spent && rule == spent && !spent->quotients.count) ||
            !plan_with(accelerator, rule, engine))
            continue;
        if (leap->is_endless && !accelerator->proof.reason)
            accelerator->proof = proof_by_rule(leap, &engine->state);
        if (!limit || leap_limit(leap, engine, *limit))
            return rule;
    }
    return NULL;
}

// What a loop around this one has to pin: the remainders, or for a rule with a ratio the count.
static uint64_t detail_of(Leap *leap) {
    if (leap->is_cut || rule_grows(leap->rule))
        return mpz_getlimbn(leap->turns, 0);
    leap_remainder(leap, leap->binomials[0]);
    return leap->remainders + mpz_getlimbn(leap->binomials[0], 0);
}

static Stop make_leap(Accelerator *accelerator, Engine *engine, Rule *rule) {
    Leap *leap = &accelerator->leap;
    if (leap->is_endless)
        return STOP_NEVER_HALTS;
    if (leap->is_cut)
        accelerator_lose_track(accelerator);
    if (accelerator->followed.period)
        shadow_leap(&accelerator->shadow, leap, engine);
    const uint64_t detail = detail_of(leap);
    const uint32_t before = (uint32_t)mpz_getlimbn(VIEW(engine->state.steps), 0);
    const size_t effort = engine->effort;
    if (!leap_make(leap, engine))
        return STOP_MEMORY_LIMIT;
    // The lowest bits of the step count tell how much was saved, unless that is very much.
    accelerator->saved = mpz_sizeinbase(leap->turns, 2) > 24
                             ? UINT32_MAX
                             : (uint32_t)mpz_getlimbn(VIEW(engine->state.steps), 0) - before;
    accelerator->saved *= engine->effort > effort ? WORK_LARGE_STEP : 1;
    accelerator->work += WORK_LEAP;
    rule->last_used = ++accelerator->clock;
    accelerator->last_remainder = detail ? accelerator->clock : accelerator->last_remainder;
    repeats_add(&accelerator->repeats, hash_word(rule->id + detail));
    repeats_add(&accelerator->outlines, rule->id);
    return STOP_NONE;
}

// The symbol of a step that has inner instructions tells which way it went through them.
static Stop make_step(Accelerator *accelerator, Engine *engine) {
    uint64_t symbol = 0;
    Stop stop = STOP_NONE;
    do {
        accelerator->work += WORK_WATCHED_STEP;
        symbol = hash_word(symbol + engine->state.pc + 1);
        stop = accelerator->followed.period ? shadow_step_part(&accelerator->shadow, engine)
                                            : engine_step_part(engine);
    } while (stop == STOP_NONE && state_is_inside_step(&engine->state));
    repeats_add(&accelerator->repeats, symbol);
    repeats_add(&accelerator->outlines, symbol);
    return stop;
}

Stop accelerator_advance(Accelerator *accelerator, Engine *engine, const Value *limit,
                         Schedule *schedule) {
    accelerator->work = accelerator->saved = 0;
    review(accelerator, engine, schedule);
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
    // Stepping would have had to do the arithmetic on large values too.
    const Work arithmetic = (Work)((engine->effort + accelerator->leap.effort) / BYTES_PER_WORK);
    engine->effort = accelerator->leap.effort = 0;
    schedule_note_search(schedule, accelerator->work + arithmetic,
                         accelerator->saved + (rule ? arithmetic : 0));
    return stop;
}

void accelerator_forget_failures(Accelerator *accelerator) {
    memset(accelerator->repeats.backoffs, 0, sizeof accelerator->repeats.backoffs);
    memset(accelerator->outlines.backoffs, 0, sizeof accelerator->outlines.backoffs);
    accelerator->setbacks.items.count = 0;
    accelerator->setbacks.noted = 0;
}

const Rule *accelerator_plan(Accelerator *accelerator, const Engine *engine, const Rule *spent) {
    const RuleSet *set = accelerator->rules[engine->state.pc];
    for (size_t i = 0; set && i < set->count; i++)
        if (set->items[i] != spent && !set->items[i]->quotients.count &&
            leap_plan(&accelerator->leap, set->items[i], engine))
            return set->items[i];
    return NULL;
}
