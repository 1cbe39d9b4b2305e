// A table of text that a site or a spreadsheet wrote, with each cell's place.
#ifndef RMKIT_COURSE_ROWS_H
#define RMKIT_COURSE_ROWS_H

#include "judge/csv.h"

#define NO_COLUMN SIZE_MAX

typedef struct {
    VECTOR(Cell) cells;
    // For a student's row. The id may be empty.
    char *name, *id;
    Strings aliases; // logins, addresses and other numbers
} Row;

typedef VECTOR(Row) Rows;

// Of the source of `diagnostics`, without blank rows and Markdown fences. It finds out the
// separator.
Rows rows_read(Diagnostics *diagnostics, char *separator);
// Empty for a column that the row does not have.
const char *row_text(const Row *row, size_t column);
void row_free(Row *row);

#endif
