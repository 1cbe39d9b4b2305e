// What asm and disasm share: they are one job in two directions.
#ifndef RMKIT_CLI_TRANSCRIBE_H
#define RMKIT_CLI_TRANSCRIBE_H

#include "cli/command.h"

ExitCode transcribe(const Command *command, CodeForm form, const Options *options);

#endif
