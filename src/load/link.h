// Finds and loads the programs that a program calls, and those that they call in turn.
#ifndef RMKIT_LOAD_LINK_H
#define RMKIT_LOAD_LINK_H

#include "load/reading.h"

// Gives every call its callee, laid out. `root` owns all the callees, also after an error.
bool link_program(Program *root, const LoadOptions *options, Diagnostics *diagnostics);

#endif
