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
} Question;

typedef struct {
    VECTOR(Question) questions;
    const Batch *batch;
} Exam;

static void grade_one(void *context, size_t index) {
    const Exam *exam = context;
    const Question *question = &exam->questions.items[index];
    const Case *item = &question->submission->cases->items[question->index];
    Outcome outcome = evaluate(question->submission->program, &item->inputs, &exam->batch->limits,
                               exam->batch->pace);
    Grade *grade = &question->submission->grades[question->index];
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
    Exam exam = {.batch = batch};
    FOR_EACH (submission, *submissions) {
        if (submission->problem)
            continue;
        submission->grades = NEW_ARRAY(Grade, submission->cases->count);
        for (size_t i = 0; i < submission->cases->count; i++)
            PUSH(exam.questions, (Question){submission, i});
    }
    batch_run(batch, exam.questions.count, grade_one, &exam);
    free(exam.questions.items);
    FOR_EACH (submission, *submissions)
        for (size_t i = 0; submission->grades && i < submission->cases->count; i++)
            submission->counts[submission->grades[i].verdict]++;
}

typedef struct {
    const Cases *cases;
    const Program *reference;
    const Batch *batch;
    Outcome *outcomes;
} Consultation;

static void ask_one(void *context, size_t index) {
    const Consultation *consultation = context;
    consultation->outcomes[index] =
        evaluate(consultation->reference, &consultation->cases->items[index].inputs,
                 &consultation->batch->limits, consultation->batch->pace);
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
    Consultation consultation = {cases, reference, batch, NEW_ARRAY(Outcome, cases->count)};
    batch_run(batch, cases->count, ask_one, &consultation);
    bool is_answered = true;
    for (size_t i = 0; i < cases->count; i++) {
        is_answered = is_answered && take_answer(&cases->items[i], &consultation.outcomes[i], why);
        outcome_free(&consultation.outcomes[i]);
    }
    free(consultation.outcomes);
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
