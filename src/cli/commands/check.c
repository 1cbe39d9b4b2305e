#include "cli/command.h"
#include "cli/loading.h"

#include <unistd.h>

static bool check_program(const Reading *reading, FileText file) {
    Messages messages = {0};
    Program *program =
        service_load(&(LoadRequest){*reading, file, .is_one_of_several = true}, &messages);
    const bool is_sound = program && service_check(program, &messages);
    show_messages(&messages);
    if (is_sound && isatty(STDERR_FILENO))
        tell("%s: a %s program of %u %s%s", program->source->name, program->machine->name,
             program->count, program->table ? "transition" : "instruction",
             text_plural(program->count));
    program_free(program);
    return is_sound;
}

static bool check_sheet(const Options *options, FileText file) {
    Sheet sheet;
    const bool is_sound = load_sheet(options, file, &sheet);
    if (is_sound && isatty(STDERR_FILENO))
        tell("%s: a sheet of %zu exercise%s", file.name, sheet.exercises.count,
             text_plural(sheet.exercises.count));
    sheet_free(&sheet);
    return is_sound;
}

// A mistake in the options is reported before a pipe is waited for.
static bool check_file(const Options *options, const char *path) {
    const Reading reading = loading_reading(options);
    Messages messages = {0};
    Buffer content = {0};
    bool is_sound = service_check_reading(&reading, &messages) && loading_read_file(path, &content);
    show_messages(&messages);
    if (is_sound) {
        const FileText file = loading_file_text(path, &content);
        is_sound =
            service_is_sheet(file) ? check_sheet(options, file) : check_program(&reading, file);
    }
    buffer_free(&content);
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
    "lines. A Markdown file with exercises is checked as a sheet for 'rmkit mark'. Warnings alone\n"
    "leave the exit code at 0.\n",
    execute};
