#include "load/load.h"

#include "load/expand.h"
#include "load/layout.h"
#include "load/link.h"
#include "load/load_file.h"
#include "text/blocks.h"

Program *program_load(const char *name, const char *bytes, size_t length,
                      const LoadOptions *options, Diagnostics *diagnostics) {
    Program *program = load_file(name, bytes, length, options, diagnostics);
    if (!program || !program->calls.count)
        return program;
    if (!link_program(program, options, diagnostics) || !layout_root(program, diagnostics)) {
        diagnostics->source = NULL;
        program_free(program);
        return NULL;
    }
    expand_calls(program);
    return program;
}

Program *program_reread(const Program *program, const Settings *changes, const Strings *words,
                        Diagnostics *diagnostics) {
    const LoadOptions options = {
        .flags = changes ? *changes : (Settings){0}, .words = words, .ignores_cases = true};
    Program *other = reading_repeat(program, &options, diagnostics);
    if (!other)
        return NULL;
    blocks_restore(other->source);
    for (size_t i = 0; i < other->calls.count; i++)
        other->calls.items[i].callee = program->calls.items[i].callee;
    Diagnostics ignored = {0};
    if (other->calls.count && layout_root(other, &ignored))
        expand_calls(other);
    diagnostics_free(&ignored);
    return other;
}
