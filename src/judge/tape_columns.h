// The columns that only a machine with a tape has in a cases file: verdicts, tapes and states.
#ifndef RMKIT_JUDGE_TAPE_COLUMNS_H
#define RMKIT_JUDGE_TAPE_COLUMNS_H

#include "judge/headings.h"

// The check that a cell stands for, or NULL. Digits are a verdict only under a heading that says
// so.
const char *tape_columns_read_verdict(const char *text, const char *heading);
// "tape" for a heading such as "final tape", and likewise "state"; otherwise NULL.
const char *tape_columns_find_check(const Heading *heading);
// The number of a header that looks like a case, as "w,accepted" does; 0 if there is none. Such a
// row is a header if no other has such a word, and one below it has a truth value.
size_t tape_columns_find_header(const Source *source);
// Where no heading names the result, a column of verdicts after the first is that, even under a
// heading such as "in language". So is one of final tapes or states. `row` is the first case.
void tape_columns_find_result(Headings *headings, const Csv *row);

#endif
