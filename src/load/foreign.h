// Other simulators' directives, such as #INCLUDE, which are only comments here.
//
// A program that relies on one would load without a word and compute something else.
#ifndef RMKIT_LOAD_FOREIGN_H
#define RMKIT_LOAD_FOREIGN_H

#include "program/machine.h"

void foreign_warn_of_directives(const Program *program, Diagnostics *diagnostics);

#endif
