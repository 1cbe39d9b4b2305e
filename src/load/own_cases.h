// A program's own cases: its @expect lines, and the inputs of its @default line.
#ifndef RMKIT_LOAD_OWN_CASES_H
#define RMKIT_LOAD_OWN_CASES_H

#include "load/builder.h"

// Leaves the scanner at the start of the text.
void own_cases_read(Builder *builder);

#endif
