// Slips in a program's conventions, which are found by running it again under others.
#include "judge/slips.h"

#include "core/inputs.h"
#include "load/load.h"
#include "program/registers.h"
#include "run/alternatives.h"

#include <math.h>

// A reading under which the program is right is seldom slow, and many others run to their limit.
static const double TRIAL_SECONDS = 0.05;
enum { TRIAL_SHARE = 64 }; // of a run's work, where that takes the place of the clock

static Limits trial_limits(Limits limits) {
    if (limits.work)
        limits.work = limits_share(&limits, 1, TRIAL_SHARE).work;
    else
        limits.seconds = limits.seconds > 0 ? fmin(limits.seconds, TRIAL_SECONDS) : TRIAL_SECONDS;
    return limits;
}

// One reading of the program, on all the cases. Any register may turn out to hold the result.
typedef struct {
    const Program *program;
    bool swaps_inputs;
    const Case *item;
    Values holders; // the registers that have held the result in every case so far
} Trial;

static void keep_holders(void *context, const Run *run) {
    const State *state = &run->engine.state;
    Trial *trial = context;
    Value expected = ZERO;
    value_parse(trial->item->expected, &expected);
    size_t kept = 0;
    FOR_EACH (number, trial->holders) {
        if (value_equal(state_get(state, *number), expected))
            trial->holders.items[kept++] = *number;
        else
            value_clear(number);
    }
    trial->holders.count = kept;
    value_clear(&expected);
}

static bool passes_case(Trial *trial, const Case *item, const Limits *limits, Pace pace) {
    char *swapped[2] = {0};
    Strings inputs = item->inputs;
    if (trial->swaps_inputs) {
        swapped[0] = inputs.items[1];
        swapped[1] = inputs.items[0];
        inputs.items = swapped;
    }
    if (!item->expected || item->checks.count || item->out) {
        Grade grade = grading_grade(trial->program, item, &inputs, limits, pace);
        grade_free(&grade);
        return grade.verdict == VERDICT_PASSED;
    }
    trial->item = item;
    Outcome outcome = evaluate_and_inspect(trial->program, &inputs, limits, pace,
                                           (Inspector){keep_holders, trial});
    const bool has_halted = outcome.status == STATUS_HALTED;
    outcome_free(&outcome);
    return has_halted && trial->holders.count;
}

static void add_out_if_needed(const Trial *trial, Buffer *options) {
    FOR_EACH (number, trial->holders)
        if (value_equal(*number, trial->program->result))
            return;
    buffer_add(options, options->length ? " --out " : "--out ");
    program_add_register(trial->program, trial->holders.items[0], options);
}

// A case that it failed comes first, since most trials end there.
static char *try_reading(const Submission *submission, const Settings *changes, bool swaps_inputs,
                         const Batch *batch) {
    Program *reread =
        changes->count ? program_reread(submission->program, changes, NULL, NULL) : NULL;
    const Program *program = changes->count ? reread : submission->program;
    if (!program)
        return NULL;
    const Limits limits = trial_limits(batch->limits);
    Trial trial = {program, swaps_inputs, .holders = program_named_registers(program)};
    PUSH(trial.holders, value_copy(program->result));
    const Cases *cases = submission->cases;
    size_t failed = 0;
    submission_smallest_failures(submission, &failed, 1);
    bool passes = passes_case(&trial, &cases->items[failed], &limits, batch->pace);
    for (size_t i = 0; i < cases->count && passes; i++)
        passes = passes_case(&trial, &cases->items[i], &limits, batch->pace);
    Buffer options = {0};
    alternative_add_options(changes, &options);
    if (passes)
        add_out_if_needed(&trial, &options);
    char *slip = passes && (options.length || swaps_inputs)
                     ? text_format("passes with %s%s%s", buffer_text(&options),
                                   options.length && swaps_inputs ? " and " : "",
                                   swaps_inputs ? "the inputs swapped" : "")
                     : NULL;
    buffer_free(&options);
    values_free(&trial.holders);
    program_free(reread);
    return slip;
}

// 0 unless every case has the same number of inputs, and all are plain.
static size_t arity_of(const Cases *cases) {
    FOR_EACH (item, *cases)
        if (item->inputs.count != cases->items[0].inputs.count ||
            inputs_count_plain(&item->inputs) != item->inputs.count)
            return 0;
    return cases->items[0].inputs.count;
}

// The fewest changes are tried first.
static char *find_reading(const Submission *submission, bool may_swap, const Batch *batch) {
    const size_t arity = arity_of(submission->cases);
    Alternatives alternatives = alternatives_of(submission->program, arity, true);
    char *slip = NULL;
    for (int swaps = 0; swaps <= (arity == 2 && may_swap) && !slip; swaps++)
        for (size_t i = 0; i <= alternatives.count && !slip; i++)
            slip = try_reading(submission, i ? &alternatives.items[i - 1] : &(Settings){0}, swaps,
                               batch);
    alternatives_free(&alternatives);
    return slip;
}

// A pattern names inputs, so it is sought among the cases that the author may see. `is_narrow` says
// that the failures have one, or are all hidden.
static char *find_shown_pattern(const Submission *submission, bool *is_narrow) {
    Shown shown;
    submission_show(submission, &shown);
    const bool are_hidden = submission_has_passed(&shown.submission);
    char *pattern = are_hidden ? NULL : slips_find_pattern(&shown.submission);
    *is_narrow = are_hidden || pattern;
    shown_free(&shown);
    return pattern;
}

typedef struct {
    Submissions *submissions;
    const Batch *batch;
} Search;

static void find_slip(void *context, size_t index) {
    const Search *search = context;
    Submission *submission = &search->submissions->items[index];
    if (submission->problem || submission_has_passed(submission))
        return;
    // A counterexample is the smallest failure that a search found, so it is no sample of the
    // inputs. Another reading may steer round it, and be just as wrong.
    if (submission->own_cases.count)
        return;
    bool is_narrow = false;
    char *pattern = find_shown_pattern(submission, &is_narrow);
    // If most cases pass as they are, swapping the inputs only steers around the faulty region.
    const bool may_swap =
        !is_narrow || 2 * submission->counts[VERDICT_PASSED] <= submission->cases->count;
    if (!submission->program->machine->has_tapes && submission->program->count)
        submission->slip = find_reading(submission, may_swap, search->batch);
    if (submission->slip)
        free(pattern);
    else
        submission->slip = pattern;
}

void slips_find(Submissions *submissions, const Batch *batch) {
    batch_run(batch, submissions->count, find_slip, &(Search){submissions, batch});
}
