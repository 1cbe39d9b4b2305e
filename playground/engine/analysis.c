// What is said of a program as a whole: its function, its translations and its tests.
#include "query.h"

#include "core/inputs.h"
#include "report/case_text.h"
#include "report/comparison_report.h"
#include "service/arity.h"
#include "service/explaining.h"
#include "translate/translate.h"

#include <string.h>

enum { MOST_AXES = 4, LARGEST_HELD = 1000, USUAL_HELD = 7 };

static const Batch brief = {.limits = {.seconds = 0.1, .memory = QUERY_MEMORY}};

// The inputs that the user gives count for more than a guess.
static size_t arity_of(const Query *query) {
    const size_t stated = arity_stated(query->program);
    const size_t given = inputs_count_plain(&query->inputs);
    return stated ? stated : given ? given : arity_guess(query->program);
}

void answer_explain(Query *query) {
    const ExplainRequest request = {query->program, .example = query->inputs,
                                    .limits = service_usual_limits(TASK_EXPLAIN),
                                    .name = "The program", .lacks_options = true};
    Explained answer = {0};
    Messages messages = {0};
    if (service_explain(&request, &answer, &messages))
        query_take(query, "text", &answer.text);
    Diagnostics diagnostics = messages_flatten(&messages, "");
    query_add_problem(query, &diagnostics);
    diagnostics_free(&diagnostics);
    explained_free(&answer);
}

static void add_axis(Grid *grid, long first, long last) {
    PUSH(*grid, (Values){0});
    for (long number = first; number <= last; number++)
        PUSH(LAST(*grid), value_of(number));
}

// The query keeps its own program.
static void answer_with(Query *query, Comparison *comparison) {
    Buffer json = {0};
    compare_add_json(comparison, &json);
    query_take_json(query, "comparison", &json);
    comparison->candidates.items[0].program = NULL;
    comparison_free(comparison);
}

void answer_table(Query *query) {
    Comparison comparison = {0};
    const size_t inputs = arity_of(query);
    const size_t arity = MIN(inputs, MOST_AXES);
    const long first = query->program->codes_input;
    PUSH(comparison.candidates, (Candidate){memory_copy_text(""), query->program});
    for (size_t i = 0; i < arity; i++)
        add_axis(&comparison.grid, first, first + (arity == 1 ? 10 : arity == 2 ? 5 : 2));
    comparison_run(&comparison, &brief);
    answer_with(query, &comparison);
}

// A translation must take all the inputs, also those that the source ignores.
static void state_inputs(Query *query) {
    Program *program = query->program;
    const size_t arity = program->inputs.count || machine_takes_words(program->machine) ||
                                 program->preset_rule == PRESETS_GIVE_WAY
                             ? 0
                             : arity_of(query);
    for (size_t i = 0; i < arity; i++)
        PUSH(program->inputs, value_of(program->first_input + (long)i));
}

static Translation translation_to(const Machine *machine, const char *name) {
    return (Translation){
        machine, .drops_output = true,
        .is_source = machine_source_notation(machine) &&
                     (machine->assembler || strcmp(name, machine_source_notation(machine)) == 0)};
}

// The first field is the target. "origins" has the source's line for each of the translation's.
void answer_translate(Query *query) {
    const char *name = query_field(query, FIELD_FIRST);
    const Machine *machine = machines_find(machines_built_in(), name);
    Translation translation = translation_to(machine ? machine : query->program->machine, name);
    Origins origins = {0};
    Diagnostics diagnostics = {0};
    Buffer text = {0};
    translation.origins = &origins;
    state_inputs(query);
    if (translate(query->program, &translation, &diagnostics, &text)) {
        json_open(&query->out, "origins", '[');
        for (size_t at = 0, passed = 0; at < text.length; at += strcspn(text.data + at, "\n") + 1) {
            while (passed < origins.count && origins.items[passed].offset <= at)
                passed++;
            json_count(&query->out, NULL, passed ? origins.items[passed - 1].line : 0);
        }
        json_close(&query->out, ']');
    }
    query_add_problem(query, &diagnostics);
    query_take(query, "text", &text);
    diagnostics_free(&diagnostics);
    free(origins.items);
}

static long held_value(const Query *query, size_t index) {
    Value value = ZERO;
    const bool is_given = index < query->inputs.count &&
                          value_parse(query->inputs.items[index], &value) == NUMBER_OK &&
                          value_is_below(value, LARGEST_HELD);
    const long number = is_given ? value_small(value) : USUAL_HELD;
    value_clear(&value);
    return number;
}

// The first input varies, and the others are the user's if they are small.
void answer_costs(Query *query) {
    const Machines machines = machines_built_in();
    const Machine *target = machines_find(machines, query_field(query, FIELD_FIRST));
    const bool adds_tape = target && target->view;
    Comparison comparison = {0};
    state_inputs(query);
    PUSH(comparison.candidates,
         (Candidate){memory_copy_text(query->program->machine->name), query->program});
    for (size_t i = 0; i < machines.count && !machine_takes_words(query->program->machine); i++) {
        const Machine *machine = machines.items[i];
        const Translation translation = translation_to(machine, "");
        Diagnostics ignored = {0};
        Program *program =
            machine != query->program->machine && (adds_tape || !machine->view)
                ? translate_and_load(query->program, &translation, machine->name, &ignored)
                : NULL;
        if (program)
            PUSH(comparison.candidates,
                 (Candidate){text_format("as %s", machine->name), program, program});
        diagnostics_free(&ignored);
    }
    add_axis(&comparison.grid, 1, 12);
    const size_t arity = arity_of(query);
    for (size_t i = 1; i < MIN(arity, MOST_INPUTS); i++) {
        const long held = held_value(query, i);
        add_axis(&comparison.grid, held, held);
    }
    comparison_run(&comparison, &brief);
    comparison_prove(&comparison, &brief, false);
    answer_with(query, &comparison);
}

static void add_grades(Query *query, const Submission *submission) {
    json_open(&query->out, "cases", '[');
    for (size_t i = 0; i < submission->cases->count; i++) {
        CaseText words = case_text_of(&(Strings){0}, submission, i);
        json_open(&query->out, NULL, '{');
        json_texts(&query->out, "inputs", &submission->cases->items[i].inputs);
        json_text(&query->out, "verdict", verdict_name(submission->grades[i].verdict));
        json_text(&query->out, "finding", words.finding);
        json_close(&query->out, '}');
        case_text_free(&words);
    }
    json_close(&query->out, ']');
}

// The first field is the exercise's own text, whose cases hold whatever has become of the
// program's.
void answer_tests(Query *query) {
    const Batch batch = {.limits = {.seconds = 2, .memory = QUERY_MEMORY}};
    Diagnostics ignored = {0};
    Program *exercise = *query_field(query, FIELD_FIRST)
                            ? query_load(query, query_field(query, FIELD_FIRST), &ignored)
                            : NULL;
    Submission submission = {.path = memory_copy_text(query_field(query, FIELD_NAME)),
                             .program = query->program,
                             .cases = exercise && exercise->cases.count ? &exercise->cases
                                                                        : &query->program->cases};
    grading_run(&(Submissions){&submission, 1, 1}, &batch);
    add_grades(query, &submission);
    submission.program = NULL;
    submission_free(&submission);
    program_free(exercise);
    diagnostics_free(&ignored);
}
