#include "explain/equivalence.h"

#include "run/evaluate.h"

#include <math.h>

enum { POINTS_TRIED = 64, POINTS_TRIED_IF_UNKNOWN = 16, MEMORY = 64 << 20, RUNS_IN_THE_TIME = 8 };

const char *equivalence_name(Equivalence equivalence) {
    static const char *const names[] = {NULL, "proved", "refuted", "unknown"};
    return names[equivalence];
}

Outcome subject_evaluate(Subject subject, const Strings *inputs, const Limits *limits) {
    if (subject.program)
        return evaluate(subject.program, inputs, limits, PACE_ACCELERATED);
    Outcome outcome = {0};
    outcome.status = formula_value_at(subject.formula, inputs, &outcome.result);
    if (outcome.status == STATUS_FAULT || outcome.status == STATUS_LIMIT)
        outcome.message =
            memory_copy_text(outcome.status == STATUS_FAULT
                                 ? "the formula's value is not a whole number; use floor or div"
                                 : "the formula's value is too large, or not a whole number");
    return outcome;
}

static bool statuses_agree(const Claim *claim, Status a, Status b) {
    return claim->faults_agree ? (a == STATUS_HALTED) == (b == STATUS_HALTED)
                               : a == b && a != STATUS_FAULT;
}

static bool is_proved(const Claim *claim, const Leaf *leaf) {
    const Behaviour *a = &leaf->behaviours[0];
    const Behaviour *b = &leaf->behaviours[1];
    return a->status != STATUS_LIMIT && statuses_agree(claim, a->status, b->status) &&
           (a->status != STATUS_HALTED || poly_equal(a->result, b->result));
}

static Outcome evaluate_at(Subject subject, const Strings *inputs, const Limits *limits) {
    if (subject.program)
        return probe_run(subject.program, inputs, limits);
    return subject_evaluate(subject, inputs, limits);
}

// Where the second has no proper answer, there is nothing to hold against the first.
static bool differ_at(const Claim *claim, const Strings *inputs, const Limits *limits) {
    Outcome a = evaluate_at(claim->subjects[0], inputs, limits);
    Outcome b = evaluate_at(claim->subjects[1], inputs, limits);
    const bool differ =
        a.status < STATUS_LIMIT && b.status < STATUS_LIMIT &&
        (claim->faults_agree || b.status != STATUS_FAULT) &&
        (!statuses_agree(claim, a.status, b.status) || !value_equal(a.result, b.result));
    outcome_free(&a);
    outcome_free(&b);
    return differ;
}

static size_t points_to_try(const Leaf *leaf) {
    if (!leaf->dimension)
        return 1;
    return leaf->behaviours[0].status == STATUS_LIMIT ? POINTS_TRIED_IF_UNKNOWN : POINTS_TRIED;
}

// Polynomials that differ do so at some small point. `best` is the smallest one so far.
static void search(const Claim *claim, const Space *space, const Leaf *leaf, Budget *budget,
                   Strings *best) {
    const size_t count = points_to_try(leaf);
    Limits share = limits_share(&budget->limits, 1, RUNS_IN_THE_TIME);
    share.memory = MEMORY;
    for (size_t index = 0; index < count && !budget_is_spent(budget); index++) {
        const Limits each = budget_allow(budget, share);
        Strings inputs = region_sample(space, &leaf->valuation.region, index);
        const double to_beat = best->count ? region_sample_size(best) : INFINITY;
        if (region_sample_size(&inputs) < to_beat && differ_at(claim, &inputs, &each)) {
            strings_free(best);
            *best = inputs;
        } else {
            strings_free(&inputs);
        }
    }
}

// Both subjects are explored together, so that each leaf has a finding for both. The claim is
// proved if those agree in every leaf. A leaf in which they do not proves nothing by itself, since
// a finding may be "unknown"; only real runs that differ refute the claim.
Equivalence equivalence_decide(const Claim *claim, const Limits *limits, Strings *counterexample) {
    for (size_t i = 0; i < 2; i++)
        if (claim->subjects[i].program && explore_refusal(claim->subjects[i].program))
            return EQUIVALENCE_UNKNOWN;
    if (!claim->arity || claim->arity > MOST_INPUTS)
        return EQUIVALENCE_UNKNOWN;
    Exploration exploration;
    explore(&exploration, claim->subjects, 2, claim->arity, limits);
    Budget budget = budget_begin(limits);
    bool are_all_proved = true;
    FOR_EACH (leaf, exploration.leaves) {
        if (is_proved(claim, leaf))
            continue;
        are_all_proved = false;
        search(claim, &exploration.space, leaf, &budget, counterexample);
    }
    exploration_free(&exploration);
    if (are_all_proved)
        return EQUIVALENCE_PROVED;
    return counterexample->count ? EQUIVALENCE_REFUTED : EQUIVALENCE_UNKNOWN;
}
