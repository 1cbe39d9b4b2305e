// The columns that only a machine with a tape has in a cases file: verdicts, tapes and states.
#ifndef RMKIT_JUDGE_TAPE_COLUMNS_H
#define RMKIT_JUDGE_TAPE_COLUMNS_H

#include "judge/headings.h"

// The check that a cell stands for, or NULL. Digits are a verdict only under a heading that says
// so.
const char *tape_columns_read_verdict(const char *text, const char *heading);
// The number of a header that looks like a case, as "w,accepted" does; 0 if there is none. Such a
// row is a header if no other has such a word, and one below it has a truth value.
size_t tape_columns_find_header(const Source *source);
// Whether the headings are the header, so that the row of words below them is a case. Otherwise
// they may be a title.
bool tape_columns_are_header(const Headings *headings, const Csv *row);
// Makes checks of the columns of final tapes and states. Where no heading names the result, a
// column of verdicts is that, even under a heading such as "in language". `row` is the first case.
void tape_columns_settle(Headings *headings, const Csv *row);
// Of a check: whether it is of a tape or a state, and not of a register.
bool tape_columns_hold_text(const Heading *heading);

#endif
