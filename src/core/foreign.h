// Other simulators' directives, such as #INCLUDE, which are only comments here.
#ifndef RMKIT_CORE_FOREIGN_H
#define RMKIT_CORE_FOREIGN_H

#include "core/machine.h"

void foreign_warn_of_directives(const Program *program, Diagnostics *diagnostics);

#endif
