// Hints for errors in lines that were never meant as code.
//
// Students put a title or their name above a program, or paste it from a terminal. A reader can
// only call that an unknown instruction, so its errors are looked at again here.
#ifndef RMKIT_LOAD_PROSE_H
#define RMKIT_LOAD_PROSE_H

#include "load/builder.h"

// After the reader has run. It moves the scanner.
void prose_add_hints(Builder *builder);

#endif
