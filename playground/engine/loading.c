#include "query.h"

#include "text/unicode.h"

#include <string.h>

// Among the page's files, the one with the caller's extension goes first.
static bool find_callee(const void *context, const char *name, const char *caller, Buffer *path,
                        Buffer *content, Buffer *why) {
    const Query *query = context;
    const char *extension = strrchr(caller, '.');
    const char *const *found = NULL;
    (void)why;
    for (size_t i = FIELD_COUNT; i + 1 < query->fields.count; i += 2) {
        const char *file = query->fields.items[i];
        const char *dot = strrchr(file, '.');
        if (dot == file + strlen(name) && strncmp(file, name, strlen(name)) == 0 &&
            (!found || (extension && text_equal_caseless(dot, extension))))
            found = &query->fields.items[i];
    }
    if (found) {
        buffer_add(path, found[0]);
        buffer_add(content, found[1]);
    }
    return found;
}

// What is pasted may be for any machine, whatever the file is called.
Program *query_load(const Query *query, const char *text, Diagnostics *diagnostics) {
    const char *name = query_field(query, FIELD_NAME);
    const Machines machines = machines_built_in();
    const LoadOptions options = {
        machines, machines_find(machines, query_field(query, FIELD_MACHINE)),
        .finder = {find_callee, query, "open its file here"}, .words = &query->inputs};
    Program *program = program_load(name, text, strlen(text), &options, diagnostics);
    if (program || options.machine)
        return program;
    Diagnostics others = {0};
    program = program_load("program", text, strlen(text), &options, &others);
    if (program && program->machine != machines_for_file(machines, name)) {
        diagnostics_free(diagnostics);
        *diagnostics = others;
        return program;
    }
    program_free(program);
    diagnostics_free(&others);
    return NULL;
}

void query_add_problem(Query *query, const Diagnostics *diagnostics) {
    FOR_EACH (diagnostic, diagnostics->list) {
        if (diagnostic->severity != SEVERITY_ERROR)
            continue;
        Buffer text = {0};
        if (diagnostic->line)
            buffer_format(&text, "line %u: ", diagnostic->line);
        buffer_add(&text, diagnostic->message);
        query_take(query, "problem", &text);
        return;
    }
}

void query_take(Query *query, const char *key, Buffer *text) {
    json_text(&query->out, key, buffer_text(text));
    buffer_free(text);
}

void query_take_json(Query *query, const char *key, Buffer *json) {
    json_key(&query->out, key);
    buffer_add(&query->out, buffer_text(json));
    buffer_free(json);
}
