// Applies a file's directives, and the flags that override them, to the program being built.
//
// A directive is a comment such as "# @first-line 1", so that the file still suits other
// simulators. It and the flag "--first-line 1" become the same setting, and a reader sees no
// difference.
#ifndef RMKIT_LOAD_CONFIGURE_H
#define RMKIT_LOAD_CONFIGURE_H

#include "load/builder.h"

// Before the reader runs. With `ignores_cases`, @expect and @default lines are not even read.
void configure_from_directives(Builder *builder, const Settings *flags);
// After it, since the reader settles the usual registers, and introduces their names.
void configure_function(Builder *builder, bool ignores_cases);

// Whether the value suits the option. `wanted` is then left alone, and otherwise told what would.
bool configure_accepts(const MachineOption *option, const char *value, const char **wanted);

#endif
