// remuir's machine: increment, and decrement or jump.
#ifndef RMKIT_MACHINES_REMUIR_REMUIR_H
#define RMKIT_MACHINES_REMUIR_REMUIR_H

#include "load/builder.h"

void remuir_read(Builder *builder);
// Settles the jumps, once the program is sealed.
void remuir_link(Builder *builder);
// The label at `span`, exactly as it is written.
const char *remuir_label_text(const Builder *builder, Span span, Buffer *text);
void remuir_emit(const Emission *emission, Buffer *out);

#endif
