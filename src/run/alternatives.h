// The usual other ways to read a program, which are tried to explain a run that went wrong.
#ifndef RMKIT_RUN_ALTERNATIVES_H
#define RMKIT_RUN_ALTERNATIVES_H

#include "run/evaluate.h"

// Each holds the options that give one other reading.
typedef VECTOR(Settings) Alternatives;

// The other line base, the other base for so many plain inputs, and both, where each is possible.
// The input base is left out if the use of r0 speaks against it, unless `is_thorough`.
Alternatives alternatives_of(const Program *program, size_t inputs, bool is_thorough);
// As on a command line: "--first-line 0 --in r0,r1".
void alternative_add_options(const Settings *alternative, Buffer *out);
// The options under which the program soon halts on these inputs, or NULL. The caller frees them.
char *alternatives_find_halting(const Program *program, const Strings *inputs);
void alternatives_free(Alternatives *alternatives);

#endif
