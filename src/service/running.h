// Asks for a run. The service sets it at its start, and the client then holds it: it may go on
// with run_until, trace it, or put it in a timeline.
#ifndef RMKIT_SERVICE_RUNNING_H
#define RMKIT_SERVICE_RUNNING_H

#include "run/outcome.h"
#include "service/limits.h"
#include "service/messages.h"

// All is borrowed.
typedef struct {
    const Program *program;
    Strings inputs; // numbers and "rN=number"; if there are none, the program's @default line
    Pace pace;
    size_t memory;     // 0 for the usual limit
    bool shows_result; // the result register will be shown, and so deserves its warnings
} RunRequest;

// The run must be freed either way. False if the inputs cannot be given.
bool service_start(const RunRequest *request, Run *run, Messages *messages);
// For a client that gives its inputs one by one ("service/editing.h"): only presets are set.
// A machine with tapes does get the request's inputs, with which service_start must have succeeded.
void service_start_bare(const RunRequest *request, Run *run);
// Those that the run starts with.
const Strings *service_inputs(const RunRequest *request);
// Makes RANDOM differ from one run to the next, unless the program has a seed.
void service_shuffle(Run *run, uint64_t entropy);
// The registers that a trace shows, unless the user lists others. The caller frees them. Where
// only its place names a register, as in a configuration, there must be no gaps.
Values service_traced_registers(const Run *run, bool leaves_no_gaps);

// Notes that a run which never halts, or faults, would halt under another reading, if it would.
void service_suggest_reading(const RunRequest *request, Status status, Messages *messages);
// Warns if the run has halted with something that is not the number that it should be.
void service_check_end(const RunRequest *request, const Run *run, Status status,
                       Messages *messages);
// Whether nothing at all was given to the run, neither by the user nor by the program.
bool service_lacks_inputs(const RunRequest *request);
// Says which loop made the run slow, or nothing if it was quick.
void service_explain_slowness(const Run *run, Status status, Buffer *out);

#endif
