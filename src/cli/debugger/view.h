// What the debugger shows.
#ifndef RMKIT_CLI_DEBUGGER_VIEW_H
#define RMKIT_CLI_DEBUGGER_VIEW_H

#include "cli/debugger/session.h"

void view_state(Session *session);
// Says why a move ended early, and shows the state.
void view_stop(Session *session, Stop stop);
// Lists the program or callee that `centre` is in: all of it if it has up to `whole` instructions,
// and otherwise `around` on each side.
void view_listing(const Session *session, Pc centre, Pc whole, Pc around);
void view_trap(const Session *session, const Trap *trap, const char *prefix);

#endif
