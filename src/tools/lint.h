// Warnings about a program that reads well, but can hardly be what was meant.
#ifndef RMKIT_TOOLS_LINT_H
#define RMKIT_TOOLS_LINT_H

#include "core/machine.h"

void lint(const Program *program, Diagnostics *diagnostics);

#endif
