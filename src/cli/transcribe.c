#include "cli/transcribe.h"

#include "cli/files.h"
#include "cli/loading.h"
#include "service/translating.h"

#include <unistd.h>

static bool write_code(const Program *program, CodeForm form, const Options *options) {
    const char *path = options->values[OPTION_OUTPUT];
    const TranscribeRequest request = {program, form, options->values[OPTION_COMMENTS]};
    Buffer out = {0};
    Messages messages = {0};
    bool is_done = service_transcribe(&request, &out, &messages);
    show_messages(&messages);
    if (is_done && form == CODE_BINARY && !path && isatty(STDOUT_FILENO))
        is_done = complain("raw bytes would garble the terminal; give -o FILE");
    is_done = is_done && output_write(path, &out);
    buffer_free(&out);
    return is_done;
}

ExitCode transcribe(const Command *command, CodeForm form, const Options *options) {
    if (!command_counts(command, options, isatty(STDIN_FILENO) != 0, 1))
        return EXIT_BAD_USE;
    const Strings *operands = &options->operands;
    Program *program = load_one_of_several(options, operands->count ? operands->items[0] : "-");
    const bool is_written = program && write_code(program, form, options);
    program_free(program);
    return is_written ? EXIT_DONE : EXIT_BAD_USE;
}
