#include "cli/command.h"
#include "cli/debugger/prompt.h"
#include "cli/loading.h"

static ExitCode repl(const Options *options) {
    Request request = {0};
    if (command_counts(&repl_command, options, 0, 0) && request_read_limits(&request, options)) {
        const Reading reading = loading_reading(options);
        Messages messages = {0};
        request.program = service_load_empty(&reading, &messages);
        show_messages(&messages);
    }
    return prompt_run(options, &request, true);
}

const Command repl_command = {
    "repl", "[-m NAME]", "execute instructions as they are typed",
    "The machine is " DEFAULT_MACHINE
    " unless -m names another. The registers are printed after each\n"
    "instruction; 'undo' takes one back, and 'load FILE' starts the debugger.\n",
    repl};
