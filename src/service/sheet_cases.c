#include "service/sheet_cases.h"

#include "core/inputs.h"
#include "course/task_checks.h"
#include "explain/equivalence.h"
#include "service/grids.h"

#include <string.h>

// A usual case is left out if even the reference needs more than this share of an answer's work.
enum { SHARE_OF_A_USUAL_CASE = 256 };

static size_t count_listed_inputs(const Exercise *exercise) {
    const Setting *in = settings_find(&exercise->rules.settings, "in");
    Strings registers = {0};
    strings_split(&registers, in ? in->value : "", " ,");
    const size_t count = registers.count;
    strings_free(&registers);
    return count;
}

// The teacher's "inputs", or else the most that anything on the sheet shows. A reference shows
// nothing, since its inputs would have to be guessed. False if it is not known.
static bool settle_arity(Exercise *exercise) {
    if (exercise->inputs.text)
        return true;
    const bool takes_words = exercise->rules.machine->has_tapes;
    exercise->arity = MAX(formula_arity(&exercise->function), count_listed_inputs(exercise));
    FOR_EACH (item, exercise->cases)
        if (!takes_words || exercise->function.count)
            exercise->arity = MAX(exercise->arity, inputs_count_plain(&item->inputs));
    return exercise->arity > 0;
}

static bool check_arity(const Exercise *exercise, Diagnostics *diagnostics) {
    const size_t arity = exercise->arity;
    const size_t errors = diagnostics->counts[SEVERITY_ERROR];
    const char *plural = text_plural(arity);
    const size_t listed = count_listed_inputs(exercise);
    if (formula_arity(&exercise->function) > arity)
        report_error(diagnostics, exercise->function_text.span,
                     "this function has more than the exercise's %zu input%s", arity, plural);
    if (formula_arity(&exercise->rules.most_steps) > arity)
        report_error(diagnostics, exercise->rules.steps.span,
                     "this formula has more than the exercise's %zu input%s", arity, plural);
    if (listed && listed < arity)
        report_error(diagnostics, settings_find(&exercise->rules.settings, "in")->span,
                     "these registers are too few for the exercise's %zu inputs", arity);
    for (size_t i = 0; i < exercise->cases.count; i++) {
        const Strings *inputs = &exercise->cases.items[i].inputs;
        const size_t count = inputs_count_plain(inputs);
        const bool is_odd = count > arity || (count < arity && count == inputs->count);
        if (is_odd && arity && !exercise->rules.machine->has_tapes)
            report_error(diagnostics, exercise->case_spans.items[i],
                         "a case here has %zu input%s, but the exercise has %zu", count,
                         text_plural(count), arity);
    }
    return diagnostics->counts[SEVERITY_ERROR] == errors;
}

// The same numbers give the same text, however they are written. The caller frees it.
static char *key_of(const Case *item) {
    Buffer key = {0};
    Value value = ZERO;
    FOR_EACH (input, item->inputs) {
        if (value_parse(*input, &value) == NUMBER_OK && value_is_small(value))
            value_print(&key, value);
        else
            buffer_add(&key, *input);
        buffer_add_char(&key, ' ');
    }
    value_clear(&value);
    return buffer_take(&key);
}

// A tape holds a number in unary, and not every right answer can be accelerated.
static bool is_affordable(const Exercise *exercise, const Case *item) {
    FOR_EACH (input, item->inputs)
        if (exercise->rules.machine->has_tapes && strlen(*input) > 2)
            return false;
    return true;
}

// Whether the task has an answer that can be asked for. `outcome` is the task's.
static bool take_answer(const Outcome *outcome, bool takes_verdict, Case *item) {
    if (takes_verdict && outcome->acceptance) {
        strings_add(&item->checks, case_read_verdict(acceptance_name(outcome->acceptance)));
        return true;
    }
    if (outcome->status != STATUS_HALTED || grids_is_huge(outcome->result))
        return outcome->status == STATUS_NEVER_HALTS;
    Buffer digits = {0};
    value_print(&digits, outcome->result);
    item->expected = buffer_take(&digits);
    return true;
}

// A case that the teacher has stated is not added again, so a hidden one stays hidden.
static void add_usual(Exercise *exercise, const Limits *limits, Diagnostics *diagnostics) {
    const Limits each = limits_share_keeping_memory(limits, SHARE_OF_A_USUAL_CASE);
    Names stated = {0};
    Cases usual = {0};
    bool expects_verdicts = false;
    FOR_EACH (item, exercise->cases) {
        expects_verdicts |= case_verdict(item) != NULL;
        char *key = key_of(item);
        names_set(&stated, key, 0);
        free(key);
    }
    grids_list_usual(exercise->arity, &usual);
    TaskCheck check = {exercise, diagnostics};
    FOR_EACH (item, usual) {
        char *key = key_of(item);
        Outcome outcome = subject_evaluate(exercise_task(exercise), &item->inputs, &each);
        task_check_answer(&check, item, &outcome);
        if (names_find(&stated, key) == NOT_FOUND && is_affordable(exercise, item) &&
            take_answer(&outcome, expects_verdicts, item))
            PUSH(exercise->cases, *item);
        else
            case_free(item);
        outcome_free(&outcome);
        free(key);
    }
    task_check_all_inputs(&check, limits);
    free(usual.items);
    names_free(&stated);
}

static void check_completeness(const Exercise *exercise, bool knows_arity,
                               Diagnostics *diagnostics) {
    const Subject task = exercise_task(exercise);
    const bool has_task = task.program || task.formula;
    double weight = 0;
    FOR_EACH (item, exercise->cases)
        weight += case_weight(item);
    if (has_task && !knows_arity && !exercise->cases.count) {
        report_error(diagnostics, exercise->span,
                     "nothing shows how many inputs this exercise has");
        report_hint(diagnostics, "add a line such as 'inputs: 2', or an example");
    } else if (!exercise->cases.count) {
        report_error(diagnostics, exercise->span, "this exercise has no case to mark by");
        report_hint(diagnostics,
                    has_task ? "add an example" : "add a function, a reference, or examples");
    } else if (weight <= 0) {
        report_error(diagnostics, exercise->span, "the weights of this exercise's cases are all 0");
    }
}

void sheet_cases_complete(Exercise *exercise, const Limits *limits, Diagnostics *diagnostics) {
    const size_t errors = diagnostics->counts[SEVERITY_ERROR];
    const Subject task = exercise_task(exercise);
    const bool knows_arity = settle_arity(exercise);
    if (!check_arity(exercise, diagnostics))
        return;
    task_check_stated(exercise, limits, diagnostics);
    if ((task.program || task.formula) && exercise->arity && exercise->arity <= MOST_INPUTS)
        add_usual(exercise, limits, diagnostics);
    if (!exercise->has_mistakes && diagnostics->counts[SEVERITY_ERROR] == errors)
        check_completeness(exercise, knows_arity, diagnostics);
}
