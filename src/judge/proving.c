#include "judge/proving.h"

#include "explain/description.h"
#include "explain/ruling.h"

static const double DESCRIBING_SECONDS = 0.25;
enum { DESCRIBING_SHARE = 8 }; // of a run's work, where that takes the place of the clock
enum { LONGEST_FUNCTION = 300 };

typedef struct {
    Submissions *submissions;
    Subject reference;
    const Signature *signature;
    const Batch *batch;
} Proving;

static void add_case(const Proving *proving, Submission *submission) {
    Case item = {0};
    Buffer why = {0};
    const Batch alone = {.limits = proving->batch->limits, .pace = PACE_ACCELERATED, .jobs = 1};
    FOR_EACH (input, submission->counterexample)
        strings_add(&item.inputs, *input);
    grading_ask_reference(&(Cases){&item, 1, 1}, 0, proving->reference, ANSWERS_ON_REGISTERS,
                          &alone, &why);
    if (why.length) {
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

// The submission is right for the teacher's inputs, but takes more.
static char *describe_excess(const Proving *proving, const Ruling *wider) {
    Buffer text = {0};
    buffer_format(&text, "It takes more inputs than the %zu asked for, and ",
                  signature_count(proving->signature));
    if (wider->equivalence == EQUIVALENCE_REFUTED) {
        buffer_add(&text, "gives another answer at ");
        ruling_add_inputs(&wider->counterexample, &text);
    } else {
        buffer_add(&text, "no proof covers them all");
    }
    buffer_add(&text, ". It is right if the others stay 0");
    if (proving->signature->arity)
        buffer_format(&text, ", as with --arity %zu", proving->signature->arity);
    buffer_add_char(&text, '.');
    return text.data;
}

// For a submission that is proved right for the teacher's inputs.
static void look_further(const Proving *proving, const Question *question, const Limits *limits,
                         Submission *submission) {
    const Signature *signature = proving->signature;
    if (submission->signature.arity == signature->arity) {
        submission->caveat = ruling_doubt(question, signature, limits);
        return;
    }
    Ruling wider = ruling_make_wider(question, signature, submission->signature.arity, limits);
    if (wider.equivalence != EQUIVALENCE_PROVED) {
        submission->equivalence = EQUIVALENCE_UNKNOWN;
        submission->caveat = describe_excess(proving, &wider);
    }
    ruling_free(&wider);
}

static void prove_one(void *context, size_t index) {
    const Proving *proving = context;
    Submission *submission = &proving->submissions->items[index];
    submission->equivalence = EQUIVALENCE_UNKNOWN;
    if (submission->problem)
        return;
    take_failure(submission);
    if (submission->equivalence != EQUIVALENCE_REFUTED) {
        const Question question = {{{submission->program}, proving->reference}};
        const Limits limits = ruling_limits(&proving->batch->limits);
        const Ruling ruling = ruling_make(&question, proving->signature, &limits);
        submission->equivalence = ruling.equivalence;
        submission->counterexample = ruling.counterexample;
        submission->caveat = ruling.obstacle;
        if (ruling.equivalence == EQUIVALENCE_PROVED)
            look_further(proving, &question, &limits, submission);
        else if (ruling.equivalence == EQUIVALENCE_REFUTED)
            add_case(proving, submission);
    }
    if (submission->equivalence == EQUIVALENCE_REFUTED)
        submission->signature = *proving->signature;
}

void proving_run(Submissions *submissions, Subject reference, const Signature *signature,
                 const Batch *batch) {
    batch_run(batch, submissions->count, prove_one,
              &(Proving){submissions, reference, signature, batch});
}

static void describe_one(void *context, size_t index) {
    const Proving *proving = context;
    Submission *submission = &proving->submissions->items[index];
    if (submission->problem || submission_has_passed(submission) ||
        explore_refusal(submission->program))
        return;
    Limits limits = limits_share(&proving->batch->limits, 1, DESCRIBING_SHARE);
    if (!limits.work)
        limits.seconds = DESCRIBING_SECONDS;
    Description description =
        describe(submission->program, proving->signature->arity, STYLE_READABLE, &limits);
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
                  &(Proving){submissions, .signature = &(Signature){arity}, .batch = batch});
}
