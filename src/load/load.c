#include "load/load.h"

#include "load/expand.h"
#include "load/layout.h"
#include "load/link.h"
#include "load/load_file.h"

// The name of a callee's register seldom takes more.
enum { NAME_BYTES_FOR_EACH_INSTRUCTION = 64 };

static bool is_within_limit(const Program *program, size_t most, Diagnostics *diagnostics) {
    const Footprint *footprint = &program->footprint;
    if (!most || (footprint->extent <= most &&
                  footprint->name_bytes <= (uint64_t)most * NAME_BYTES_FOR_EACH_INSTRUCTION))
        return true;
    return report_error(diagnostics, NO_SPAN,
                        "with a copy of each callee for each call, the program would be too large "
                        "to mark; the limit is %zu instructions",
                        most);
}

Program *program_load(const char *name, const char *bytes, size_t length,
                      const LoadOptions *options, Diagnostics *diagnostics) {
    Program *program = load_file(name, bytes, length, options, diagnostics);
    if (!program || !program->calls.count)
        return program;
    const bool is_linked = link_program(program, options, diagnostics);
    const bool is_laid_out = is_linked && layout_root(program, diagnostics);
    if (!is_laid_out || !is_within_limit(program, options->most_instructions, diagnostics)) {
        diagnostics->source = NULL;
        program_free(program);
        return NULL;
    }
    expand_calls(program);
    return program;
}
