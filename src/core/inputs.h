// Gives a state its inputs: words that are a number, for the next input register, or "rN=number".
#ifndef RMKIT_CORE_INPUTS_H
#define RMKIT_CORE_INPUTS_H

#include "core/state.h"
#include "text/diagnostics.h"

// Each of these explains a false result in `why`.
bool input_is_well_formed(const Program *program, const char *word, Buffer *why);
// Whether the machine can hold this value in this register.
bool input_is_allowed(const Program *program, Value number, Value value, Buffer *why);
// For one word of the form "rN=number".
bool input_assign(State *state, const char *word, Buffer *why);
// Gives exactly these words. They take the place of the program's presets.
// `warnings`, unless it is NULL, hears of inputs that would be lost.
bool inputs_give(State *state, const Strings *words, Diagnostics *warnings, Buffer *why);
// Its two parts, for inputs that come one by one. Plain inputs count from 0.
void inputs_give_presets(State *state);
bool input_give_plain(State *state, size_t index, Value value, Buffer *why);

bool input_register_exists(const Program *program, Value number);

// The words that name no register.
size_t inputs_count_plain(const Strings *words);
// What the program's own lines give it: the most plain inputs that its starting values, its
// @default or an @expect has; and the registers that those two set by name, ascending, which the
// caller frees.
size_t inputs_count_shown(const Program *program);
Values inputs_list_named(const Program *program);

#endif
