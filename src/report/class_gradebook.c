// A site's own roster, with the marks filled in. Every other cell is copied from its source, with
// the quotes that it had, since the site must recognise it again.
#include "report/class_marks.h"
#include "report/feedback.h"
#include "text/escape.h"

#include <string.h>

// Canvas would take every assignment in the file as changed, so it gets only the one. The columns
// up to "Section" say who a student is.
static bool is_written(const Gradebook *book, size_t column) {
    const Roster *roster = book->roster;
    if (roster->site != SITE_CANVAS || column == book->grade || column == roster->id_column)
        return true;
    const bool is_assignment = strchr(row_text(&roster->header, column), '(') != NULL;
    return column == roster_find_column(roster, "student") ||
           (column <= roster_find_column(roster, "section") && !is_assignment);
}

// As HTML, whose escapes leave no quotation mark in it.
static void add_comment(const ClassMarks *marks, const Student *student, Buffer *out) {
    Buffer text = {0};
    feedback_add_whole(marks->sheet, student, &text);
    buffer_add(out, "\"<pre>");
    for (char *line = text.data, *end = NULL; (end = strchr(line, '\n')); line = end + 1) {
        *end = '\0';
        escape_between(out, escape_xml, line == text.data ? "" : "<br>", line, "");
    }
    buffer_add(out, "</pre>\"");
    buffer_free(&text);
}

// Without a student, the row is only copied.
static void add_row(const ClassMarks *marks, const Row *row, const Student *student, Buffer *out) {
    const Gradebook *book = &marks->gradebook;
    const Roster *roster = book->roster;
    bool is_first = true;
    for (size_t i = 0; i < roster->header.cells.count; i++) {
        if (!is_written(book, i))
            continue;
        if (!is_first)
            buffer_add_char(out, roster->separator);
        is_first = false;
        if (student && i == book->grade) {
            buffer_format(out, "%.2f", (double)student_total(student) / ONE_POINT);
        } else if (student && i == book->comment) {
            add_comment(marks, student, out);
        } else if (i < row->cells.count) {
            const Span span = row->cells.items[i].span;
            buffer_add_bytes(out, roster->source->text.data + span.start, span.end - span.start);
        }
    }
    buffer_add_char(out, '\n');
}

void class_gradebook_add(const ClassMarks *marks, Buffer *out) {
    const Roster *roster = marks->roster;
    buffer_add(out, roster->has_byte_order_mark ? "\xef\xbb\xbf" : "");
    add_row(marks, &roster->header, NULL, out);
    if (roster->possible.cells.count)
        add_row(marks, &roster->possible, NULL, out);
    FOR_EACH (student, marks->students) {
        if (student->row == SIZE_MAX)
            continue;
        const bool is_kept =
            gradebook_keeps(&marks->gradebook, student->row, student_has_files(student));
        add_row(marks, &roster->rows.items[student->row], is_kept ? NULL : student, out);
    }
}
