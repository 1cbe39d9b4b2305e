// UTF-8, the look-alike characters that come with pasted text, and display on a terminal.
#ifndef RMKIT_TEXT_UNICODE_H
#define RMKIT_TEXT_UNICODE_H

#include "text/buffer.h"

#include <stdint.h>

typedef uint32_t Rune; // a code point

enum {
    RUNE_ARROW = 0x2192,
    RUNE_REPLACEMENT = 0xfffd,
    RUNE_MAX = 0x10ffff,
    RUNE_MALFORMED, // from utf8_decode
    RUNE_INVISIBLE, // from rune_fold
};

// Reads one character of terminated text and moves `*at` past it, or past one malformed byte.
Rune utf8_decode(const char *text, size_t *at);
// The bytes of the first character of text that is not empty.
size_t utf8_first_length(const char *text);
bool text_has_several_characters(const char *text);
void utf8_add(Buffer *out, Rune rune);
bool rune_is_valid(long number);
// The ASCII character that a typographic one stands for, RUNE_INVISIBLE, or the rune itself.
Rune rune_fold(Rune rune);
// "*", a cross or a centred dot.
bool rune_is_times(Rune rune);
// The ASCII digit, or 0 if the rune is not a superscript digit.
char rune_superscript_digit(Rune rune);
// The Latin letter that a Cyrillic or Greek one looks like, or else the rune itself.
Rune rune_latin_look_alike(Rune rune);
// Whether showing the rune could move the cursor or reorder a line, or XML forbids it.
bool rune_is_control(Rune rune);

void text_add_folded(Buffer *out, const char *text, size_t length);
// Copies text with its control characters and malformed bytes spelt out, as in \x1b.
void text_add_printable(Buffer *out, const char *text, size_t length);
// The columns that printable text takes on a terminal.
size_t text_width(const char *text);
// Copies as much as fits in `width` columns, ending in "..." if that is not all.
void text_add_clipped(Buffer *out, const char *text, size_t width);
// Equality that ignores the case of ASCII letters, whatever the locale.
bool text_equal_caseless(const char *a, const char *b);
bool text_starts_caseless(const char *text, const char *start);
// Turns its ASCII letters to lower case, and returns it.
char *text_lower(char *text);

static inline bool rune_is_subscript(Rune c) {
    return c >= 0x2080 && c <= 0x2089;
}

static inline bool ascii_is_digit(Rune c) {
    return c >= '0' && c <= '9';
}

static inline bool ascii_is_letter(Rune c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

static inline bool ascii_is_hex(Rune c) {
    return ascii_is_digit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'f');
}

static inline char ascii_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c);
}

// What labels and mnemonics are made of.
static inline bool rune_is_word(Rune c) {
    return ascii_is_letter(c) || ascii_is_digit(c) || c == '_' ||
           (c >= 0xc0 && c <= RUNE_MAX && c != RUNE_ARROW);
}

#endif
