// Decides which machine a file is for.
//
// The first of these that names one decides: -m, an @machine line, the file around a block, the
// extension, and a Markdown fence. Failing all, every reader tries the text, and a machine is taken
// if it is the only one that reads it. If none does, the best one is, so that its errors are shown.
#ifndef RMKIT_LOAD_CHOOSE_H
#define RMKIT_LOAD_CHOOSE_H

#include "load/reading.h"

// NULL after an error.
const Machine *choose_machine(const File *file, Diagnostics *diagnostics);
// After `tried` has refused the file: adds a note if another machine reads it, unless it is a block
// that -m binds.
void choose_suggest_other(const File *file, const Machine *tried, Diagnostics *diagnostics);

// Of the machine that is named, or else of the one that fits best.
Fitness choose_fitness(const char *name, const char *bytes, size_t length,
                       const LoadOptions *options);

#endif
