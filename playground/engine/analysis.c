// What is said of a program as a whole: its function, its translations and its tests.
#include "query.h"

#include "report/case_text.h"
#include "report/comparison_report.h"
#include "service/comparing.h"
#include "service/explaining.h"
#include "service/marking.h"
#include "service/translating.h"

// For each run of a table or a chart, which the user did not ask for one by one.
static const double BRIEF_SECONDS = 0.1;

void answer_explain(Query *query) {
    const ExplainRequest request = {query->program, .example = query->inputs,
                                    .limits = query_limits(TASK_EXPLAIN), .name = "The program",
                                    .lacks_options = true};
    Explained answer = {0};
    if (service_explain(&request, &answer, &query->messages))
        query_take(query, "text", &answer.text);
    explained_free(&answer);
}

static void compare(Query *query, CompareRequest *request) {
    Comparison comparison = {0};
    Buffer json = {0};
    request->programs = &query->program;
    request->count = 1;
    request->example = query->inputs;
    request->batch.limits = query_limits(TASK_COMPARE);
    request->batch.limits.seconds = BRIEF_SECONDS;
    if (service_compare(request, &comparison, &query->messages)) {
        compare_add_json(&comparison, &json);
        query_take_json(query, "comparison", &json);
    }
    comparison_free(&comparison);
}

void answer_table(Query *query) {
    compare(query, &(CompareRequest){.grid_choice = GRID_TABLE});
}

// A machine with a tape is in the chart only while it is the target.
void answer_costs(Query *query) {
    const Machine *target = machines_find(machines_built_in(), query->fields.target);
    char *targets = text_format("all %s", target && target->has_tapes ? target->name : "");
    compare(query, &(CompareRequest){.targets = targets,
                                     .drops_output = true,
                                     .skips_impossible = true,
                                     .grid_choice = GRID_CHART,
                                     .proving = PROVE_STEPS});
    free(targets);
}

void answer_translate(Query *query) {
    const TranslateRequest request = {query->program, query->fields.target, .drops_output = true,
                                      .is_for_reading = true, .input = query->inputs};
    Translated answer;
    if (service_translate(&request, &answer, &query->messages)) {
        json_open(&query->out, "origins", '[');
        FOR_EACH (line, answer.origins)
            json_count(&query->out, NULL, *line);
        json_close(&query->out, ']');
        query_take(query, "text", &answer.text);
    }
    translated_free(&answer);
}

static void add_grades(Query *query, const Submission *submission) {
    json_open(&query->out, "cases", '[');
    for (size_t i = 0; i < submission->cases->count; i++) {
        CaseText words = case_text_of(&(Strings){0}, submission, i);
        json_open(&query->out, NULL, '{');
        json_texts(&query->out, "inputs", &submission->cases->items[i].inputs);
        json_text(&query->out, "verdict", words.verdict);
        json_text(&query->out, "finding", words.finding);
        json_close(&query->out, '}');
        case_text_free(&words);
    }
    json_close(&query->out, ']');
}

// The exercise is the program as the page came with it, whose cases hold whatever has become of
// the program's own.
void answer_tests(Query *query) {
    const char *original = query->fields.exercise;
    Messages ignored = {0};
    Program *exercise = *original ? query_load(query, original, &ignored) : NULL;
    const MarkRequest request = {.exercise = exercise, .batch.limits = query_limits(TASK_MARK)};
    Marking marking = {0};
    PUSH(marking.submissions, (Submission){memory_copy_text(query->fields.name), query->program});
    if (service_prepare_marking(&request, &marking, &query->messages)) {
        service_mark(&request, &marking, &query->messages);
        add_grades(query, marking.submissions.items);
    }
    marking_free(&marking);
    program_free(exercise);
    messages_free(&ignored);
}
