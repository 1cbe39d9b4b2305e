// Reads a tape that is written as text.
//
// The symbols need no spaces between them where each is one character. "a^1000" and "(a b)^1000"
// are runs, and quotes around the whole are dropped.
#ifndef RMKIT_TAPE_SPELLING_H
#define RMKIT_TAPE_SPELLING_H

#include "tape/contents.h"
#include "text/diagnostics.h"

typedef struct {
    // The text is meant for any machine, so how it is read must not depend on this one's symbols.
    // Otherwise a "^" or a quote is a symbol if the machine has it, and the text can be read so.
    bool is_impartial;
    bool welcomes_any;   // so a symbol that the machine does not mention is no surprise
    bool space_is_blank; // unless there are runs
    bool has_head_mark;
} Spelling;

// `symbols` gains those that only the text has. False after an error. The tape must be freed either
// way.
bool tape_spelling_read(const char *text, Spelling spelling, Names *symbols, Contents *tape,
                        Diagnostics *diagnostics);
// Whether each word is one of the symbols, or each of its characters is.
bool tape_is_spelt_with(const Names *symbols, const char *text);
bool tape_symbols_are_characters(const Names *symbols);

#endif
