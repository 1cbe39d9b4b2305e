// How a run ended, in the terms that every command reports.
#ifndef RMKIT_RUN_OUTCOME_H
#define RMKIT_RUN_OUTCOME_H

#include "run/run.h"

typedef enum {
    STATUS_HALTED,
    STATUS_FAULT,
    STATUS_NEVER_HALTS,
    STATUS_LIMIT,
    STATUS_INTERRUPTED,
    STATUS_INVALID, // it could not start
} Status;

typedef struct {
    Status status;
    Value steps;
    Value result;  // if it halted
    char *message; // otherwise, why it ended; or why there is no result
    uint32_t line; // and where; 0 if there is no such line

    // For a machine with tapes. Its `steps` are transitions, but what JSON and CSV call the steps
    // are those of its compiled code, if it has any.
    bool is_on_tapes;
    Value code_steps;
    Acceptance acceptance;
} Outcome;

Outcome outcome_of(const Run *run, Stop stop);
static inline Value outcome_steps_for_scripts(const Outcome *outcome) {
    return outcome->is_on_tapes ? outcome->code_steps : outcome->steps;
}

void outcome_free(Outcome *outcome);
// As in JSON: "halted", "never-halts", ...
const char *status_name(Status status);

#endif
