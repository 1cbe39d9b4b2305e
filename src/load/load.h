// From a file's bytes to a program, with all of its warnings, and with its calls expanded.
//
// A load has four stages, each with a header of its own:
//
//     load_file   chooses the machine, runs its reader, and warns; a call is only noted
//     link        finds each callee, and takes it through these first three stages
//     layout      checks the calls, and works out where their copies will lie
//     expand      writes the copies, into the main program only
#ifndef RMKIT_LOAD_LOAD_H
#define RMKIT_LOAD_LOAD_H

#include "load/reading.h"

// Returns NULL if there were errors. `diagnostics` must start without any.
Program *program_load(const char *name, const char *bytes, size_t length,
                      const LoadOptions *options, Diagnostics *diagnostics);

// The program once more, without its cases or warnings, and with other settings; or with an
// input, for which its table is then compiled. Either may be NULL, and so may `diagnostics`. The
// settings hold for its blocks if those of the load did. It opens no file, and borrows the other
// callees, so it must be freed first. NULL after errors.
Program *program_reread(const Program *program, const Settings *changes, const Strings *input,
                        Diagnostics *diagnostics);

#endif
