// Errors, warnings and notes about a source, collected for the caller to show.
#ifndef RMKIT_TEXT_DIAGNOSTICS_H
#define RMKIT_TEXT_DIAGNOSTICS_H

#include "text/source.h"

// Of each severity; further ones are only counted.
enum { DIAGNOSTICS_KEPT = 20 };

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE, SEVERITY_COUNT } Severity;

// Every string is printable, and a copy: a diagnostic outlives its source.
typedef struct {
    Severity severity;
    Span span;
    uint32_t line;   // from 1; 0 if it concerns the whole file
    uint32_t column; // in characters, from 1
    char *file;
    char *message;
    char *excerpt; // NULL without a line
    char *caret;
    Strings hints;
} Diagnostic;

typedef struct {
    const Source *source; // what new spans refer to
    VECTOR(Diagnostic) list;
    size_t counts[SEVERITY_COUNT];
    bool last_was_dropped;
} Diagnostics;

PRINTF_LIKE(4, 0)
void diagnostics_add(Diagnostics *diagnostics, Severity severity, Span span, const char *format,
                     va_list arguments);
// Returns false, for a parser to pass on.
PRINTF_LIKE(3, 4) bool report_error(Diagnostics *diagnostics, Span span, const char *format, ...);
PRINTF_LIKE(3, 4) void report_warning(Diagnostics *diagnostics, Span span, const char *format, ...);
PRINTF_LIKE(2, 3) void report_note(Diagnostics *diagnostics, const char *format, ...);
// Adds the likely fix to the last report. Returns false, like report_error.
PRINTF_LIKE(2, 3) bool report_hint(Diagnostics *diagnostics, const char *format, ...);

// Appends the others, each with one more hint unless that is NULL, and frees them.
void diagnostics_take_over(Diagnostics *diagnostics, Diagnostics *others, const char *hint);

bool diagnostics_failed(const Diagnostics *diagnostics);
// Whether so many errors have been found that reading on is of no use.
bool diagnostics_full(const Diagnostics *diagnostics);
// Puts them in the order of the file, with those about the whole file last.
void diagnostics_sort(Diagnostics *diagnostics);
// Each as "FILE:LINE:COLUMN: error: what is wrong", then its line, a caret and its hints.
void diagnostics_render(const Diagnostics *diagnostics, bool colour, Buffer *out);
void diagnostics_free(Diagnostics *diagnostics);

#endif
