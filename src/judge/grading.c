#include "judge/grading.h"

#include "program/machine.h"
#include "program/registers.h"
#include "run/on_tapes.h"
#include "tape/checks.h"
#include "text/unicode.h"

#include <math.h>
#include <string.h>

enum { MOST_DIGITS_KEPT = 10000, SHARE_OF_ONE_CASE = 4 };
static const double LARGE_INPUT = 1e100;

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

typedef struct {
    const Case *item;
    bool is_right;
    Buffer actual;
    Buffer why; // it cannot be told
    bool is_no_number;
} Inspection;

// `name` is NULL for the program's result.
static void inspect_register(Inspection *inspection, const State *state, const char *name,
                             const char *expected) {
    Value actual = ZERO;
    Value wanted = ZERO;
    Buffer *why = &inspection->why;
    if (name && program_parse_register(state->program, name, &wanted))
        value_set(&actual, state_get(state, wanted));
    else if (name && !why->length)
        program_explain_no_register(state->program, name, why);
    else if (!name && !state_result(state, &actual) && !why->length)
        buffer_add(why, RESULT_TOO_LARGE);
    inspection->is_right &=
        expected && value_parse(expected, &wanted) == NUMBER_OK && value_equal(wanted, actual);
    number_add_short(&inspection->actual, VIEW(actual), MOST_DIGITS_KEPT);
    value_clear(&actual);
    value_clear(&wanted);
}

static void inspect_tapes(Inspection *inspection, const TapeRun *tapes, const char *check) {
    Buffer actual = {0};
    Buffer why = {0};
    inspection->is_right &= tape_run_check(tapes, check, &actual, &why);
    text_add_clipped(&inspection->actual, buffer_text(&actual), MOST_DIGITS_KEPT);
    if (!inspection->why.length)
        buffer_add(&inspection->why, buffer_text(&why));
    buffer_free(&actual);
    buffer_free(&why);
}

static void inspect_check(Inspection *inspection, const Run *run, const char *check) {
    char *name = text_copy_part(check, strcspn(check, "="));
    const bool is_verdict = case_check_is_verdict(check);
    buffer_add(&inspection->actual, inspection->actual.length ? " " : "");
    if (!is_verdict)
        buffer_format(&inspection->actual, "%s=", name);
    if (run->tapes && tape_knows_check(check))
        inspect_tapes(inspection, run_tapes(run), check);
    else if (!is_verdict)
        inspect_register(inspection, &run->engine.state, name, strchr(check, '=') + 1);
    else if (!inspection->why.length)
        buffer_add(&inspection->why, CASE_NO_VERDICT);
    free(name);
}

static void inspect(void *context, const Run *run) {
    Inspection *inspection = context;
    const Case *item = inspection->item;
    const TapeTable *table = run->engine.state.program->table;
    if (item->expected || !item->checks.count)
        inspect_register(inspection, &run->engine.state, item->out, item->expected);
    if (item->expected && table && table->input.is_unary)
        inspection->is_no_number = !tape_run_holds_number(run_tapes(run));
    FOR_EACH (check, item->checks)
        inspect_check(inspection, run, *check);
    if (item->forbids_rejection && table && inspection->is_right &&
        tape_run_acceptance(run_tapes(run)) == ACCEPTANCE_REJECTED) {
        inspection->is_right = false;
        buffer_add(&inspection->actual, " in a state that rejects");
    }
}

static Verdict judge(const Inspection *inspection, const Outcome *outcome) {
    switch (outcome->status) {
    case STATUS_HALTED:
        return inspection->why.length ? VERDICT_FAULT
               : inspection->is_right ? VERDICT_PASSED
                                      : VERDICT_WRONG;
    case STATUS_NEVER_HALTS:
        return case_expects_halt(inspection->item) ? VERDICT_NEVER_HALTS : VERDICT_PASSED;
    case STATUS_LIMIT:
    case STATUS_INTERRUPTED:
        return VERDICT_LIMIT;
    default:
        return VERDICT_FAULT;
    }
}

Grade grading_grade(const Program *program, const Case *item, const Strings *inputs,
                    const Limits *limits, Pace pace) {
    Inspection inspection = {item, true};
    Outcome outcome =
        evaluate_and_inspect(program, inputs, limits, pace, (Inspector){inspect, &inspection});
    Grade grade = {.verdict = judge(&inspection, &outcome),
                   .steps = keep_number(outcome.steps),
                   .is_no_number = inspection.is_no_number};
    if (outcome.is_on_tapes)
        grade.code_steps = keep_number(outcome.code_steps);
    if (inspection.why.length)
        grade.reason = buffer_take(&inspection.why);
    else if (outcome.status == STATUS_HALTED)
        grade.actual = buffer_take(&inspection.actual);
    else if (outcome.line && outcome.status != STATUS_NEVER_HALTS)
        grade.reason = text_format("%s (line %u)", outcome.message, outcome.line);
    else
        grade.reason = memory_copy_text(outcome.message);
    buffer_free(&inspection.actual);
    buffer_free(&inspection.why);
    outcome_free(&outcome);
    return grade;
}

