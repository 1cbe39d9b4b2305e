// States, transitions and tapes as text. All of it is printable.
#ifndef RMKIT_TAPE_TEXT_H
#define RMKIT_TAPE_TEXT_H

#include "tape/store.h"

void tape_add_name(const Names *names, uint32_t number, Buffer *out);
char tape_move_letter(int move);
// What it reads or writes: a symbol, "*" for any, or "!x" for any but x.
void operation_add_read(const TapeTable *table, const TapeOperation *operation, Buffer *out);
void operation_add_write(const TapeTable *table, const TapeOperation *operation, Buffer *out);
// "q 1 -> p 0 L"; with two tapes, "q 1 _ -> p 1 1 R R".
void transition_add(const TapeTable *table, const Transition *transition, Buffer *out);

// With a state's name, "1 0 q 1 1": it stands before the cell under the head. With NULL, "1 0 [1]
// 1".
void window_add(const Window *window, const Names *symbols, const char *state, Buffer *out);
// "1 0 1 1", or "... 0 1" where it is cut, without the blanks at its ends. Returns where the head
// is, counted from the first of those words.
long window_add_contents(const Window *window, const Names *symbols, Buffer *out);

// "1 0 1 1"
void symbols_add(const Symbol *cells, size_t count, const Names *symbols, Buffer *out);
// Cell by cell, so it must be short.
void contents_add_in_full(const Contents *contents, const Names *symbols, Buffer *out);
// "1^4098 0 (0 1)^12", which may be given as an input.
void contents_add_as_runs(const Contents *contents, const Names *symbols, Buffer *out);
// In full up to `longest` cells, and otherwise as runs.
void contents_add_fitting(const Contents *contents, const Names *symbols, size_t longest,
                          Buffer *out);

#endif
