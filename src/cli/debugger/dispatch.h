// Decides whether a typed line is a verb or an instruction, and executes it.
#ifndef RMKIT_CLI_DEBUGGER_DISPATCH_H
#define RMKIT_CLI_DEBUGGER_DISPATCH_H

#include "cli/debugger/session.h"

void dispatch_line(Session *session, const char *line);
// The words that could be typed: verbs if `is_first`, otherwise labels and registers.
Strings dispatch_completions(const Session *session, bool is_first);

#endif
