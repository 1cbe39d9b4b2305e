// What the page asks of the service. No state lasts from one query to the next, so the page can
// stop the engine at any time, and start another.
//
// A query is a list of fields, each a name and a value that are both ended by a NUL. The answer is
// a JSON object. playground/src/protocol.ts has the fields of both, for each verb.
#ifndef RMKIT_PLAYGROUND_QUERY_H
#define RMKIT_PLAYGROUND_QUERY_H

#include "report/json.h"
#include "service/loading.h"
#include "service/running.h"

// A field that is left out is "".
typedef struct {
    const char *verb;
    const char *name, *machine, *text, *inputs; // of the program
    const char *seconds, *place, *breakpoints;
    const char *target, *exercise, *coding, *conversion;
} Fields;

typedef struct {
    Fields fields;
    HeldFiles files; // from each field "file" and the "content" after it
    Strings inputs;
    const Program *program; // NULL if it has errors
    Messages messages;
    Buffer out; // an open JSON object
} Query;

// NULL if it has errors.
Program *query_load(const Query *query, const char *text, Messages *messages);
// The service's usual limits, within the memory that a page can have.
Limits query_limits(Task task);
// Each of these adds the text, and frees it.
void query_take(Query *query, const char *key, Buffer *text);
void query_take_json(Query *query, const char *key, Buffer *json);

// The verbs, in the files running.c, analysis.c and numbers.c.
void answer_check(Query *query);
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
