// Reads cases from a file that a spreadsheet wrote.
#ifndef RMKIT_JUDGE_CASES_FILE_H
#define RMKIT_JUDGE_CASES_FILE_H

#include "program/cases.h"
#include "text/diagnostics.h"

// With `allows_words`, inputs may be any text, and without a header rows may differ in length.
// `reading` is told how the columns were understood. False after errors.
bool cases_file_read(const Source *source, bool allows_words, Cases *cases, Buffer *reading,
                     Diagnostics *diagnostics);

#endif
