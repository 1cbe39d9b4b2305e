// Reading commands: through libedit on a terminal, and plainly from a script.
#ifndef RMKIT_CLI_DEBUGGER_PROMPT_H
#define RMKIT_CLI_DEBUGGER_PROMPT_H

#include "cli/debugger/session.h"

// Starts a session on the request, which it frees, and executes lines until the input ends.
ExitCode prompt_run(const Options *options, Request *request, bool is_repl);

#endif
