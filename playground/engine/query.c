#include "query.h"

#include "text/formula.h"

#include <string.h>

static Buffer asked, answered;

static void add_diagnostic(Query *query, const Diagnostic *diagnostic) {
    static const char *const severities[] = {"error", "warning", "info"};
    const char *caret = diagnostic->caret ? diagnostic->caret : "";
    const bool is_own = strcmp(diagnostic->file, query->fields.name) == 0 ||
                        strcmp(diagnostic->file, UNNAMED_FILE) == 0;
    Buffer *out = &query->out;
    json_open(out, NULL, '{');
    json_text(out, "severity", severities[diagnostic->severity]);
    json_count(out, "line", is_own ? diagnostic->line : 0);
    json_count(out, "column", diagnostic->column);
    json_count(out, "width", strlen(caret) - strspn(caret, " "));
    json_text(out, "message", diagnostic->message);
    json_texts(out, "hints", &diagnostic->hints);
    json_close(out, '}');
}

static void add_problem(Query *query, const Diagnostic *error) {
    Buffer text = {0};
    if (error->line)
        buffer_format(&text, "line %u: ", error->line);
    buffer_add(&text, error->message);
    query_take(query, "problem", &text);
}

// Every answer ends with "diagnostics", and with "problem", the first error, if there is one.
static void add_messages(Query *query) {
    Diagnostics all = messages_flatten(&query->messages, query->fields.name);
    const Diagnostic *first_error = NULL;
    json_open(&query->out, "diagnostics", '[');
    FOR_EACH (diagnostic, all.list) {
        add_diagnostic(query, diagnostic);
        if (!first_error && diagnostic->severity == SEVERITY_ERROR)
            first_error = diagnostic;
    }
    json_close(&query->out, ']');
    if (first_error)
        add_problem(query, first_error);
    diagnostics_free(&all);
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

typedef struct {
    const char *name;
    void (*answer)(Query *query);
    bool needs_program;
} Verb;

static const Verb *find_verb(const char *name) {
    static const Verb verbs[] = {
        {"machines", answer_machines, false}, {"decode", answer_decode, false},
        {"check", answer_check, true},        {"run", answer_run, true},
        {"step", answer_step, true},          {"trace", answer_trace, true},
        {"chart", answer_chart, true},        {"explain", answer_explain, true},
        {"table", answer_table, true},        {"costs", answer_costs, true},
        {"tests", answer_tests, true},        {"translate", answer_translate, true},
        {"encode", answer_encode, true}};
    for (size_t i = 0; i < COUNT_OF(verbs); i++)
        if (strcmp(verbs[i].name, name) == 0)
            return &verbs[i];
    return NULL;
}

// A comma separates symbols too, unless it is one.
static void split_inputs(Query *query) {
    const TapeTable *table = query->program ? query->program->table : NULL;
    const bool takes_symbols = table && !table->input.is_unary;
    if (!takes_symbols)
        numbers_split(&query->inputs, query->fields.inputs);
    else
        strings_split(&query->inputs, query->fields.inputs,
                      names_find(&table->symbols, ",") == NOT_FOUND ? " ," : " ");
}

static void dispatch(Query *query) {
    const Verb *verb = find_verb(query->fields.verb);
    if (!verb) {
        messages_refuse(&query->messages, "there is no verb '%s'", query->fields.verb);
        return;
    }
    Program *program =
        verb->needs_program ? query_load(query, query->fields.text, &query->messages) : NULL;
    query->program = program;
    split_inputs(query);
    if (program || !verb->needs_program)
        verb->answer(query);
    program_free(program);
}

// The next piece of the query, or "" at its end.
static const char *take_piece(size_t *at) {
    if (*at >= asked.length)
        return "";
    const char *piece = asked.data + *at;
    *at += strlen(piece) + 1;
    return piece;
}

static bool read_fields(Query *query) {
    Fields *fields = &query->fields;
    const char *file = "";
    const char *content = NULL;
    const struct {
        const char *name;
        const char **value;
    } known[] = {{"verb", &fields->verb},
                 {"name", &fields->name},
                 {"machine", &fields->machine},
                 {"text", &fields->text},
                 {"inputs", &fields->inputs},
                 {"seconds", &fields->seconds},
                 {"place", &fields->place},
                 {"breakpoints", &fields->breakpoints},
                 {"target", &fields->target},
                 {"exercise", &fields->exercise},
                 {"coding", &fields->coding},
                 {"conversion", &fields->conversion},
                 {"file", &file},
                 {"content", &content}};
    for (size_t i = 0; i < COUNT_OF(known); i++)
        *known[i].value = "";
    for (size_t at = 0; at < asked.length;) {
        const char *name = take_piece(&at);
        size_t i = 0;
        while (i < COUNT_OF(known) && strcmp(known[i].name, name) != 0)
            i++;
        if (i == COUNT_OF(known))
            return messages_refuse(&query->messages, "there is no field '%s'", name);
        *known[i].value = take_piece(&at);
        if (known[i].value == &content)
            held_files_add(&query->files, (FileText){file, content, strlen(content)});
    }
    return true;
}

char *query_reserve(size_t length) {
    buffer_truncate(&asked, 0);
    buffer_repeat(&asked, ' ', length);
    return asked.data;
}

const char *query_answer(void) {
    Query query = {0};
    json_open(&query.out, NULL, '{');
    if (read_fields(&query))
        dispatch(&query);
    add_messages(&query);
    json_close(&query.out, '}');
    strings_free(&query.inputs);
    held_files_free(&query.files);
    buffer_free(&answered);
    answered = query.out;
    return answered.data;
}
