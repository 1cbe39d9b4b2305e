// The debugger on a machine that has a view.
#ifndef RMKIT_CLI_DEBUGGER_TRANSITIONS_H
#define RMKIT_CLI_DEBUGGER_TRANSITIONS_H

#include "core/traps.h"

void transitions_show(const State *state);
void transitions_list(const Program *program);
// Triggers `count` transitions from here.
Trap transitions_trap(const State *state, Value count, bool goes_back);
// If `where` is a state, makes the breakpoint one for that state alone.
void transitions_narrow(const Program *program, const char *where, Trap *trap);

#endif
