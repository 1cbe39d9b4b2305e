// The state of the debugger, and of the REPL, which is the debugger on an empty program.
#ifndef RMKIT_CLI_DEBUGGER_SESSION_H
#define RMKIT_CLI_DEBUGGER_SESSION_H

#include "cli/request.h"
#include "run/timeline.h"

typedef struct {
    const Options *options;
    Request request;
    Timeline timeline;
    bool is_repl;
    bool is_line_open; // the program's output has not ended its line
    bool has_quit;
    State shown;     // when the registers were last shown, to mark what has changed
    char *last_move; // what an empty line repeats
    unsigned traps_made;
} Session;

// Takes over the request, and drops the one before. On failure, after a message, nothing changes.
bool session_begin(Session *session, Request *request, bool is_repl);
void session_free(Session *session);
// Ends the line that the program's output has left open, if any.
void session_end_line(Session *session);

// Prints what is wrong.
bool session_read_register(const Session *session, const char *word, Value *number);

static inline bool session_is_on_tapes(const Session *session) {
    return program_runs_on_tapes(session->request.program);
}

static inline State *session_state(Session *session) {
    return &session->timeline.run.engine.state;
}

#endif
