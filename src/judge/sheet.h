// Reads cases from a file that a spreadsheet wrote: on each row the inputs, then the result.
#ifndef RMKIT_JUDGE_SHEET_H
#define RMKIT_JUDGE_SHEET_H

#include "core/program.h"
#include "text/diagnostics.h"

// With `allows_words`, inputs may be any text, and rows may differ in length. False after errors.
bool sheet_read(const Source *source, bool allows_words, Cases *cases, Diagnostics *diagnostics);

#endif
