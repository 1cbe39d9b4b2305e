// The Minsky machine, in the notation of the Cambridge and Imperial lectures.
#ifndef RMKIT_MACHINES_MINSKY_MINSKY_H
#define RMKIT_MACHINES_MINSKY_MINSKY_H

#include "core/builder.h"

extern const Coding minsky_coding;

void minsky_read(Builder *builder);
// The digits of "3" or "L3"; NULL for a label that is a name.
const char *minsky_label_digits(const char *label);
void minsky_emit(const Emission *emission, Buffer *out);

#endif
