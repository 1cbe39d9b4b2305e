// Warnings about a program that can be read, but can hardly be what was meant.
//
// The usual cause is that its author counts lines or addresses in another way than the reader does.
// Jumps then land one off, which tends to leave an instruction unreachable or the end out of reach.
// So the source is also read the other way, and that is suggested if it comes out sounder.
#ifndef RMKIT_LOAD_LINT_H
#define RMKIT_LOAD_LINT_H

#include "program/machine.h"

// How the first comment of a translation starts.
#define TRANSLATION_HEADING " Translated from the "
bool lint_is_translation(const Program *program);

void lint(const Program *program, Diagnostics *diagnostics);
// For a command that shows the result: warns if the program has names, but none for the result.
void lint_result(const Program *program, Diagnostics *diagnostics);

typedef struct {
    bool reaches_all;
    bool can_halt;
} Soundness;

// Of the program's source when it is read with this option. Both are false if it cannot be read so.
Soundness lint_try_reading(const Program *program, OtherReading reading);

#endif
