// From a path and the options to a program. Except where it says so, this prints what is wrong.
#ifndef RMKIT_CLI_LOADING_H
#define RMKIT_CLI_LOADING_H

#include "cli/options.h"
#include "load/load.h"
#include "translate/translate.h"

#define DEFAULT_MACHINE "remuir"
#define DEFAULT_CODING "cambridge"

bool is_input_rather_than_file(const char *word);
// Prints nothing but a mistake in the options.
bool loading_prepare(const Options *options, LoadOptions *load);
// The options that affect loading, as the words of a command.
Strings loading_flags(const Options *options);
// Prints nothing: the diagnostics, or else `why`, say what is wrong.
Program *load_quietly(const char *path, const LoadOptions *load, Diagnostics *diagnostics,
                      Buffer *why);
// `words` may be NULL.
Program *load_program(const Options *options, const char *path, const Strings *words);
// From the operand at `first`, or from a pipe if there is none; the later operands are `inputs`.
Program *load_with_inputs(const Options *options, size_t first, Strings *inputs);
const Machine *find_machine(const char *name);
// Sets the target and its notation, from the name and from the output's path, which may be NULL.
bool find_target(const char *name, const char *path, Translation *translation);

#endif
