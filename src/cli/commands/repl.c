#include "cli/command.h"
#include "cli/debugger/prompt.h"
#include "cli/loading.h"

static ExitCode repl(const Options *options) {
    LoadOptions load;
    Request request = {0};
    if (command_counts(&repl_command, options, 0, 0) && loading_prepare(options, &load) &&
        request_read_limits(&request, options)) {
        Diagnostics diagnostics = {0};
        load.is_trial = true;
        load.machine = load.machine ? load.machine : find_machine(DEFAULT_MACHINE);
        if (machine_is_compiled(load.machine))
            complain("%s has no instructions to type one by one; 'rmkit debug FILE' steps through "
                     "a program",
                     load.machine->name);
        else
            request.program = program_load("rmkit", "", 0, &load, &diagnostics);
        show_diagnostics(&diagnostics);
    }
    return prompt_run(options, &request, true);
}

const Command repl_command = {
    "repl", "[-m NAME]", "execute instructions as they are typed",
    "The machine is " DEFAULT_MACHINE
    " unless -m names another. The registers are printed after each\n"
    "instruction; 'undo' takes one back, and 'load FILE' starts the debugger.\n",
    repl};
