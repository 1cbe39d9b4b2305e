#include "course/rows.h"

#include <string.h>

enum { ROWS_THAT_VOTE = 50 };

// Cells may hold the other separators, but seldom in every row. So the votes are those of rows that
// are as wide as the one before.
static size_t count_votes(const Source *source, char separator) {
    Diagnostics ignored = {source};
    Csv csv;
    size_t votes = 0;
    csv_init_verbatim(&csv, separator, &ignored);
    for (size_t width = 0; csv.row < ROWS_THAT_VOTE && csv_read_row(&csv);) {
        if (csv.cells.count == 1)
            continue;
        votes += csv.cells.count == width ? width : 1;
        width = csv.cells.count;
    }
    csv_free(&csv);
    diagnostics_free(&ignored);
    return votes;
}

static char find_separator(const Source *source) {
    char best = ',';
    size_t most = 0;
    for (const char *candidate = "\t;,"; *candidate; candidate++) {
        const size_t votes = count_votes(source, *candidate);
        if (votes > most)
            best = *candidate;
        most = MAX(most, votes);
    }
    return best;
}

Rows rows_read(Diagnostics *diagnostics, char *separator) {
    Rows rows = {0};
    Csv csv;
    *separator = find_separator(diagnostics->source);
    csv_init_verbatim(&csv, *separator, diagnostics);
    while (csv_read_row(&csv)) {
        Row row = {0};
        bool is_blank = true;
        FOR_EACH (cell, csv.cells) {
            PUSH(row.cells, *cell);
            is_blank &= !*cell->text;
        }
        csv.cells.count = 0;
        if (is_blank || strncmp(row_text(&row, 0), "```", 3) == 0)
            row_free(&row);
        else
            PUSH(rows, row);
    }
    csv_free(&csv);
    return rows;
}

const char *row_text(const Row *row, size_t column) {
    return column < row->cells.count ? row->cells.items[column].text : "";
}

void row_free(Row *row) {
    FOR_EACH (cell, row->cells)
        free(cell->text);
    free(row->cells.items);
    free(row->name);
    free(row->id);
    strings_free(&row->aliases);
    *row = (Row){0};
}
