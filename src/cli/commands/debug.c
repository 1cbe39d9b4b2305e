// debug and repl, which start the same session with a program and without one.
#include "cli/command.h"
#include "cli/debugger/session.h"
#include "cli/loading.h"

#include <string.h>
#include <unistd.h>

static ExitCode converse(const Options *options, Job *job, bool is_repl) {
    Session session = {.options = options};
    const bool has_begun = job->program && session_begin(&session, job, is_repl);
    job_free(job);
    if (!has_begun)
        return EXIT_BAD_USE;
    if (isatty(STDIN_FILENO))
        printf("rmkit %s, %s. 'help' lists the commands, and Ctrl-D leaves.\n", RMKIT_VERSION,
               session.job.program->machine->name);
    if (!is_repl)
        view_state(&session);
    prompt_run(&session);
    session_free(&session);
    return EXIT_DONE;
}

static ExitCode debug(const Options *options) {
    if (!command_counts(&debug_command, options, 1, SIZE_MAX))
        return EXIT_BAD_USE;
    const char *path = options->operands.items[0];
    Job job = {0};
    if (strcmp(path, "-") == 0 || is_input_rather_than_file(path))
        complain(
            "the debugger reads its commands from standard input, so name a file for the program");
    else
        job_load(&job, options);
    return converse(options, &job, false);
}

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
    return converse(options, &job, true);
}

const Command debug_command = {
    "debug", "FILE [INPUT...]", "step through a program, forwards and backwards",
    "At the prompt, 'help' lists the commands: step, back, goto, continue, reverse, break,\n"
    "watch, print, set and more. If standard input is not a terminal, it is read as a script.\n"
    "\n"
    "  rmkit debug examples/mul.rm 6 7\n",
    debug};

const Command repl_command = {
    "repl", "[-m NAME]", "execute instructions as they are typed",
    "The machine is " DEFAULT_MACHINE
    " unless -m names another. The registers are printed after each\n"
    "instruction; 'undo' takes one back, and 'load FILE' starts the debugger.\n",
    repl};
