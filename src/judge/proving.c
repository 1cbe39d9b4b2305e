#include "judge/proving.h"

#include "explain/description.h"

static const double DESCRIBING_SECONDS = 0.25;
enum { LONGEST_FUNCTION = 300 };

typedef struct {
    Submissions *submissions;
    Subject reference;
    size_t arity;
    const Batch *batch;
} Proving;

static void add_case(const Proving *proving, Submission *submission) {
    Case item = {0};
    Buffer why = {0};
    const Batch alone = {.limits = proving->batch->limits, .pace = PACE_ACCELERATED, .jobs = 1};
    FOR_EACH (input, submission->counterexample)
        strings_add(&item.inputs, *input);
    if (!grading_ask_reference(&(Cases){&item, 1, 1}, proving->reference, &alone, &why)) {
        submission->equivalence = EQUIVALENCE_UNKNOWN;
        strings_free(&submission->counterexample);
        case_free(&item);
        buffer_free(&why);
        return;
    }
    item.name = memory_copy_text("counterexample");
    FOR_EACH (shared, *submission->cases)
        PUSH(submission->own_cases, *shared);
    PUSH(submission->own_cases, item);
    const size_t count = submission->own_cases.count;
    submission->cases = &submission->own_cases;
    submission->grades = memory_resize(submission->grades, count, sizeof(Grade));
    submission->grades[count - 1] =
        grading_grade(submission->program, &item, &item.inputs, &alone.limits, alone.pace);
    submission->counts[submission->grades[count - 1].verdict]++;
}

// A case that it gets wrong refutes it too.
static void take_failure(Submission *submission) {
    size_t index = 0;
    if (!submission_smallest_failures(submission, &index, 1) ||
        submission->grades[index].verdict == VERDICT_LIMIT)
        return;
    submission->equivalence = EQUIVALENCE_REFUTED;
    FOR_EACH (input, submission->cases->items[index].inputs)
        strings_add(&submission->counterexample, *input);
}

static void prove_one(void *context, size_t index) {
    const Proving *proving = context;
    Submission *submission = &proving->submissions->items[index];
    const Limits *given = &proving->batch->limits;
    const Limits limits = {.seconds = given->seconds > 0 ? given->seconds : CLAIM_SECONDS,
                           .interrupt = given->interrupt};
    submission->equivalence = EQUIVALENCE_UNKNOWN;
    if (submission->problem)
        return;
    take_failure(submission);
    if (submission->counterexample.count)
        return;
    submission->equivalence =
        equivalence_decide(&(Claim){{{submission->program}, proving->reference}, proving->arity},
                           &limits, &submission->counterexample);
    if (submission->equivalence == EQUIVALENCE_REFUTED)
        add_case(proving, submission);
}

void proving_run(Submissions *submissions, Subject reference, size_t arity, const Batch *batch) {
    batch_run(batch, submissions->count, prove_one,
              &(Proving){submissions, reference, arity, batch});
}

static void describe_one(void *context, size_t index) {
    const Proving *proving = context;
    Submission *submission = &proving->submissions->items[index];
    if (submission->problem || submission_has_passed(submission) ||
        explore_refusal(submission->program))
        return;
    const Limits limits = {.seconds = DESCRIBING_SECONDS,
                           .interrupt = proving->batch->limits.interrupt};
    Description description =
        describe(submission->program, proving->arity, STYLE_READABLE, &limits);
    Buffer text = {0};
    FOR_EACH (clause, description.clauses) {
        buffer_format(&text, "%s%s ", text.length ? "; " : "", clause_answer(clause));
        clause_add_condition(clause, &text);
        buffer_trim(&text);
    }
    if (description.clauses.items[0].status != STATUS_LIMIT && text.length <= LONGEST_FUNCTION)
        submission->function = buffer_take(&text);
    buffer_free(&text);
    description_free(&description);
}

void proving_describe(Submissions *submissions, size_t arity, const Batch *batch) {
    if (arity && arity <= MOST_INPUTS)
        batch_run(batch, submissions->count, describe_one,
                  &(Proving){submissions, .arity = arity, .batch = batch});
}
