#include "load/load.h"

#include "load/expand.h"
#include "load/layout.h"
#include "load/link.h"
#include "load/load_file.h"

Program *program_load(const char *name, const char *bytes, size_t length,
                      const LoadOptions *options, Diagnostics *diagnostics) {
    Program *program = load_file(name, bytes, length, options, diagnostics);
    if (!program || !program->calls.count)
        return program;
    const bool is_linked = link_program(program, options, diagnostics);
    const bool is_laid_out = is_linked && layout_root(program, diagnostics);
    if (!is_laid_out) {
        diagnostics->source = NULL;
        program_free(program);
        return NULL;
    }
    expand_calls(program);
    return program;
}
