// Other simulators' directives, such as #INCLUDE, which are only comments here.
#ifndef RMKIT_LOAD_FOREIGN_H
#define RMKIT_LOAD_FOREIGN_H

#include "program/machine.h"

void foreign_warn_of_directives(const Program *program, Diagnostics *diagnostics);

#endif
