// Writes a program for another machine that computes the same function.
//
// The source's shared form is surveyed, lowered to the target's dialect, and given to its emitter.
#ifndef RMKIT_TRANSLATE_TRANSLATE_H
#define RMKIT_TRANSLATE_TRANSLATE_H

#include "program/emission.h"

typedef struct {
    const Machine *target; // has an emitter
    bool is_bare;
    bool is_source; // in the target's second notation
    bool drops_output;
    Origins *origins; // filled in, unless it is NULL
    Strings input;    // borrowed: what a table is compiled with, if not its @default line
} Translation;

// Whether the translation is again a table, for all inputs. Otherwise a table is compiled with one.
bool translation_keeps_table(const Program *source, const Machine *target);
// False after reporting what the target cannot do.
bool translate(const Program *source, const Translation *translation, Diagnostics *diagnostics,
               Buffer *out);
// The translation, read back as a program called `name`. NULL after errors.
Program *translate_and_load(const Program *source, const Translation *translation, const char *name,
                            Diagnostics *diagnostics);

#endif
