// What the command line asks to run: one program, with its inputs and limits. The commands run,
// trace, graph and debug all start from it.
#ifndef RMKIT_CLI_REQUEST_H
#define RMKIT_CLI_REQUEST_H

#include "cli/limits.h"
#include "cli/terminal.h"
#include "service/levels.h"

enum { LONGEST_TAPE_ON_A_SCREEN = 1000 }; // in cells; a longer one is printed as runs

typedef struct {
    Program *program;
    Strings inputs; // from the command line
    Limits stated;  // as on the command line
    Limits limits;  // for the run, at its level; they borrow from those
    Pace pace;
    bool shows_result;
    bool counts_code_unasked; // in its limit on steps, which a person may not expect
    double deadline;
} Request;

// These four print what is wrong. The request must be freed either way.
bool request_read_limits(Request *request, const Options *options);
bool request_load(Request *request, const Options *options);
// After loading: a machine with a tape may be replaced by its code. The two flags are as in
// LevelRequest.
bool request_choose_level(Request *request, const Options *options, bool shows_instructions,
                          bool shows_end);
// Initialises the run, which must be freed either way, and starts the clock.
bool request_start(Request *request, Run *run);
void request_free(Request *request);

// It borrows from the request.
RunRequest request_for_service(const Request *request);
// As for Limits: 0 if there is no time limit.
double request_seconds_left(const Request *request);
// Goes on to `step` (NULL for the end) within the request's time, and shows progress.
Stop request_run(const Request *request, Run *run, const Value *step);

// Says on standard error why the run did not halt, and where it got to.
void request_explain(const Request *request, const Run *run, const Outcome *outcome);
// Part of that: says so if a run that never halts, or faults, would halt under another reading.
void request_suggest_reading(const Request *request, Status status);
// Makes RANDOM differ from one run to the next, unless a seed is given.
void request_shuffle(Run *run);

#endif
