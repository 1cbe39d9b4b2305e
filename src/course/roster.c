#include "course/roster.h"

#include "course/roster_columns.h"
#include "text/unicode.h"

#include <string.h>

// A title may stand above the header. Moodle's worksheet is never narrower than this.
enum { MOST_TITLE_ROWS = 10, FEWEST_MOODLE_COLUMNS = 6 };

size_t roster_find_column(const Roster *roster, const char *heading) {
    for (size_t i = 0; i < roster->header.cells.count; i++)
        if (text_equal_caseless(row_text(&roster->header, i), heading))
            return i;
    return NO_COLUMN;
}

static bool is_participant(const Row *row, size_t column) {
    char *number = roster_columns_participant(row_text(row, column));
    const bool is_one = number != NULL;
    free(number);
    return is_one;
}

static bool has_number_or_address(const Row *row) {
    FOR_EACH (cell, row->cells)
        if (strpbrk(cell->text, "0123456789@"))
            return true;
    return false;
}

// Headings in an unknown language still show, by lacking the numbers that the rows have. NOT_FOUND
// if there is no header.
static size_t find_header(const Rows *rows) {
    const size_t count = MIN(rows->count, MOST_TITLE_ROWS);
    for (size_t i = 0; i < count; i++)
        if (roster_columns_are_named(&rows->items[i]))
            return i;
    for (size_t i = 1; i < count; i++) {
        const Row *above = &rows->items[i - 1];
        if (!has_number_or_address(above) && has_number_or_address(&rows->items[i]) &&
            above->cells.count > 1 && *LAST(above->cells).text &&
            above->cells.count == rows->items[i].cells.count)
            return i - 1;
    }
    return NOT_FOUND;
}

// `middle` is one of the rows below the header, far from any notes at their ends; or NULL.
static void find_site(Roster *roster, const Row *middle) {
    const size_t identifier = roster_find_column(roster, "identifier");
    const size_t column = identifier == NO_COLUMN ? 0 : identifier;
    const bool is_wide = roster->header.cells.count >= FEWEST_MOODLE_COLUMNS;
    const bool is_graded = roster_find_column(roster, "grade") != NO_COLUMN;
    roster->id_column = NO_COLUMN;
    if (roster_find_column(roster, "student") != NO_COLUMN &&
        roster_find_column(roster, "id") != NO_COLUMN &&
        roster_find_column(roster, "section") != NO_COLUMN) {
        roster->site = SITE_CANVAS;
        roster->id_column = roster_find_column(roster, "id");
    } else if (middle && is_participant(middle, column) && (is_wide || is_graded)) {
        roster->site = SITE_MOODLE;
        roster->id_column = column;
    }
}

static Span span_of(const Row *row) {
    return (Span){row->cells.items[0].span.start, LAST(row->cells).span.end};
}

// With a cell too many or too few, one student's column would be taken for another.
static bool check_row(const Roster *roster, const Row *row, Diagnostics *diagnostics) {
    const size_t width = roster->header.cells.count;
    for (size_t i = width; width && i < row->cells.count; i++)
        if (*row_text(row, i))
            return report_error(diagnostics, span_of(row),
                                "this row has %zu cells, but the header has only %zu",
                                row->cells.count, width);
    if (roster->site == SITE_MOODLE && !is_participant(row, roster->id_column))
        return report_error(diagnostics, span_of(row),
                            "this row has no identifier such as 'Participant 101'");
    return true;
}

// It takes the row over. Canvas has some rows that are about the columns.
static void take_row(Roster *roster, Row *row, Names *ids, Diagnostics *diagnostics) {
    const bool is_about_columns = roster->site == SITE_CANVAS && !*row_text(row, roster->id_column);
    const char *student = row_text(row, roster_find_column(roster, "student"));
    if (is_about_columns && !roster->possible.cells.count && !roster->rows.count && *student) {
        roster->possible = *row;
        return;
    }
    if (is_about_columns && *student)
        report_warning(diagnostics, span_of(row), "this row has no ID, and is left out");
    if (!is_about_columns && check_row(roster, row, diagnostics))
        roster_columns_identify(roster, row);
    if (!row->name || !*row->name) {
        row_free(row);
        return;
    }
    if (*row->id && names_set(ids, row->id, 0) != NOT_FOUND)
        report_error(diagnostics, span_of(row), "an earlier row has the id %s too", row->id);
    PUSH(roster->rows, *row);
}

// A program has such characters only in its comments, but here they are in people's names.
static void warn_of_code_page(Diagnostics *diagnostics) {
    const char *text = buffer_text(&diagnostics->source->text);
    size_t end = 0;
    while ((signed char)text[end] > 0)
        end++;
    const uint32_t start = (uint32_t)end;
    if (!diagnostics->source->is_legacy || !text[start])
        return;
    utf8_decode(text, &end);
    report_warning(diagnostics, (Span){start, (uint32_t)end},
                   "the file is not in UTF-8, so it is read as Windows-1252");
    report_hint(diagnostics, "if names come out wrong, save it as 'CSV UTF-8'");
}

bool roster_read(Roster *roster, const char *name, const char *bytes, size_t length,
                 Diagnostics *diagnostics) {
    *roster = (Roster){source_decode(name, bytes, length),
                       .has_byte_order_mark = length >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0};
    diagnostics->source = roster->source;
    warn_of_code_page(diagnostics);
    Rows rows = rows_read(diagnostics, &roster->separator);
    const size_t header = find_header(&rows);
    const size_t first = header == NOT_FOUND ? 0 : header + 1;
    if (first)
        roster->header = rows.items[header];
    for (size_t i = 0; i + 1 < first; i++)
        row_free(&rows.items[i]);
    while (roster->header.cells.count > 1 && !*LAST(roster->header.cells).text)
        free(roster->header.cells.items[--roster->header.cells.count].text);
    find_site(roster, first < rows.count ? &rows.items[(first + rows.count) / 2] : NULL);
    Names ids = {0};
    for (size_t i = first; i < rows.count; i++)
        take_row(roster, &rows.items[i], &ids, diagnostics);
    if (!roster->rows.count && !diagnostics_failed(diagnostics))
        report_error(diagnostics, NO_SPAN, "this roster has no student");
    names_free(&ids);
    free(rows.items);
    return !diagnostics_failed(diagnostics);
}

void roster_free(Roster *roster) {
    source_free(roster->source);
    row_free(&roster->header);
    row_free(&roster->possible);
    FOR_EACH (row, roster->rows)
        row_free(row);
    free(roster->rows.items);
    *roster = (Roster){0};
}
