// From a file's bytes to a program: chooses the machine, and runs its reader.
#ifndef RMKIT_CORE_LOAD_H
#define RMKIT_CORE_LOAD_H

#include "core/machine.h"

typedef struct {
    Machines machines;
    const Machine *machine;   // if NULL, the directive, the extension or the content decides
    const Machine *preferred; // taken without a note, if nothing but the content is left to decide
    Settings flags;
    const Strings *words; // the inputs, for a machine that takes words; may be NULL
    bool ignores_cases;
    const Program *host; // see Builder
} LoadOptions;

// Returns NULL if there were errors. `diagnostics` must start without any.
Program *program_load(const char *name, const char *bytes, size_t length,
                      const LoadOptions *options, Diagnostics *diagnostics);
// The same program with other words built in.
Program *program_reload(const Program *program, const Strings *words, Diagnostics *diagnostics);

#endif
