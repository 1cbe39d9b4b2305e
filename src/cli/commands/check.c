#include "cli/command.h"
#include "cli/loading.h"

#include <unistd.h>

static bool check_file(const Options *options, const char *path) {
    Program *program = load_one_of_several(options, path);
    if (!program)
        return false;
    Messages messages = {0};
    const bool is_sound = service_check(program, &messages);
    show_messages(&messages);
    if (is_sound && isatty(STDERR_FILENO))
        tell("%s: a %s program of %u instruction%s", program->source->name, program->machine->name,
             program->count, text_plural(program->count));
    program_free(program);
    return is_sound;
}

static ExitCode execute(const Options *options) {
    if (!command_counts(&check_command, options, isatty(STDIN_FILENO) != 0, SIZE_MAX))
        return EXIT_BAD_USE;
    bool are_sound = options->operands.count || check_file(options, "-");
    FOR_EACH (path, options->operands)
        are_sound &= check_file(options, *path);
    return are_sound ? EXIT_DONE : EXIT_BAD_USE;
}

const Command check_command = {
    "check", "FILE...", "report errors and warnings, without running",
    "It reports what every command would, and also checks the inputs of @default and @expect\n"
    "lines. Warnings alone leave the exit code at 0.\n",
    execute};
