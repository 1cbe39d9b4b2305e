// Asks for registers to be given values from outside the program, one request at a time.
//
// Each function explains a false result in `why`, and has then changed nothing.
#ifndef RMKIT_SERVICE_EDITING_H
#define RMKIT_SERVICE_EDITING_H

#include "run/run.h"

// What has been given to a run that began with service_start_bare. All zeros is nothing.
typedef struct {
    Map registers;   // that were set by name, with their values
    bool has_inputs; // the presets have made way for them, if they do
} Given;

// Before the first step, this has the effect of the same input in a RunRequest. Later it sets the
// input's register.
bool service_give_input(Run *run, Given *given, size_t index, Value value, Buffer *why);
bool service_give_register(Run *run, Given *given, const char *name, Value value, Buffer *why);
// Starts the run again with these inputs, which are read as those of a RunRequest are.
bool service_give_words(Run *run, Given *given, const Strings *words, Buffer *why);
void given_free(Given *given);

// These two are for a debugger, and fill `changed` with a state that the caller frees either way.
// Each word is "rN=number".
bool service_assign(const State *state, const Strings *words, State *changed, Buffer *why);
// A plain number goes to the next input register, and every register that is not given becomes 0.
bool service_replace_registers(const State *state, const Strings *words, State *changed,
                               Buffer *why);

#endif
