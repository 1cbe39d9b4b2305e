#include "accel/learning.h"

#include "accel/growth.h"
#include "accel/solve.h"

#include <assert.h>

enum { FEW_TURNS = 3 }; // a leap over fewer is no faster than their steps

typedef enum {
    ATTEMPT_SOLVED,
    ATTEMPT_BRIEF,    // the loop ended, or the shadow did; it may go better another time
    ATTEMPT_UNSOLVED, // the turn was followed to its end, and gave no rule that applies
} Attempt;

static void drop_stalest(RuleSet *set) {
    size_t stalest = 0;
    for (size_t i = 1; i < set->count; i++)
        if (set->items[i]->last_used < set->items[stalest]->last_used)
            stalest = i;
    rule_free(set->items[stalest]);
    set->count--;
    for (size_t i = stalest; i < set->count; i++)
        set->items[i] = set->items[i + 1];
}

// A loop can have any number of paths, so in a full set the least recently used rule makes room.
static void keep_rule(Accelerator *accelerator, Rule *rule) {
    assert(!accelerator->leapt); // it might be the one that is dropped
    if (!accelerator->rules[rule->head]) {
        accelerator->rules[rule->head] = NEW(RuleSet);
        PUSH(accelerator->heads, rule->head);
    }
    RuleSet *set = accelerator->rules[rule->head];
    if (set->count == RULES_PER_HEAD)
        drop_stalest(set);
    size_t at = set->count;
    for (; at > 0 && set->items[at - 1]->depth < rule->depth; at--)
        set->items[at] = set->items[at - 1];
    set->items[at] = rule;
    set->count++;
    accelerator->clock++;
    rule->last_used = accelerator->clock;
    rule->id = hash_word(~rule->last_used);
}

// A rule is tried on the state that the turn has left. One for a loop that is about to end is still
// kept, if it applies at all. One whose conditions fail there rests on a wrong guess.
static Attempt try_rule(Accelerator *accelerator, const Engine *engine, bool allows_growth) {
    Leap *leap = &accelerator->leap;
    Rule *rule = solve_loop(&accelerator->shadow, &engine->state, allows_growth);
    if (!rule)
        return ATTEMPT_UNSOLVED;
    const bool applies = leap_plan(leap, rule, engine);
    if (!applies) {
        rule_free(rule);
        return leap->fails_conditions || allows_growth ? ATTEMPT_UNSOLVED : ATTEMPT_BRIEF;
    }
    keep_rule(accelerator, rule);
    const bool is_long = leap->is_endless || mpz_cmp_ui(leap->turns, FEW_TURNS) >= 0;
    return is_long ? ATTEMPT_SOLVED : ATTEMPT_BRIEF;
}

// Tries for a polynomial rule, then for one with a ratio, and last for a proof that needs no rule.
static Attempt learn(Accelerator *accelerator, const Engine *engine) {
    Shadow *shadow = &accelerator->shadow;
    if (shadow->algebra.has_failed) {
        if (shadow->obstacle == OBSTACLE_PATH) // no instruction was to blame
            shadow->obstacle = OBSTACLE_SIZE;
        return ATTEMPT_BRIEF;
    }
    if (engine->state.pc != shadow->head ||
        !repeats_continue(accelerator->source, accelerator->followed))
        return ATTEMPT_BRIEF;
    Attempt attempt = try_rule(accelerator, engine, false);
    if (attempt == ATTEMPT_UNSOLVED && !shadow->keeps_quotients)
        attempt = try_rule(accelerator, engine, true);
    if (attempt != ATTEMPT_UNSOLVED)
        return attempt;
    const bool is_over_budget = shadow->algebra.work > shadow->algebra.budget;
    shadow->obstacle = is_over_budget ? OBSTACLE_SIZE : OBSTACLE_NO_FORM;
    if (!accelerator->proof.reason)
        accelerator->proof = proof_by_growth(shadow, &engine->state);
    return ATTEMPT_UNSOLVED;
}

void learning_conclude(Accelerator *accelerator, const Engine *engine, Schedule *schedule) {
    assert(accelerator->followed.period);
    accelerator->leapt = NULL; // learning may drop a rule
    const Attempt attempt = learn(accelerator, engine);
    if (attempt != ATTEMPT_SOLVED) {
        repeats_back_off(accelerator->source, accelerator->followed, attempt == ATTEMPT_UNSOLVED);
        unsolved_note(&accelerator->unsolved, &accelerator->shadow, engine->state.program,
                      schedule->total);
    }
    accelerator->followed.period = 0;
    const Work work = WORK_TERM * (Work)accelerator->shadow.algebra.work;
    accelerator->work += schedule_note_solving(schedule, work, attempt == ATTEMPT_SOLVED);
}
