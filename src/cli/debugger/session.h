// The debugger and the REPL, which is the debugger on an empty program.
#ifndef RMKIT_CLI_DEBUGGER_SESSION_H
#define RMKIT_CLI_DEBUGGER_SESSION_H

#include "cli/job.h"
#include "run/timeline.h"

typedef struct {
    const Options *options;
    Job job;
    Timeline timeline;
    bool is_repl;
    bool is_line_open; // the program's output has not ended its line
    bool has_quit;
    State shown;     // when the registers were last shown, to mark what has changed
    char *last_move; // what an empty line repeats
    unsigned traps_made;
} Session;

typedef struct {
    const char *names; // apart by spaces, the full one first
    const char *operands;
    const char *help;
    void (*execute)(Session *session, const char *operands);
    enum { IN_DEBUGGER = 1, IN_REPL = 2, IN_BOTH = 3, REPEATS = 4 } traits;
} Verb;

// Ends with one that has no names.
extern const Verb verbs[];

// Takes over the job, and drops the one before. On failure, after a message, nothing changes.
bool session_begin(Session *session, Job *job, bool is_repl);
void session_execute(Session *session, const char *line);
void session_free(Session *session);
// The words that could be typed: verbs if `is_first`, otherwise labels and registers.
Strings session_completions(const Session *session, bool is_first);
bool session_offers(const Session *session, const Verb *verb);

static inline State *session_state(Session *session) {
    return &session->timeline.run.engine.state;
}

// view.c
void view_state(Session *session);
// Says why a move ended early, and shows the state.
void view_stop(Session *session, Stop stop);
void view_listing(const Session *session, Pc first, Pc end);
void view_trap(const Session *session, const Trap *trap, const char *prefix);
void view_end_line(Session *session);
// A label, or else an instruction's number. NOT_FOUND after a message.
Pc session_find_place(const Session *session, const char *where);
// Prints what is wrong.
bool session_read_register(const Session *session, const char *word, Value *number);

// breakpoints.c
void verb_break(Session *session, const char *operands);
void verb_watch(Session *session, const char *operands);
void verb_delete(Session *session, const char *operands);

// registers.c
void verb_print(Session *session, const char *operands);
void verb_registers(Session *session, const char *operands);
void verb_set(Session *session, const char *operands);

// Reads and executes lines until the end of the input.
void prompt_run(Session *session);

#endif
