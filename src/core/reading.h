// One pass of one machine's reader over a file.
#ifndef RMKIT_CORE_READING_H
#define RMKIT_CORE_READING_H

#include "core/machine.h"

typedef struct {
    Machines machines;
    const Machine *machine;   // if NULL, the directive, the extension or the content decides
    const Machine *preferred; // taken without a note, if nothing but the content is left to decide
    Settings flags;
    const Strings *words; // the inputs, for a machine that takes words; may be NULL
    bool ignores_cases;
    bool is_trial; // see Builder, for this and the next
    const Program *host;
} LoadOptions;

typedef struct {
    const char *name;
    const char *bytes;
    size_t length;
    const LoadOptions *options;
    Source **decoded; // left over from choosing the machine, for the first reader to take
} File;

// How well a machine's notation suits a file.
typedef struct {
    size_t errors;
    size_t instructions; // and starting values, also where there are errors
    bool is_loose;       // see Builder
} Fitness;

Source *reading_decode(const File *file, Diagnostics *diagnostics);
// NULL if there were errors.
Program *reading_run(const File *file, const Machine *machine, Diagnostics *diagnostics);
Fitness reading_try(const File *file, const Machine *machine);
// The program's source read once more, without its cases or warnings, and with other settings or
// other words. Either may be NULL, and so may `diagnostics`.
Program *program_reread(const Program *program, const Settings *changes, const Strings *words,
                        Diagnostics *diagnostics);

#endif
