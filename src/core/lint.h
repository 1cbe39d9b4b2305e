// Warnings about a program that reads well, but can hardly be what was meant.
#ifndef RMKIT_CORE_LINT_H
#define RMKIT_CORE_LINT_H

#include "core/machine.h"

void lint(const Program *program, Diagnostics *diagnostics);

#endif
