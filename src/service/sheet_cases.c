#include "service/sheet_cases.h"

#include "core/inputs.h"
#include "course/task_checks.h"
#include "explain/equivalence.h"
#include "judge/demands.h"
#include "service/grids.h"
#include "tape/pattern.h"
#include "text/unicode.h"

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

static const Setting *find_pattern(const Exercise *exercise) {
    return settings_find(&exercise->rules.settings, "word");
}

// Otherwise the inputs of its cases are symbols, and how many there are shows nothing.
static bool takes_numbers(const Exercise *exercise) {
    const Setting *numbers = settings_find(&exercise->rules.settings, "numbers");
    return !exercise->rules.machine->has_tapes || exercise->function.count ||
           (numbers && text_equal_caseless(numbers->value, "unary"));
}

// The teacher's "inputs", or else the most that anything on the sheet shows. A reference shows
// nothing, since its inputs would have to be guessed. False if it is not known.
static bool settle_arity(Exercise *exercise) {
    if (exercise->inputs.text)
        return true;
    exercise->arity = MAX(formula_arity(&exercise->function), count_listed_inputs(exercise));
    if (find_pattern(exercise))
        exercise->arity = MAX(exercise->arity, tape_pattern_arity(find_pattern(exercise)->value));
    FOR_EACH (item, exercise->cases)
        if (takes_numbers(exercise))
            exercise->arity = MAX(exercise->arity, inputs_count_plain(&item->inputs));
    return exercise->arity > 0;
}

// Every answer would be refused such inputs.
static void check_pattern(const Exercise *exercise, Diagnostics *diagnostics) {
    const Setting *pattern = find_pattern(exercise);
    const size_t counts = pattern ? tape_pattern_arity(pattern->value) : 0;
    if (pattern && !counts)
        report_error(diagnostics, pattern->span, "'word' takes " TAPE_PATTERN_FORM);
    else if (pattern && counts != exercise->arity)
        report_error(diagnostics, pattern->span,
                     "this word takes %zu input%s, but the exercise has %zu", counts,
                     text_plural(counts), exercise->arity);
    for (size_t i = 0; counts && i < exercise->cases.count; i++) {
        const Strings *inputs = &exercise->cases.items[i].inputs;
        bool are_counts = inputs->count == counts;
        FOR_EACH (input, *inputs)
            are_counts &= text_is_number(*input);
        if (!are_counts)
            report_error(
                diagnostics, exercise->case_spans.items[i],
                "with 'word', the input of a case is %zu number%s, for the counts in '%.40s'",
                counts, text_plural(counts), pattern->value);
    }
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
    check_pattern(exercise, diagnostics);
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

static Answers find_answers(const Exercise *exercise) {
    if (!exercise->rules.machine->has_tapes)
        return ANSWERS_ON_REGISTERS;
    return find_pattern(exercise) ? ANSWERS_ON_PATTERN : ANSWERS_ON_TAPES;
}

static void tell_demand(const Exercise *exercise, Demand demand, Diagnostics *diagnostics) {
    static const char *const kinds[] = {
        [DEMAND_TAPE] = "the final tape", [DEMAND_VERDICT] = "only the verdict"};
    if (demand.is_in_doubt) {
        report_error(diagnostics, exercise->reference_path.span, DEMAND_DOUBT);
        report_hint(diagnostics, "add an example, such as '2 -> accept' or '2 -> 4'");
    } else if (!demand.is_stated && demand.kind != DEMAND_RESULT) {
        report_note(diagnostics, "in the exercise '%s', %s counts; an example would say what does",
                    exercise->name, kinds[demand.kind]);
    }
}

// `usual` has a sample for each case, and gives up those that are added. A case that the teacher
// has stated is not added again, so a hidden one stays hidden.
static void add_answered(Exercise *exercise, Cases *usual, const Sample *samples, Demand demand) {
    Names stated = {0};
    FOR_EACH (item, exercise->cases) {
        char *key = key_of(item);
        names_set(&stated, key, 0);
        free(key);
    }
    for (size_t i = 0; i < usual->count; i++) {
        Case *item = &usual->items[i];
        char *key = key_of(item);
        if (names_find(&stated, key) == NOT_FOUND && is_affordable(exercise, item) &&
            !grids_is_huge(samples[i].outcome.result) && demand_apply(demand, &samples[i], item)) {
            PUSH(exercise->cases, *item);
            *item = (Case){0};
        }
        free(key);
    }
    names_free(&stated);
}

static void add_usual(Exercise *exercise, const Limits *limits, Diagnostics *diagnostics) {
    const Limits each = limits_share_keeping_memory(limits, SHARE_OF_A_USUAL_CASE);
    const Subject task = exercise_task(exercise);
    TaskCheck check = {exercise, diagnostics};
    Cases usual = {0};
    grids_list_usual(exercise->arity, &usual);
    Sample *samples = NEW_ARRAY(Sample, usual.count);
    for (size_t i = 0; i < usual.count; i++) {
        samples[i] = sample_take(task, &usual.items[i].inputs, &each, PACE_ACCELERATED);
        task_check_answer(&check, &usual.items[i], &samples[i].outcome);
    }
    const DemandQuestion question = {task, &exercise->cases, find_answers(exercise), samples,
                                     usual.count};
    const Demand demand = demand_choose(&question, limits);
    tell_demand(exercise, demand, diagnostics);
    add_answered(exercise, &usual, samples, demand);
    task_check_on_tapes(&check, &each);
    task_check_all_inputs(&check, limits);
    for (size_t i = 0; i < usual.count; i++)
        sample_free(&samples[i]);
    free(samples);
    cases_free(&usual);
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
        report_hint(diagnostics, takes_numbers(exercise)
                                     ? "add a line such as 'inputs: 2', or an example"
                                     : "add examples, or a line such as 'word: a^x b^y'");
    } else if (!exercise->cases.count) {
        report_error(diagnostics, exercise->span, "this exercise has no case to mark by");
        report_hint(diagnostics,
                    has_task ? "add an example" : "add a function, a reference, or examples");
    } else if (weight <= 0) {
        report_error(diagnostics, exercise->span, "the weights of this exercise's cases are all 0");
    } else if (has_task && !knows_arity && !takes_numbers(exercise)) {
        report_note(diagnostics,
                    "in the exercise '%s', the reference adds no cases; with a line such as "
                    "'word: a^x b^y' it would",
                    exercise->name);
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
