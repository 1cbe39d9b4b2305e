// From a file's bytes to a program, with all of its warnings.
#ifndef RMKIT_CORE_LOAD_H
#define RMKIT_CORE_LOAD_H

#include "core/reading.h"

// Returns NULL if there were errors. `diagnostics` must start without any.
Program *program_load(const char *name, const char *bytes, size_t length,
                      const LoadOptions *options, Diagnostics *diagnostics);

#endif
