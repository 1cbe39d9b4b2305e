// Loads one file, with its warnings, but without its callees.
#ifndef RMKIT_LOAD_LOAD_FILE_H
#define RMKIT_LOAD_LOAD_FILE_H

#include "load/reading.h"

// NULL if there were errors.
Program *load_file(const char *name, const char *bytes, size_t length, const LoadOptions *options,
                   Diagnostics *diagnostics);

#endif
