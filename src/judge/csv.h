// The rows and cells of a file that a spreadsheet wrote.
#ifndef RMKIT_JUDGE_CSV_H
#define RMKIT_JUDGE_CSV_H

#include "text/diagnostics.h"

typedef struct {
    Span span;
    char *text; // folded, and without quotes or blanks around it
} Cell;

typedef struct {
    const char *text;
    uint32_t at;
    char separator;
    bool is_verbatim; // no row is a remark, empty cells stay, and spans have the blanks too
    Diagnostics *diagnostics;
    VECTOR(Cell) cells; // of the row, up to its last that is not empty
    size_t empty_cells; // after those
    size_t row;
    size_t number_bits; // of all that csv_check_number has seen
} Csv;

// For the source of `diagnostics`, which holds cases. It finds out the separator.
void csv_init(Csv *csv, Diagnostics *diagnostics);
// For any other table, which may have to be written back as it is.
void csv_init_verbatim(Csv *csv, char separator, Diagnostics *diagnostics);
// False at the end. A remark is a row without cells.
bool csv_read_row(Csv *csv);
void csv_free(Csv *csv);

// csv_numbers.c
// Whether it is meant as a number or as "never-halts", however badly it is written.
bool csv_looks_like_data(const char *text);
// Tidies the cell's text to a number, or reports why it is none.
bool csv_check_number(Csv *csv, const Cell *cell);
// Whether the numbers have passed their limit, so that reading must stop.
bool csv_is_overfull(const Csv *csv);
// As case_read_verdict, but a spreadsheet may also say yes or no, and true or false.
const char *csv_read_verdict(const char *text);

#endif
