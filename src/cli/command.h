// The list of commands. Each has a file in commands/, which also holds its help.
#ifndef RMKIT_CLI_COMMAND_H
#define RMKIT_CLI_COMMAND_H

#include "cli/options.h"
#include "cli/terminal.h"

typedef struct {
    const char *name;
    const char *operands;
    const char *summary;
    const char *details;
    ExitCode (*execute)(const Options *options);
} Command;

#define X(id, name) extern const Command name##_command;
COMMANDS(X)
#undef X

const Command *command_at(CommandId id);
// COMMAND_COUNT if there is none.
CommandId command_find(const char *name);
// For a command that takes from `least` to `most` operands. Prints what is wrong.
bool command_counts(const Command *command, const Options *options, size_t least, size_t most);

void help_print_overview(FILE *file);
void help_print_command(CommandId id);

#endif
