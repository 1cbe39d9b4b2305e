#include "load/load_file.h"

#include "load/choose.h"
#include "load/lint.h"
#include "text/blocks.h"
#include "text/documents.h"

static bool may_be_code(const File *file) {
    const LoadOptions *options = file->options;
    const Machine *named =
        options->machine ? options->machine : machines_for_file(options->machines, file->name);
    const Machines machines = named ? (Machines){&named, 1} : options->machines;
    for (size_t i = 0; i < machines.count; i++)
        if (machine_reads_bytes(machines.items[i]) &&
            machines.items[i]->assembler->may_be_code(file->name, file->bytes, file->length))
            return true;
    return false;
}

// A short file is given to a reader first, since a stray control character may be all that is odd.
static bool refuse_early(const File *file, bool has_failed, Diagnostics *diagnostics) {
    const char *document = document_kind(file->name, file->bytes, file->length);
    const bool is_binary = (has_failed || file->length > BINARY_SAMPLE) &&
                           bytes_are_binary(file->bytes, file->length) && !may_be_code(file);
    if (file->length <= SOURCE_MAX_BYTES && !document && !is_binary)
        return false;
    diagnostics_free(diagnostics);
    diagnostics->source = &(Source){.name = (char *)file->name};
    if (file->length > SOURCE_MAX_BYTES)
        report_error(diagnostics, NO_SPAN, "the source passes the limit of %d MiB", SOURCE_MAX_MIB);
    else
        report_error(diagnostics, NO_SPAN,
                     "this is %s, not a program; save the program as plain text",
                     document ? document : "a binary file");
    diagnostics->source = NULL;
    return true;
}

Program *load_file(const char *name, const char *bytes, size_t length, const LoadOptions *options,
                   Diagnostics *diagnostics) {
    const File file = {name, bytes, length, options, &(Source *){NULL}};
    if (refuse_early(&file, false, diagnostics))
        return NULL;
    const Machine *machine = choose_machine(&file, diagnostics);
    Program *program = machine ? reading_run(&file, machine, diagnostics) : NULL;
    if (program && !options->host && !options->is_trial)
        lint(program, diagnostics);
    if (program)
        blocks_restore(program->source);
    if (!program && !refuse_early(&file, true, diagnostics) && machine)
        choose_suggest_other(&file, machine, diagnostics);
    return program;
}
