// What the debugger shows.
#ifndef RMKIT_CLI_DEBUGGER_VIEW_H
#define RMKIT_CLI_DEBUGGER_VIEW_H

#include "cli/debugger/session.h"

void view_state(Session *session);
// Says why a move ended early, and shows the state.
void view_stop(Session *session, Stop stop);
void view_listing(const Session *session, Pc first, Pc end);
void view_trap(const Session *session, const Trap *trap, const char *prefix);

#endif
