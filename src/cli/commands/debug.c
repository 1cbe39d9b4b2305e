#include "cli/command.h"
#include "cli/debugger/prompt.h"
#include "cli/loading.h"

#include <string.h>

static ExitCode debug(const Options *options) {
    if (!command_counts(&debug_command, options, 1, SIZE_MAX))
        return EXIT_BAD_USE;
    const char *path = options->operands.items[0];
    Request request = {0};
    if (strcmp(path, "-") == 0 || is_input_rather_than_file(path))
        complain(
            "the debugger reads its commands from standard input, so name a file for the program");
    else
        request_load(&request, options);
    return prompt_run(options, &request, false);
}

const Command debug_command = {
    "debug", "FILE [INPUT...]", "step through a program, forwards and backwards",
    "At the prompt, 'help' lists the commands: step, back, goto, continue, reverse, break,\n"
    "watch, print, set and more. If standard input is not a terminal, it is read as a script.\n"
    "\n"
    "  rmkit debug examples/mul.rm 6 7\n",
    debug};
