// Inside the service: turns what the user has said into the loader's options.
#ifndef RMKIT_SERVICE_LOAD_OPTIONS_H
#define RMKIT_SERVICE_LOAD_OPTIONS_H

#include "load/load.h"
#include "service/callees.h"
#include "service/loading.h"

// It must not move, since the options point at the search.
typedef struct {
    LoadOptions options;
    CalleeSearch search;
} Loading;

// False after a message. Otherwise loading_end must follow, while the reading lasts.
bool loading_begin(Loading *loading, const Reading *reading, Messages *messages);
void loading_end(Loading *loading);
// For a submission: its blocks are bound, and in a class nothing beside it or in its own cases
// counts.
void loading_restrict(Loading *loading, bool is_class);

Machines reading_machines(const Reading *reading);
// NULL after a message.
const Machine *loading_find_machine(Machines machines, const char *name, Messages *messages);
// The first machine that has the option, or NULL.
const Machine *loading_find_owner(Machines machines, const char *option);

#endif
