// The debugger on a machine with tapes.
#ifndef RMKIT_CLI_DEBUGGER_TRANSITIONS_H
#define RMKIT_CLI_DEBUGGER_TRANSITIONS_H

#include "run/run.h"

// The state, the tapes around their heads, and what comes next.
void transitions_show(const Run *run);
void transitions_print_tapes(const Run *run);
void transitions_list(const Run *run);
// Sets the place of a breakpoint to a state, or to the transitions of a line. False after a
// message.
bool transitions_find_place(const Program *program, const char *where, Trap *trap);

// For compiled code: triggers between two transitions, `count` of them from here.
Trap transitions_trap(const State *state, Value count, bool goes_back);

#endif
