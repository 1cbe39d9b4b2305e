#include "course/gradebook.h"

#include "text/unicode.h"

#include <string.h>

static void hint_at_columns(const Roster *roster, bool (*fits)(const char *),
                            Diagnostics *diagnostics) {
    Buffer list = {0};
    FOR_EACH (cell, roster->header.cells)
        if (!fits || fits(cell->text))
            buffer_format(&list, "%s'%s'", list.length ? ", " : "", cell->text);
    report_hint(diagnostics, "it has %s", list.length ? list.data : "none");
    buffer_free(&list);
}

static bool check_maximum(const Row *row, size_t column, Points points, Diagnostics *diagnostics) {
    Points maximum = 0;
    if (points_parse(row_text(row, column), &maximum) && maximum == points)
        return true;
    const Span span =
        column < row->cells.count ? row->cells.items[column].span : LAST(row->cells).span;
    char *own = points_text(points);
    report_error(diagnostics, span,
                 "the site's maximum is '%s', but the sheet's points add up to %s",
                 row_text(row, column), own);
    free(own);
    return report_hint(diagnostics, "make them the same, on the site or in the sheet");
}

static size_t find_named(const Roster *roster, const char *heading, const char *option,
                         Diagnostics *diagnostics) {
    Buffer folded = {0};
    text_add_folded(&folded, heading, strlen(heading));
    const size_t column = roster_find_column(roster, buffer_text(&folded));
    buffer_free(&folded);
    if (column == NO_COLUMN) {
        report_error(diagnostics, NO_SPAN, "there is no column '%s'; %s names it", heading, option);
        hint_at_columns(roster, NULL, diagnostics);
    }
    return column;
}

// In any language, the maximum follows the grade.
static bool find_moodle(Gradebook *book, ColumnNames names, Points points,
                        Diagnostics *diagnostics) {
    const Roster *roster = book->roster;
    book->grade = find_named(roster, names.grade ? names.grade : "Grade", "--column", diagnostics);
    book->comment = names.comment
                        ? find_named(roster, names.comment, "--comment-column", diagnostics)
                        : roster_find_column(roster, "Feedback comments");
    if (diagnostics_failed(diagnostics))
        return false;
    const size_t named = roster_find_column(roster, "Maximum Grade");
    const size_t maximum = named == NO_COLUMN ? book->grade + 1 : named;
    if (book->comment == book->grade || book->comment == maximum || book->grade == maximum ||
        book->comment == roster->id_column || book->grade == roster->id_column)
        return report_error(diagnostics, NO_SPAN,
                            "the grade and the comment each need a column of their own");
    FOR_EACH (row, roster->rows)
        if (!check_maximum(row, maximum, points, diagnostics))
            return false;
    if (book->comment == NO_COLUMN)
        report_note(diagnostics, "only grades are filled in, since there is no column 'Feedback "
                                 "comments'; --comment-column names another");
    return true;
}

// assignment := title ' (' number ')'
static bool is_assignment(const char *heading) {
    const char *open = strrchr(heading, '(');
    const size_t digits = open ? strspn(open + 1, "0123456789") : 0;
    return digits && strcmp(open + 1 + digits, ")") == 0;
}

// By its whole heading, its title or its number.
static bool is_called(const char *heading, const char *name) {
    const char *open = strrchr(heading, '(');
    char *title = text_copy_part(heading, (size_t)(open - heading));
    char *number = text_copy_part(open + 1, strlen(open) - 2);
    while (*title && title[strlen(title) - 1] == ' ')
        title[strlen(title) - 1] = '\0';
    const bool is_it = text_equal_caseless(heading, name) || text_equal_caseless(title, name) ||
                       strcmp(number, name) == 0;
    free(title);
    free(number);
    return is_it;
}

// Counts those that are called so, or all for NULL, and leaves the last in `column`.
static size_t count_assignments(const Roster *roster, const char *name, size_t *column) {
    Buffer folded = {0};
    size_t count = 0;
    if (name)
        text_add_folded(&folded, name, strlen(name));
    for (size_t i = 0; i < roster->header.cells.count; i++) {
        const char *heading = row_text(&roster->header, i);
        if (is_assignment(heading) && (!name || is_called(heading, buffer_text(&folded)))) {
            *column = i;
            count++;
        }
    }
    buffer_free(&folded);
    return count;
}

static bool find_canvas(Gradebook *book, const char *name, const char *title, Points points,
                        Diagnostics *diagnostics) {
    const Roster *roster = book->roster;
    size_t count = count_assignments(roster, name ? name : title, &book->grade);
    if (!count && !name)
        count = count_assignments(roster, NULL, &book->grade);
    if (count != 1) {
        if (name)
            report_error(diagnostics, NO_SPAN, "%s assignment is called '%s'",
                         count ? "more than one" : "no", name);
        else
            report_error(diagnostics, NO_SPAN, "--column must name the assignment");
        hint_at_columns(roster, is_assignment, diagnostics);
        return false;
    }
    return !*row_text(&roster->possible, book->grade) ||
           check_maximum(&roster->possible, book->grade, points, diagnostics);
}

bool gradebook_find(Gradebook *book, ColumnNames names, const char *title, Points points,
                    Diagnostics *diagnostics) {
    book->comment = NO_COLUMN;
    diagnostics->source = book->roster->source;
    if (book->roster->site == SITE_MOODLE)
        return find_moodle(book, names, points, diagnostics);
    return find_canvas(book, names.grade, title, points, diagnostics);
}

bool gradebook_keeps(const Gradebook *book, size_t row, bool has_handed_in) {
    const char *grade = row_text(&book->roster->rows.items[row], book->grade);
    return text_equal_caseless(grade, "EX") ||
           (*grade && strcmp(grade, "-") != 0 && !has_handed_in);
}
