#include "query.h"

#include "program/machine.h"
#include "text/formula.h"

#include <string.h>

static Buffer asked, answered;

static void add_diagnostics(Query *query, const Diagnostics *diagnostics) {
    static const char *const severities[] = {"error", "warning", "info"};
    Buffer *out = &query->out;
    json_open(out, "diagnostics", '[');
    FOR_EACH (diagnostic, diagnostics->list) {
        const bool is_own = strcmp(diagnostic->file, query_field(query, FIELD_NAME)) == 0 ||
                            strcmp(diagnostic->file, "program") == 0;
        json_open(out, NULL, '{');
        json_text(out, "severity", severities[diagnostic->severity]);
        json_count(out, "line", is_own ? diagnostic->line : 0);
        json_count(out, "column", diagnostic->column);
        json_count(out, "width",
                   diagnostic->caret ? strlen(diagnostic->caret) - strspn(diagnostic->caret, " ")
                                     : 0);
        json_text(out, "message", diagnostic->message);
        json_texts(out, "hints", &diagnostic->hints);
        json_close(out, '}');
    }
    json_close(out, ']');
}

static void answer_check(Query *query) {
    const Program *program = query->program;
    json_text(&query->out, "machine", program->machine->name);
    json_texts(&query->out, "defaults", &program->defaults);
    json_open(&query->out, "comments", '[');
    for (const char *const *comment = program->machine->comments; *comment; comment++)
        json_text(&query->out, NULL, *comment);
    json_close(&query->out, ']');
    json_texts(&query->out, "example",
               program->cases.count ? &program->cases.items[0].inputs : &(Strings){0});
}

static void answer_machines(Query *query) {
    const Machines machines = machines_built_in();
    json_open(&query->out, "machines", '[');
    for (size_t i = 0; i < machines.count; i++) {
        json_open(&query->out, NULL, '{');
        json_text(&query->out, "name", machines.items[i]->name);
        json_text(&query->out, "extension", machines.items[i]->extensions[0]);
        json_text(&query->out, "notation", machine_source_notation(machines.items[i]));
        json_text(&query->out, "help", machines.items[i]->help);
        json_close(&query->out, '}');
    }
    json_close(&query->out, ']');
}

static void dispatch(Query *query) {
    static const struct {
        const char *name;
        void (*answer)(Query *);
    } verbs[] = {
        {"check", answer_check},         {"run", answer_run},      {"step", answer_step},
        {"trace", answer_trace},         {"chart", answer_chart},  {"explain", answer_explain},
        {"table", answer_table},         {"costs", answer_costs},  {"tests", answer_tests},
        {"translate", answer_translate}, {"encode", answer_encode}};
    const char *verb = query_field(query, FIELD_VERB);
    if (strcmp(verb, "machines") == 0 || strcmp(verb, "decode") == 0) {
        (*verb == 'm' ? answer_machines : answer_decode)(query);
        return;
    }
    Diagnostics diagnostics = {0};
    query->program = query_load(query, query_field(query, FIELD_TEXT), &diagnostics);
    if (strcmp(verb, "check") == 0)
        add_diagnostics(query, &diagnostics);
    query_add_problem(query, &diagnostics);
    for (size_t i = 0; i < COUNT_OF(verbs) && query->program; i++)
        if (strcmp(verbs[i].name, verb) == 0)
            verbs[i].answer(query);
    diagnostics_free(&diagnostics);
    program_free(query->program);
}

char *query_reserve(size_t length) {
    buffer_truncate(&asked, 0);
    buffer_repeat(&asked, ' ', length);
    return asked.data;
}

const char *query_answer(void) {
    Query query = {0};
    for (const char *field = asked.data; field < asked.data + asked.length;
         field += strlen(field) + 1)
        PUSH(query.fields, field);
    json_open(&query.out, NULL, '{');
    if (query.fields.count >= FIELD_COUNT) {
        numbers_split(&query.inputs, query_field(&query, FIELD_INPUTS));
        dispatch(&query);
    }
    json_close(&query.out, '}');
    strings_free(&query.inputs);
    free((void *)query.fields.items);
    buffer_free(&answered);
    answered = query.out;
    return answered.data;
}
