// The one table writer. It streams; only a terminal's table and LaTeX's hold back their first rows.
#ifndef RMKIT_REPORT_TABLE_H
#define RMKIT_REPORT_TABLE_H

#include "program/value.h"
#include "text/writer.h"

typedef enum {
    FORMAT_TABLE,
    FORMAT_CSV,
    FORMAT_EXCEL, // CSV with a byte-order mark, without which Excel misreads UTF-8
    FORMAT_JSON,  // an array of objects, with the columns' titles as keys
    FORMAT_MARKDOWN,
    FORMAT_LATEX,
    FORMAT_HTML,
    FORMAT_CONFIGURATIONS, // each row in parentheses, and no titles
    FORMAT_TAP,            // from here on they are not for this writer
    FORMAT_JUNIT,
    FORMAT_MOODLE,
    FORMAT_CANVAS,
    FORMAT_GRADESCOPE,
} Format;

typedef struct {
    char *title;
    bool is_numeric;
    size_t width;
    bool is_escaped; // its cells are in the format already
} Column;

// Start it as {format, writer}.
typedef struct {
    Format format;
    Writer writer;
    size_t digits; // where a table is for reading, longer numbers are rounded; 0 for the usual
    VECTOR(Column) columns;
    Strings cells; // not written yet
    size_t rows;   // written
    bool has_begun;
    bool is_long;    // for LaTeX, longer than a page
    bool has_failed; // to write
} Table;

// FORMAT_TABLE for NULL, or for a name that is none.
Format format_named(const char *name);

void table_add_column(Table *table, const char *title, bool is_numeric);
// Cells fill the rows in turn.
void table_add(Table *table, const char *text);
// Takes the text, and leaves the buffer empty.
void table_take(Table *table, Buffer *text);
void table_add_value(Table *table, Value value);
void table_add_count(Table *table, size_t count);
// Writes what is left, and frees the table.
void table_end(Table *table);

#endif
