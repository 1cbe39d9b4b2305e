// `run` on ranges of inputs.
#ifndef RMKIT_CLI_TABULATE_H
#define RMKIT_CLI_TABULATE_H

#include "cli/command.h"
#include "cli/request.h"

bool tabulate_is_asked(const Request *request);
ExitCode tabulate(const Request *request, const Options *options);

#endif
