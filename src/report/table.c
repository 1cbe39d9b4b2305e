#include "report/table.h"

#include "report/typeset.h"
#include "text/escape.h"
#include "text/unicode.h"

enum { MEASURED_ROWS = 1001, ROWS_ON_A_PAGE = 40 };

typedef struct {
    const char *name;
    void (*escape)(Buffer *, const char *);
    const char *row_start, *separator, *row_end, *end;
} Style;

static const Style styles[] = {
    [FORMAT_TABLE] = {"table", escape_terminal, "", "  ", "\n", ""},
    [FORMAT_CSV] = {"csv", escape_csv, "", ",", "\n", ""},
    [FORMAT_EXCEL] = {"excel", escape_csv, "", ",", "\n", ""},
    [FORMAT_JSON] = {"json", escape_json, "\n  {", ", ", "}", "\n]\n"},
    [FORMAT_MARKDOWN] = {"markdown", escape_markdown, "| ", " | ", " |\n", ""},
    [FORMAT_LATEX] = {"latex", escape_latex, "", " & ", " \\\\\n", ""},
    [FORMAT_HTML] = {"html", escape_xml, "<tr>", "", "</tr>\n", "</tbody></table>\n"},
    [FORMAT_CONFIGURATIONS] = {"configurations", escape_terminal, "(", ", ", ")\n", ""},
    [FORMAT_TAP] = {"tap"},
    [FORMAT_JUNIT] = {"junit"},
    [FORMAT_MOODLE] = {"moodle"},
    [FORMAT_CANVAS] = {"canvas"},
    [FORMAT_GRADESCOPE] = {"gradescope"},
};

Format format_named(const char *name) {
    for (size_t i = 0; name && i < COUNT_OF(styles); i++)
        if (text_equal_caseless(name, styles[i].name))
            return (Format)i;
    return FORMAT_TABLE;
}

static void put(Table *table, const char *text) {
    table->has_failed |= !writer_put(table->writer, text);
}

void table_add_column(Table *table, const char *title, bool is_numeric) {
    PUSH(table->columns, (Column){memory_copy_text(title), is_numeric, 0});
}

static size_t shown_width(const char *text) {
    Buffer shown = {0};
    escape_terminal(&shown, text);
    const size_t width = text_width(buffer_text(&shown));
    buffer_free(&shown);
    return width;
}

static void add_cell(const Table *table, Column *column, const char *text, bool is_title,
                     Buffer *row) {
    size_t padding = 0;
    if (table->format == FORMAT_TABLE) {
        column->width = MAX(column->width, shown_width(text));
        padding = column->width - shown_width(text);
    } else if (table->format == FORMAT_JSON) {
        escape_json(row, column->title);
        buffer_add(row, ": ");
    } else if (table->format == FORMAT_HTML) {
        buffer_format(row, "<%s%s>", is_title ? "th" : "td",
                      column->is_numeric ? " class=\"number\"" : "");
    }
    buffer_repeat(row, ' ', column->is_numeric ? padding : 0);
    if (is_title && table->format == FORMAT_LATEX && ascii_is_digit((Rune)text[!!*text]))
        typeset_math(row, text);
    else
        (column->is_escaped && !is_title ? buffer_add : styles[table->format].escape)(row, text);
    buffer_repeat(row, ' ', column->is_numeric ? 0 : padding);
    if (table->format == FORMAT_HTML)
        buffer_add(row, is_title ? "</th>" : "</td>");
}

// Without `cells`, it is the row of titles.
static void write_row(Table *table, char *const *cells) {
    const Style *style = &styles[table->format];
    Buffer row = {0};
    buffer_format(&row, "%s%s", table->format == FORMAT_JSON && table->rows ? "," : "",
                  style->row_start);
    for (size_t i = 0; i < table->columns.count; i++) {
        Column *column = &table->columns.items[i];
        buffer_add(&row, i ? style->separator : "");
        add_cell(table, column, cells ? cells[i] : column->title, !cells, &row);
    }
    if (table->format == FORMAT_TABLE)
        buffer_trim(&row);
    buffer_add(&row, style->row_end);
    put(table, row.data);
    buffer_free(&row);
}

static void write_alignments(Table *table, const char *left, const char *right) {
    FOR_EACH (column, table->columns)
        put(table, column->is_numeric ? right : left);
}

static void write_head(Table *table) {
    if (table->format == FORMAT_JSON) {
        put(table, "[");
    } else if (table->format == FORMAT_LATEX) {
        put(table, table->is_long
                       ? "% In the preamble: \\usepackage{longtable}\n\\begin{longtable}{"
                       : "\\begin{tabular}{");
        write_alignments(table, "l", "r");
        put(table, "}\n");
        write_row(table, NULL);
        put(table, table->is_long ? "\\hline\n\\endhead\n" : "\\hline\n");
    } else if (table->format == FORMAT_HTML) {
        put(table, "<table><thead>");
        write_row(table, NULL);
        put(table, "</thead><tbody>\n");
    } else if (table->format != FORMAT_CONFIGURATIONS) {
        put(table, table->format == FORMAT_EXCEL ? "\xef\xbb\xbf" : "");
        write_row(table, NULL);
    }
    if (table->format == FORMAT_MARKDOWN) {
        write_alignments(table, "| --- ", "| ---: ");
        put(table, "|\n");
    }
}

static void flush(Table *table) {
    const size_t width = table->columns.count;
    for (size_t i = 0; table->format == FORMAT_TABLE && i < table->cells.count; i++) {
        Column *column = &table->columns.items[i % width];
        column->width = MAX(column->width, shown_width(table->cells.items[i]));
    }
    if (!table->has_begun)
        write_head(table);
    table->has_begun = true;
    for (size_t i = 0; i < table->cells.count; i += width, table->rows++)
        write_row(table, &table->cells.items[i]);
    strings_free(&table->cells);
}

void table_take(Table *table, Buffer *text) {
    PUSH(table->cells, buffer_take(text));
    const size_t held = table->has_begun                ? 1
                        : table->format == FORMAT_TABLE ? MEASURED_ROWS
                        : table->format == FORMAT_LATEX ? ROWS_ON_A_PAGE
                                                        : 1;
    if (table->cells.count < held * table->columns.count)
        return;
    table->is_long = true;
    flush(table);
}

void table_add(Table *table, const char *text) {
    Buffer copy = {0};
    buffer_add(&copy, text);
    table_take(table, &copy);
}

void table_add_value(Table *table, Value value) {
    const bool is_for_reading = table->format == FORMAT_TABLE || table->format == FORMAT_HTML ||
                                table->format == FORMAT_LATEX;
    Buffer text = {0};
    if (is_for_reading && !table->digits)
        value_print_short(&text, value);
    else if (is_for_reading && !value_is_zero(value) &&
             number_log10(VIEW(value)) >= (double)table->digits)
        number_add_rounded(&text, VIEW(value));
    else
        value_print(&text, value);
    table_take(table, &text);
}

void table_add_count(Table *table, size_t count) {
    table_add_value(table, value_of((long)count));
}

void table_end(Table *table) {
    flush(table);
    put(table, table->format != FORMAT_LATEX ? styles[table->format].end
               : table->is_long              ? "\\end{longtable}\n"
                                             : "\\end{tabular}\n");
    FOR_EACH (column, table->columns)
        free(column->title);
    free(table->columns.items);
}
