#include "cli/command.h"
#include "cli/loading.h"
#include "core/inputs.h"

#include <unistd.h>

// The inputs of @default and @expect lines are otherwise not tried until they are used.
static void check_inputs(const Program *program, const Strings *inputs, Diagnostics *diagnostics) {
    State state;
    state_init(&state, program);
    Buffer why = {0};
    if (!inputs_give(&state, inputs, NULL, &why))
        report_error(diagnostics, NO_SPAN, "in a @default or @expect line: %s", why.data);
    buffer_free(&why);
    state_free(&state);
}

static bool check_file(const Options *options, const char *path) {
    Program *program = load_program(options, path, NULL);
    if (!program)
        return false;
    Diagnostics diagnostics = {.source = program->source};
    check_inputs(program, &program->defaults, &diagnostics);
    FOR_EACH (item, program->cases)
        check_inputs(program, &item->inputs, &diagnostics);
    const bool is_sound = !diagnostics_failed(&diagnostics);
    show_diagnostics(&diagnostics);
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
