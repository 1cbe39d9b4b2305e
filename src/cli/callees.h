// Finds a callee's file: beside its caller, or in a --lib folder.
#ifndef RMKIT_CLI_CALLEES_H
#define RMKIT_CLI_CALLEES_H

#include "cli/options.h"
#include "load/reading.h"

// Without `looks_beside`, only the folders count, so that no one can call a classmate's file.
CalleeFinder callees_on_disk(const Options *options, bool looks_beside);

#endif
