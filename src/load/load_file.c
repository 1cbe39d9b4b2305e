#include "load/load_file.h"

#include "load/choose.h"
#include "load/lint.h"
#include "text/blocks.h"
#include "text/documents.h"

// Whether it could be the machine code of the machine that is named, or of any if none is.
static bool may_be_code(const File *file) {
    const LoadOptions *options = file->options;
    const Machine *named = options->machine;
    if (!named)
        named = machines_for_file(options->machines, file->name);
    const Machines machines = named ? (Machines){&named, 1} : options->machines;
    for (size_t i = 0; i < machines.count; i++) {
        const Machine *machine = machines.items[i];
        if (machine_reads_bytes(machine) &&
            machine->assembler->may_be_code(file->name, file->bytes, file->length))
            return true;
    }
    return false;
}

static bool is_binary(const File *file) {
    return bytes_are_binary(file->bytes, file->length) && !may_be_code(file);
}

// This one error replaces all others, since a reader's errors about such a file say nothing.
static void refuse(const File *file, const char *kind, Diagnostics *diagnostics) {
    diagnostics_free(diagnostics);
    diagnostics->source = &(Source){.name = (char *)file->name};
    if (file->length > SOURCE_MAX_BYTES)
        report_error(diagnostics, NO_SPAN, "the source passes the limit of %d MiB", SOURCE_MAX_MIB);
    else
        report_error(diagnostics, NO_SPAN,
                     "this is %s, not a program; save the program as plain text", kind);
    diagnostics->source = NULL;
}

// A short file that looks binary is given to a reader first, since a stray control character may be
// all that is odd.
Program *load_file(const char *name, const char *bytes, size_t length, const LoadOptions *options,
                   Diagnostics *diagnostics) {
    static const char binary[] = "a binary file";
    const File file = {name, bytes, length, options, &(Source *){NULL}};
    const char *kind = document_kind(name, bytes, length);
    if (!kind && length > BINARY_SAMPLE && is_binary(&file))
        kind = binary;
    if (kind || length > SOURCE_MAX_BYTES) {
        refuse(&file, kind, diagnostics);
        return NULL;
    }
    const Machine *machine = choose_machine(&file, diagnostics);
    Program *program = machine ? reading_run(&file, machine, diagnostics) : NULL;
    if (!program) {
        if (is_binary(&file))
            refuse(&file, binary, diagnostics);
        else if (machine)
            choose_suggest_other(&file, machine, diagnostics);
        return NULL;
    }
    if (!options->host && !options->is_trial)
        lint(program, diagnostics);
    blocks_restore(program->source);
    return program;
}
