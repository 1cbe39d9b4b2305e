// Growable text, and lists of strings.
#ifndef RMKIT_TEXT_BUFFER_H
#define RMKIT_TEXT_BUFFER_H

#include "text/memory.h"

#include <stdarg.h>
#include <stdbool.h>

// All zeros is empty. `data`, once allocated, is always terminated.
typedef struct {
    char *data;
    size_t length;
    size_t capacity;
} Buffer;

// Returns where `extra` more bytes and a terminator may be written; `length` is left to the caller.
char *buffer_reserve(Buffer *buffer, size_t extra);
void buffer_add_bytes(Buffer *buffer, const char *bytes, size_t length);
void buffer_add(Buffer *buffer, const char *text);
void buffer_add_char(Buffer *buffer, char c);
void buffer_repeat(Buffer *buffer, char c, size_t times);
PRINTF_LIKE(2, 3) void buffer_format(Buffer *buffer, const char *format, ...);
PRINTF_LIKE(2, 0) void buffer_vformat(Buffer *buffer, const char *format, va_list arguments);
// What goes before item `index` of `count` in "a, b and c", given "and".
void buffer_add_separator(Buffer *buffer, size_t index, size_t count, const char *conjunction);
void buffer_truncate(Buffer *buffer, size_t length);
// Drops the spaces at its end.
void buffer_trim(Buffer *buffer);
const char *buffer_text(const Buffer *buffer);
// Hands the text to the caller, and leaves the buffer empty.
char *buffer_take(Buffer *buffer);
void buffer_free(Buffer *buffer);

// The caller frees the result.
PRINTF_LIKE(1, 2) char *text_format(const char *format, ...);
char *text_copy_part(const char *text, size_t length);
// Whether the word is among those of the list, which are separated by blanks.
bool text_is_among(const char *word, const char *list);
const char *text_plural(size_t count);

// Owns its strings.
typedef VECTOR(char *) Strings;

void strings_add(Strings *strings, const char *text);
// Appends the non-empty pieces of `text` that lie between any of the `separators`.
void strings_split(Strings *strings, const char *text, const char *separators);
bool strings_contain(const Strings *strings, const char *text);
void strings_join(const Strings *strings, const char *separator, Buffer *out);
void strings_free(Strings *strings);

#endif
