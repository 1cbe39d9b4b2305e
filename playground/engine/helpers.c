// What the verbs share.
#include "query.h"

#include <string.h>

enum { PAGE_MEMORY = 64 << 20 };

Program *query_load(const Query *query, const char *text, Messages *messages) {
    const Fields *fields = &query->fields;
    const LoadRequest request = {.reading = {.machine = *fields->machine ? fields->machine : NULL,
                                             .files = {&query->files, "open its file here"}},
                                 .file = {fields->name, text, strlen(text)},
                                 .may_be_misnamed = true};
    return service_load(&request, messages);
}

Limits query_limits(Task task) {
    Limits limits = service_usual_limits(task);
    limits.memory = PAGE_MEMORY;
    return limits;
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
