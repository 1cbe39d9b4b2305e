#include "cli/command.h"

#include <string.h>

const Command *command_at(CommandId id) {
#define X(id, name) &name##_command,
    static const Command *const all[] = { COMMANDS(X) };
#undef X
    return all[id];
}

CommandId command_find(const char *name) {
    CommandId id = 0;
    while (id < COMMAND_COUNT && strcmp(command_at(id)->name, name) != 0)
        id++;
    return id;
}

bool command_counts(const Command *command, const Options *options, size_t least, size_t most) {
    const size_t count = options->operands.count;
    if (count >= least && count <= most)
        return true;
    if (count < least)
        complain("'%s' needs more arguments", command->name);
    else
        complain("'%s' takes no further argument, but was given '%s'", command->name,
                 options->operands.items[most]);
    tell("usage: rmkit %s %s", command->name, command->operands);
    return false;
}
