// The commands of the prompt. They are called verbs, to tell them from rmkit's own commands.
#ifndef RMKIT_CLI_DEBUGGER_VERBS_H
#define RMKIT_CLI_DEBUGGER_VERBS_H

#include "cli/debugger/session.h"

typedef struct {
    const char *names; // apart by spaces, the full one first
    const char *operands;
    const char *help;
    void (*execute)(Session *session, const char *operands);
    enum { IN_DEBUGGER = 1, IN_REPL = 2, IN_BOTH = 3, REPEATS = 4 } traits;
} Verb;

// Ends with one that has no names.
extern const Verb verbs[];

// By its whole name; or with `candidates`, by a start that only one has. Those get all that have
// it.
const Verb *verb_find(const Session *session, const char *word, Strings *candidates);
bool verb_is_offered(const Session *session, const Verb *verb);

// breakpoints.c
void verb_break(Session *session, const char *operands);
void verb_watch(Session *session, const char *operands);
void verb_delete(Session *session, const char *operands);

// registers.c
void verb_print(Session *session, const char *operands);
void verb_registers(Session *session, const char *operands);
void verb_set(Session *session, const char *operands);

#endif
