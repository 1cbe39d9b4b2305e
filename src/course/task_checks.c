#include "course/task_checks.h"

#include "course/rules.h"
#include "explain/ruling.h"

enum { SHARE_OF_A_CHECK = 8 };

static Limits limits_of_check(const Limits *limits) {
    return limits_share_keeping_memory(limits, SHARE_OF_A_CHECK);
}

static bool check_against(Subject subject, const Case *item, Span span, const Limits *limits,
                          Diagnostics *diagnostics) {
    const bool exists = subject.program || subject.formula->count;
    char *other = exists ? grading_find_contradiction(item, subject, limits) : NULL;
    if (!other)
        return true;
    Buffer text = {0};
    case_add(item, &text);
    report_error(diagnostics, span, "the case '%.80s' is wrong: the %s %s", text.data,
                 subject.program ? "reference" : "function", other);
    buffer_free(&text);
    free(other);
    return false;
}

// Without a task, this is all that would notice such a pair.
static void check_twins(const Exercise *exercise, Diagnostics *diagnostics) {
    Names inputs = {0};
    Value results[2] = {ZERO, ZERO};
    for (size_t i = 0; i < exercise->cases.count; i++) {
        const Case *item = &exercise->cases.items[i];
        if (!item->expected || item->out)
            continue;
        Buffer key = {0};
        strings_join(&item->inputs, " ", &key);
        const uint32_t twin = names_set(&inputs, buffer_text(&key), (uint32_t)i);
        if (twin != NOT_FOUND) {
            value_parse(item->expected, &results[0]);
            value_parse(exercise->cases.items[twin].expected, &results[1]);
        }
        if (twin != NOT_FOUND && !value_equal(results[0], results[1]))
            report_error(diagnostics, exercise->case_spans.items[i],
                         "an earlier case expects another result for the inputs %.80s",
                         buffer_text(&key));
        buffer_free(&key);
    }
    value_clear(&results[0]);
    value_clear(&results[1]);
    names_free(&inputs);
}

void task_check_stated(const Exercise *exercise, const Limits *limits, Diagnostics *diagnostics) {
    const Batch batch = {limits_of_check(limits), PACE_ACCELERATED};
    const Subject function = {.formula = &exercise->function};
    const Subject reference = {exercise->reference};
    bool are_right = true;
    for (size_t i = 0; i < exercise->cases.count && !diagnostics_full(diagnostics); i++) {
        const Case *item = &exercise->cases.items[i];
        const Span span = exercise->case_spans.items[i];
        are_right &= check_against(function, item, span, &batch.limits, diagnostics) &&
                     (!reference.program ||
                      check_against(reference, item, span, &batch.limits, diagnostics));
    }
    if (are_right)
        check_twins(exercise, diagnostics);
    Buffer why = {0};
    if (reference.program && !grading_check_reference(reference.program, &batch, &why))
        report_error(diagnostics, exercise->reference_path.span, "%s", why.data);
    buffer_free(&why);
}

static Span span_of_task(const Exercise *exercise) {
    return exercise->function.count ? exercise->function_text.span : exercise->reference_path.span;
}

static const char *name_of_task(const Exercise *exercise) {
    return exercise->function.count ? "function" : "reference";
}

// "x=0 y=1". The caller frees it.
static char *describe_inputs(const Strings *inputs) {
    Buffer text = {0};
    ruling_add_inputs(inputs, &text);
    return buffer_take(&text);
}

static void refuse_negative(TaskCheck *check, const Strings *inputs) {
    const Exercise *exercise = check->exercise;
    char *place = describe_inputs(inputs);
    report_error(check->diagnostics, span_of_task(exercise),
                 "this %s is negative at %s, but %s has only natural numbers",
                 name_of_task(exercise), place, exercise->rules.machine->name);
    if (exercise->function.count)
        report_hint(check->diagnostics,
                    "write 'max(x - y, 0)' for a difference that stops at 0, or "
                    "'x - y if x >= y else undefined'");
    check->has_failed = true;
    free(place);
}