void grade_free(Grade *grade) {
    free(grade->actual);
    free(grade->steps);
    free(grade->code_steps);
    free(grade->reason);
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
    const Submission *submission = grading->tasks.items[index].submission;
    const size_t at = grading->tasks.items[index].index;
    const Case *item = &submission->cases->items[at];
    submission->grades[at] = grading_grade(submission->program, item, &item->inputs,
                                           &grading->batch->limits, grading->batch->pace);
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

void grading_run_within(Submission *submission, const Limits *limits) {
    Budget budget = budget_begin(limits);
    submission->grades = NEW_ARRAY(Grade, submission->cases->count);
    for (size_t i = 0; i < submission->cases->count; i++) {
        const Case *item = &submission->cases->items[i];
        Grade *grade = &submission->grades[i];
        const Work before = budget.spent;
        const Work share = MAX((limits->work - before) / SHARE_OF_ONE_CASE, 1);
        const Limits each =
            budget_allow(&budget, (Limits){.work = share, .memory = limits->memory});
        *grade = grading_grade(submission->program, item, &item->inputs, &each, PACE_ACCELERATED);
        if (grade->verdict == VERDICT_LIMIT && budget.spent - before >= share) {
            free(grade->reason);
            grade->reason = memory_copy_text("it had not halted when the work allowed was used up");
        }
        submission->counts[grade->verdict]++;
    }
}

typedef struct {
    const Case *cases;
    Subject task;
    const Batch *batch;
    Sample *samples;
} Sampling;

static void sample_one(void *context, size_t index) {
    const Sampling *sampling = context;
    sampling->samples[index] = sample_take(sampling->task, &sampling->cases[index].inputs,
                                           &sampling->batch->limits, sampling->batch->pace);
}

Demand grading_ask_reference(Cases *cases, size_t given, Subject reference, Answers answers,
                             const Batch *batch, Buffer *why) {
    const size_t count = cases->count - given;
    Case *asked = cases->items + given;
    Sample *samples = NEW_ARRAY(Sample, count);
    batch_run(batch, count, sample_one, &(Sampling){asked, reference, batch, samples});
    const DemandQuestion question = {reference, cases, answers, samples, count};
    const Demand demand = demand_choose(&question, &batch->limits);
    for (size_t i = 0; i < count; i++) {
        if (!why->length && !demand_apply(demand, &samples[i], &asked[i])) {
            buffer_add(why, "the reference gives no answer for the inputs ");
            strings_join(&asked[i].inputs, " ", why);
            buffer_format(why, ": %s", samples[i].outcome.message);
        }
        sample_free(&samples[i]);
    }
    free(samples);
    return demand;
}

// A run that reaches a limit shows nothing against it.
bool grading_check_reference(const Program *reference, const Batch *batch, Buffer *why) {
    for (size_t i = 0; i < reference->cases.count && !why->length; i++) {
        const Case *item = &reference->cases.items[i];
        Grade grade = grading_grade(reference, item, &item->inputs, &batch->limits, batch->pace);
        if (grade.verdict != VERDICT_PASSED && grade.verdict != VERDICT_LIMIT) {
            buffer_format(why,
                          "nothing is marked, since the reference %s fails its own line '@expect ",
                          reference->source->name);
            case_add(item, why);
            buffer_format(why, "': %s%.200s", grade.actual ? "it gives " : "",
                          grade.actual ? grade.actual : grade.reason);
        }
        grade_free(&grade);
    }
    return !why->length;
}

static bool can_be_asked(const Case *item, Subject reference) {
    const size_t count = item->inputs.count;
    if (item->out || (item->checks.count && !item->expected && !case_verdict(item)))
        return false;
    if (reference.program && reference.program->machine->has_tapes)
        return true;
    FOR_EACH (input, item->inputs)
        if (!text_is_number(*input))
            return false;
    return reference.program || (count >= formula_arity(reference.formula) && count <= MOST_INPUTS);
}

// A task without tapes has 1 for accepting, and 0 for rejecting. Any other value is no verdict.
static void contradict_verdict(const char *verdict, const Outcome *outcome, Buffer *text) {
    const bool accepts = strcmp(verdict, "accept") == 0;
    if (!outcome->is_on_tapes && value_equal(outcome->result, accepts ? ZERO : ONE))
        buffer_format(text, "gives %d", !accepts);
    else if (outcome->is_on_tapes && !outcome->acceptance)
        buffer_add(text, "has no state that accepts");
    else if (outcome->is_on_tapes && accepts != (outcome->acceptance == ACCEPTANCE_ACCEPTED))
        buffer_format(text, "%ss it", acceptance_name(outcome->acceptance));
}

char *grading_find_contradiction(const Case *item, Subject reference, const Limits *limits) {
    if (!can_be_asked(item, reference))
        return NULL;
    Outcome outcome = subject_evaluate(reference, &item->inputs, limits);
    Buffer text = {0};
    Value expected = ZERO;
    const bool expects_value =
        item->expected && value_parse(item->expected, &expected) == NUMBER_OK;
    const char *verdict = case_verdict(item);
    if (outcome.status == STATUS_HALTED && verdict && (outcome.is_on_tapes || !expects_value)) {
        contradict_verdict(verdict, &outcome, &text);
    } else if (outcome.status == STATUS_HALTED) {
        if (!expects_value || !value_equal(expected, outcome.result)) {
            buffer_add(&text, "gives ");
            value_print_short(&text, outcome.result);
        }
    } else if (outcome.status == STATUS_NEVER_HALTS) {
        if (expects_value || verdict)
            buffer_add(&text, reference.program ? "never halts" : "is undefined there");
    } else if (outcome.status == STATUS_FAULT || outcome.status == STATUS_INVALID) {
        buffer_format(&text, "has no answer: %s", outcome.message);
    }
    value_clear(&expected);
    outcome_free(&outcome);
    return text.data;
}

double submission_score(const Submission *submission, bool of_all) {
    double score = 0;
    for (size_t i = 0; i < submission->cases->count; i++)
        if (of_all || (submission->grades && submission->grades[i].verdict == VERDICT_PASSED))
            score += case_weight(&submission->cases->items[i]);
    return score;
}

// The sum of the inputs, roughly. What is not plain digits counts as large, and is not worked out.
static double size_of(const Case *item) {
    double size = 0;
    FOR_EACH (input, item->inputs) {
        char *end = NULL;
        const char *digits = strchr(*input, '=') ? strchr(*input, '=') + 1 : *input;
        const double number = fabs(strtod(digits, &end));
        size += *end || !(number < LARGE_INPUT) ? LARGE_INPUT : number;
    }
    return size;
}

size_t submission_smallest_failures(const Submission *submission, size_t *indexes, size_t most) {
    const Case *cases = submission->cases->items;
    size_t count = 0;
    for (size_t i = 0; submission->grades && i < submission->cases->count; i++) {
        if (submission->grades[i].verdict == VERDICT_PASSED)
            continue;
        size_t at = count;
        for (; at > 0 && size_of(&cases[i]) < size_of(&cases[indexes[at - 1]]); at--)
            if (at < most)
                indexes[at] = indexes[at - 1];
        if (at < most)
            indexes[at] = i;
        count += count < most;
    }
    return count;
}

void submission_show(const Submission *submission, Shown *shown) {
    Submission *view = &shown->submission;
    *shown = (Shown){*submission};
    view->cases = &shown->cases;
    view->grades = NEW_ARRAY(Grade, submission->cases->count);
    memset(view->counts, 0, sizeof view->counts);
    for (size_t i = 0; i < submission->cases->count; i++) {
        if (submission->cases->items[i].is_hidden)
            continue;
        view->grades[shown->cases.count] = submission->grades[i];
        view->counts[submission->grades[i].verdict]++;
        PUSH(shown->cases, submission->cases->items[i]);
    }
}

void shown_free(Shown *shown) {
    free(shown->submission.grades);
    free(shown->cases.items);
}

bool submission_has_passed(const Submission *submission) {
    return !submission->problem && submission->counts[VERDICT_PASSED] == submission->cases->count;
}

bool submission_is_wrong(const Submission *submission) {
    const size_t *counts = submission->counts;
    return counts[VERDICT_WRONG] || counts[VERDICT_NEVER_HALTS] || counts[VERDICT_FAULT];
}

void submission_drop_grades(Submission *submission) {
    for (size_t i = 0; submission->grades && i < submission->cases->count; i++)
        grade_free(&submission->grades[i]);
    free(submission->grades);
    submission->grades = NULL;
    memset(submission->counts, 0, sizeof submission->counts);
    strings_free(&submission->counterexample);
    if (submission->own_cases.count)
        case_free(&LAST(submission->own_cases));
    free(submission->own_cases.items);
    submission->own_cases = (Cases){0};
}

void submission_withhold(Submission *submission, const Cases *cases, char *problem) {
    submission_drop_grades(submission);
    submission->cases = cases;
    submission->problem = problem;
    submission->is_undecided = true;
    submission->equivalence = EQUIVALENCE_UNKNOWN;
}

void submission_free(Submission *submission) {
    submission_drop_grades(submission);
    free(submission->problem);
    strings_free(&submission->warnings);
    free(submission->diagnostics);
    free(submission->slip);
    free(submission->function);
    free(submission->caveat);
    free(submission->path);
    program_free(submission->loaded);
}

void submissions_free(Submissions *submissions) {
    FOR_EACH (submission, *submissions)
        submission_free(submission);
    free(submissions->items);
}

bool submission_fails(const Submission *submission, size_t index) {
    return submission->grades[index].verdict != VERDICT_PASSED;
}

size_t submission_graded(const Submission *submission) {
    return submission->problem ? 0 : submission->cases->count;
}

const char *submission_status(const Submission *submission) {
    if (submission->is_undecided)
        return "undecided";
    if (submission->problem)
        return submission->program ? "no-cases" : "unreadable";
    return submission_has_passed(submission) ? "passed" : "failed";
}
