#include "cli/transcribe.h"

#include "cli/files.h"
#include "cli/loading.h"
#include "program/listing.h"
#include "translate/translate.h"

#include <unistd.h>

static bool refuse_machine(const Program *program) {
    const Machines machines = machines_built_in();
    Buffer names = {0};
    for (size_t i = 0; i < machines.count; i++)
        if (machines.items[i]->assembler)
            buffer_format(&names, "%s%s", names.length ? " and " : "", machines.items[i]->name);
    complain("%s has no machine code, as %s do; 'rmkit translate' writes it for another machine",
             program->machine->name, buffer_text(&names));
    buffer_free(&names);
    return false;
}

// Directives that change what the code means go with it, where its form has comments.
static bool write_code(const Program *program, CodeForm form, const Options *options) {
    const char *path = options->values[OPTION_OUTPUT];
    if (!program->machine->assembler)
        return refuse_machine(program);
    if (form == CODE_BINARY && !path && isatty(STDOUT_FILENO))
        return complain("raw bytes would garble the terminal; give -o FILE");
    Buffer out = {0};
    Diagnostics diagnostics = {.source = program->source};
    program_add_directives(program, form == CODE_SOURCE || options->values[OPTION_COMMENTS], &out);
    if (form == CODE_BINARY && out.length) {
        report_warning(&diagnostics, NO_SPAN,
                       "raw bytes cannot hold directives; give them as options when running it");
        buffer_truncate(&out, 0);
    }
    const bool is_transcribed =
        program->machine->assembler->transcribe(program, form, &diagnostics, &out);
    show_diagnostics(&diagnostics);
    const bool is_written = is_transcribed && output_write(path, &out);
    buffer_free(&out);
    return is_written;
}

// Machine code has no calls.
static Program *without_calls(Program *program) {
    if (!program || !program->calls.count || !program->machine->assembler)
        return program;
    Diagnostics diagnostics = {0};
    Program *pure = translate_and_load(program, &(Translation){program->machine},
                                       program->source->name, &diagnostics);
    show_diagnostics(&diagnostics);
    if (pure)
        remark("the calls are expanded, as by: rmkit translate --to %s", program->machine->name);
    program_free(program);
    return pure;
}

ExitCode transcribe(const Command *command, CodeForm form, const Options *options) {
    if (!command_counts(command, options, isatty(STDIN_FILENO) != 0, 1))
        return EXIT_BAD_USE;
    Program *program =
        load_program(options, options->operands.count ? options->operands.items[0] : "-", NULL);
    program = without_calls(program);
    const bool is_written = program && write_code(program, form, options);
    program_free(program);
    return is_written ? EXIT_DONE : EXIT_BAD_USE;
}
