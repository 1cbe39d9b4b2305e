// What the page asks of the engine. No state lasts from one query to the next, so the page can stop
// the engine at any time, and start another.
#ifndef RMKIT_PLAYGROUND_QUERY_H
#define RMKIT_PLAYGROUND_QUERY_H

#include "load/load.h"
#include "report/json.h"
#include "run/run.h"

enum { QUERY_MEMORY = 64 << 20 };

// The fields of a query, each ended by a NUL. After them come the names and texts of the callees.
typedef enum {
    FIELD_VERB,
    FIELD_NAME,
    FIELD_MACHINE,
    FIELD_TEXT,
    FIELD_INPUTS,
    FIELD_FIRST,
    FIELD_SECOND,
    FIELD_COUNT
} Field;

typedef struct {
    VECTOR(const char *) fields;
    Strings inputs;
    Program *program; // NULL if it has errors
    Buffer out;       // an open JSON object
} Query;

static inline const char *query_field(const Query *query, Field field) {
    return query->fields.items[field];
}

// loading.c
Program *query_load(const Query *query, const char *text, Diagnostics *diagnostics);
// Adds "problem", with the first error.
void query_add_problem(Query *query, const Diagnostics *diagnostics);
// Each of these adds the text, and frees it.
void query_take(Query *query, const char *key, Buffer *text);
void query_take_json(Query *query, const char *key, Buffer *json);

// The verbs, in the files running.c, analysis.c and numbers.c.
void answer_run(Query *query);
void answer_step(Query *query);
void answer_trace(Query *query);
void answer_chart(Query *query);
void answer_explain(Query *query);
void answer_table(Query *query);
void answer_translate(Query *query);
void answer_costs(Query *query);
void answer_tests(Query *query);
void answer_encode(Query *query);
void answer_decode(Query *query);

// The two exports. The first gives room for a query, and the second its answer, until the next.
char *query_reserve(size_t length);
const char *query_answer(void);

#endif
