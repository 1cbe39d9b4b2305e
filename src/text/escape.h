// The one escaper for each format. Whatever the text holds, it stays text, and valid UTF-8.
#ifndef RMKIT_TEXT_ESCAPE_H
#define RMKIT_TEXT_ESCAPE_H

#include "text/buffer.h"

// With its quotes. `length` counts bytes, which may include zeros.
void escape_json_bytes(Buffer *out, const char *text, size_t length);
void escape_json(Buffer *out, const char *text);
// For content and quoted attributes, in HTML too.
void escape_xml(Buffer *out, const char *text);
// For the inside of a quoted string.
void escape_dot(Buffer *out, const char *text);
void escape_latex(Buffer *out, const char *text);
void escape_markdown(Buffer *out, const char *text);
// One whole field, which a spreadsheet does not take for a formula.
void escape_csv(Buffer *out, const char *text);
// A test's description.
void escape_tap(Buffer *out, const char *text);
// One whole word of a POSIX shell's command.
void escape_shell(Buffer *out, const char *text);
void escape_terminal(Buffer *out, const char *text);

// The escaped text, between two that are not escaped.
void escape_between(Buffer *out, void (*escape)(Buffer *, const char *), const char *before,
                    const char *text, const char *after);

#endif