void task_check_answer(TaskCheck *check, const Case *item, const Outcome *outcome) {
    const Exercise *exercise = check->exercise;
    const bool has_no_answer = outcome->status == STATUS_FAULT || outcome->status == STATUS_INVALID;
    const bool is_negative = outcome->status == STATUS_HALTED && value_sign(outcome->result) < 0;
    if (check->has_failed)
        return;
    char *place = describe_inputs(&item->inputs);
    if (is_negative && !exercise->rules.machine->registers.is_signed) {
        refuse_negative(check, &item->inputs);
    } else if (has_no_answer && exercise->function.count) {
        report_error(check->diagnostics, span_of_task(exercise), "at %s, %s", place,
                     outcome->message);
        check->has_failed = true;
    } else if (has_no_answer && !check->has_warned) {
        report_warning(check->diagnostics, span_of_task(exercise),
                       "such inputs as %s are not marked, since the reference has no answer: %s",
                       place, outcome->message);
        check->has_warned = true;
    } else if (outcome->status == STATUS_NEVER_HALTS && !check->has_warned &&
               rules_force_halting(&exercise->rules)) {
        report_warning(check->diagnostics, span_of_task(exercise),
                       "no answer can pass: this %s has no value at %s, but these programs always "
                       "halt",
                       name_of_task(exercise), place);
        check->has_warned = true;
    }
    free(place);
}

static void refuse_reference(TaskCheck *check, const Case *item, const char *fault) {
    char *place = describe_inputs(&item->inputs);
    report_error(check->diagnostics, check->exercise->reference_path.span,
                 "this reference %s at %s", fault, place);
    check->has_failed = true;
    free(place);
}

// No proof speaks of tapes, so such a reference is marked as an answer would be.
void task_check_on_tapes(TaskCheck *check, const Limits *limits) {
    const Exercise *exercise = check->exercise;
    const Program *reference = exercise->reference;
    if (!reference || !reference->table)
        return;
    for (size_t i = 0; i < exercise->cases.count && !check->has_failed; i++) {
        const Case *item = &exercise->cases.items[i];
        Grade grade = grading_grade(reference, item, &item->inputs, limits, PACE_ACCELERATED);
        const bool is_added = i >= exercise->case_spans.count;
        if (is_added && grade.verdict != VERDICT_PASSED && grade.verdict != VERDICT_LIMIT)
            refuse_reference(check, item, "differs from the function");
        else if (grade.is_no_number)
            refuse_reference(check, item, "leaves a tape that is not one block of ones");
        grade_free(&grade);
    }
}

// A proof gives up at a large constant, as in "20000 - x", so each input is also tried far out.
static void try_far_inputs(TaskCheck *check) {
    const Exercise *exercise = check->exercise;
    for (size_t far = 0; far < exercise->arity && !check->has_failed; far++) {
        Strings inputs = {0};
        Value value = ZERO;
        for (size_t i = 0; i < exercise->arity; i++)
            strings_add(&inputs, i == far ? "10^30" : "1");
        const Status status = formula_value_at(&exercise->function, &inputs, &value);
        if (status == STATUS_HALTED && value_sign(value) < 0)
            refuse_negative(check, &inputs);
        value_clear(&value);
        strings_free(&inputs);
    }
}

// A function is never negative exactly if it equals its absolute value.
static void prove_natural(TaskCheck *check, const Signature *signature, const Limits *limits) {
    const Exercise *exercise = check->exercise;
    char *text = text_format("abs(%s)", exercise->function_text.text);
    Formula absolute = {0};
    size_t stop = 0;
    if (formula_parse_function(text, &absolute, &stop) == NUMBER_OK) {
        const Question question = {{{.formula = &exercise->function}, {.formula = &absolute}}};
        Ruling ruling = ruling_make(&question, signature, limits);
        if (ruling.equivalence == EQUIVALENCE_REFUTED)
            refuse_negative(check, &ruling.counterexample);
        ruling_free(&ruling);
    }
    formula_free(&absolute);
    free(text);
}

static void prove_agreement(const TaskCheck *check, const Signature *signature,
                            const Limits *limits) {
    const Exercise *exercise = check->exercise;
    const Question question = {{{exercise->reference}, {.formula = &exercise->function}}};
    Ruling ruling = ruling_make(&question, signature, limits);
    char *place = describe_inputs(&ruling.counterexample);
    if (ruling.equivalence == EQUIVALENCE_REFUTED)
        report_error(check->diagnostics, exercise->reference_path.span,
                     "this reference differs from the function at %s", place);
    free(place);
    ruling_free(&ruling);
}

void task_check_all_inputs(TaskCheck *check, const Limits *limits) {
    const Exercise *exercise = check->exercise;
    const Signature signature = {.arity = exercise->arity, .firm = exercise->arity};
    const Limits share = limits_of_check(limits);
    if (!exercise->function.count)
        return;
    if (!check->has_failed && !exercise->rules.machine->registers.is_signed) {
        prove_natural(check, &signature, &share);
        try_far_inputs(check);
    }
    if (!check->has_failed && exercise->reference)
        prove_agreement(check, &signature, &share);
}
