// Finds the comments that start with "@word", before any reader has seen the file.
#ifndef RMKIT_TEXT_DIRECTIVES_H
#define RMKIT_TEXT_DIRECTIVES_H

#include "text/scanner.h"

typedef struct {
    Span name; // without the "@"
    Span rest; // up to the line's end or a further comment
} Directive;

typedef VECTOR(Directive) Directives;

// Leaves the scanner at the start of the text.
Directives directives_find(Scanner *scanner);

#endif
