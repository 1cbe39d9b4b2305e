#include "cli/command.h"
#include "cli/debugger/prompt.h"
#include "cli/loading.h"

static ExitCode repl(const Options *options) {
    LoadOptions load;
    Job job = {0};
    if (command_counts(&repl_command, options, 0, 0) && loading_prepare(options, &load) &&
        allowance_read(&job.allowance, options, 0, DEFAULT_MEMORY_LIMIT)) {
        Diagnostics diagnostics = {0};
        load.machine = load.machine ? load.machine : find_machine(DEFAULT_MACHINE);
        if (load.machine->is_compiled)
            complain("%s has no instructions to type one by one; 'rmkit debug FILE' steps through "
                     "a program",
                     load.machine->name);
        else
            job.program = program_load("rmkit", "", 0, &load, &diagnostics);
        show_diagnostics(&diagnostics);
    }
    return prompt_run(options, &job, true);
}

const Command repl_command = {
    "repl", "[-m NAME]", "execute instructions as they are typed",
    "The machine is " DEFAULT_MACHINE
    " unless -m names another. The registers are printed after each\n"
    "instruction; 'undo' takes one back, and 'load FILE' starts the debugger.\n",
    repl};
