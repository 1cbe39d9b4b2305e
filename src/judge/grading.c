#include "judge/grading.h"

enum { MOST_DIGITS_KEPT = 10000 };

const char *verdict_name(Verdict verdict) {
    static const char *const names[VERDICT_COUNT] = {"passed", "wrong", "never-halts", "limit",
                                                     "fault"};
    return names[verdict];
}

static char *keep_number(Value value) {
    Buffer text = {0};
    number_add_short(&text, VIEW(value), MOST_DIGITS_KEPT);
    return buffer_take(&text);
}

static bool is_expected(const Case *item, Value result) {
    Value expected = ZERO;
    const bool is_same = item->expected && value_parse(item->expected, &expected) == NUMBER_OK &&
                         value_equal(expected, result);
    value_clear(&expected);
    return is_same;
}

static Verdict judge(const Case *item, const Outcome *outcome) {
    switch (outcome->status) {
    case STATUS_HALTED:
        return is_expected(item, outcome->result) ? VERDICT_PASSED : VERDICT_WRONG;
    case STATUS_NEVER_HALTS:
        return item->expected ? VERDICT_NEVER_HALTS : VERDICT_PASSED;
    case STATUS_LIMIT:
    case STATUS_INTERRUPTED:
        return VERDICT_LIMIT;
    default:
        return VERDICT_FAULT;
    }
}

typedef struct {
    const Submission *submission;
    size_t index;
} GradingTask;

typedef struct {
    VECTOR(GradingTask) tasks;
    const Batch *batch;
} Grading;

static void grade_one(void *context, size_t index) {
    const Grading *grading = context;
    const GradingTask *task = &grading->tasks.items[index];
    const Case *item = &task->submission->cases->items[task->index];
    Outcome outcome = evaluate(task->submission->program, &item->inputs, &grading->batch->limits,
                               grading->batch->pace);
    Grade *grade = &task->submission->grades[task->index];
    *grade = (Grade){.verdict = judge(item, &outcome), .steps = keep_number(outcome.steps)};
    if (outcome.status == STATUS_HALTED)
        grade->actual = keep_number(outcome.result);
    else if (outcome.line && outcome.status != STATUS_NEVER_HALTS)
        grade->reason = text_format("%s (line %u)", outcome.message, outcome.line);
    else
        grade->reason = memory_copy_text(outcome.message);
    outcome_free(&outcome);
}

void grading_run(Submissions *submissions, const Batch *batch) {
    Grading grading = {.batch = batch};
    FOR_EACH (submission, *submissions) {
        if (submission->problem)
            continue;
        submission->grades = NEW_ARRAY(Grade, submission->cases->count);
        for (size_t i = 0; i < submission->cases->count; i++)
            PUSH(grading.tasks, (GradingTask){submission, i});
    }
    batch_run(batch, grading.tasks.count, grade_one, &grading);
    free(grading.tasks.items);
    FOR_EACH (submission, *submissions)
        for (size_t i = 0; submission->grades && i < submission->cases->count; i++)
            submission->counts[submission->grades[i].verdict]++;
}

typedef struct {
    const Cases *cases;
    const Program *reference;
    const Batch *batch;
    Outcome *outcomes;
} ReferenceRuns;

static void ask_one(void *context, size_t index) {
    const ReferenceRuns *runs = context;
    runs->outcomes[index] = evaluate(runs->reference, &runs->cases->items[index].inputs,
                                     &runs->batch->limits, runs->batch->pace);
}

static bool take_answer(Case *item, const Outcome *outcome, Buffer *why) {
    Buffer digits = {0};
    free(item->expected);
    item->expected = NULL;
    if (outcome->status == STATUS_HALTED) {
        value_print(&digits, outcome->result);
        item->expected = buffer_take(&digits);
    } else if (outcome->status != STATUS_NEVER_HALTS) {
        buffer_add(why, "the reference gives no answer for the inputs ");
        strings_join(&item->inputs, " ", why);
        buffer_format(why, ": %s", outcome->message);
        return false;
    }
    return true;
}

bool grading_ask_reference(Cases *cases, const Program *reference, const Batch *batch,
                           Buffer *why) {
    ReferenceRuns runs = {cases, reference, batch, NEW_ARRAY(Outcome, cases->count)};
    batch_run(batch, cases->count, ask_one, &runs);
    bool is_answered = true;
    for (size_t i = 0; i < cases->count; i++) {
        is_answered = is_answered && take_answer(&cases->items[i], &runs.outcomes[i], why);
        outcome_free(&runs.outcomes[i]);
    }
    free(runs.outcomes);
    return is_answered;
}

bool submission_has_passed(const Submission *submission) {
    return !submission->problem && submission->counts[VERDICT_PASSED] == submission->cases->count;
}

void submissions_free(Submissions *submissions) {
    FOR_EACH (submission, *submissions) {
        for (size_t i = 0; submission->grades && i < submission->cases->count; i++) {
            free(submission->grades[i].actual);
            free(submission->grades[i].steps);
            free(submission->grades[i].reason);
        }
        free(submission->grades);
        free(submission->problem);
        strings_free(&submission->warnings);
        free(submission->path);
        program_free(submission->program);
    }
    free(submissions->items);
}
