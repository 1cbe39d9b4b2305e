#include "judge/sheet.h"

#include "core/configure.h"

#include <string.h>

// A spreadsheet keeps this many digits of a number, and writes zeros for the rest.
enum { SPREADSHEET_DIGITS = 15 };

typedef struct {
    Span span;
    char *text; // folded, and without quotes or blanks around it
} Cell;

typedef struct {
    const char *text;
    uint32_t at;
    char separator;
    bool allows_words;
    Diagnostics *diagnostics;
    VECTOR(Cell) cells; // of the row, up to its last that is not empty
    size_t row;
    size_t empty_cells;         // at its end
    size_t header_width;        // of the last row above the cases
    size_t first_column, width; // of the first case; 0 wide until there is one
} Sheet;

// A spreadsheet's own errors, such as #N/A, start with the same sign.
static bool is_remark(const char *line) {
    line += strspn(line, " \t\"");
    return *line == '#' &&
           (line[1] == ' ' || line[1] == '\n' || (line[1] >= 'a' && line[1] <= 'z'));
}

// The last line that has a digit and is no remark.
static const char *find_last_case(const char *text) {
    const char *last = "";
    for (const char *line = text; *line; line += *line == '\n') {
        const size_t length = strcspn(line, "\n");
        if (!is_remark(line) && strcspn(line, "0123456789\n") < length)
            last = line;
        line += length;
    }
    return last;
}

// The last case decides, since a title may hold anything. A tab or a semicolon is never part of a
// number, but a comma can be.
static char find_separator(const char *text) {
    const char *start = find_last_case(text);
    start += strspn(start, " \t");
    size_t length = strcspn(start, "\n");
    while (length && (start[length - 1] == ' ' || start[length - 1] == '\t'))
        length--;
    char *line = text_format("%.*s", (int)length, start);
    const char *candidate = strstr(line, ",\t") ? ";, " : ";\t, ";
    while (*candidate && !strchr(line, *candidate))
        candidate++;
    free(line);
    return *(*candidate ? candidate : ",");
}

static char *tidy(const Buffer *raw) {
    Buffer folded = {0};
    text_add_folded(&folded, buffer_text(raw), raw->length);
    buffer_trim(&folded);
    char *text = memory_copy_text(buffer_text(&folded) + strspn(buffer_text(&folded), " "));
    buffer_free(&folded);
    return text;
}

// cell := '"' (any | '""')* '"' | anything up to the separator
static Cell read_cell(Sheet *sheet) {
    const char *text = sheet->text;
    sheet->at += (uint32_t)strspn(text + sheet->at, " ");
    const uint32_t start = sheet->at;
    Buffer raw = {0};
    bool is_quoted = text[start] == '"';
    for (sheet->at += is_quoted; text[sheet->at]; sheet->at++) {
        const char c = text[sheet->at];
        if (!is_quoted && (c == sheet->separator || c == '\n'))
            break;
        if (is_quoted && c == '"' && text[sheet->at + 1] != '"') {
            is_quoted = false;
            continue;
        }
        sheet->at += is_quoted && c == '"';
        buffer_add_char(&raw, c);
    }
    if (is_quoted)
        report_error(sheet->diagnostics, (Span){start, start + 1},
                     "row %zu: this quotation mark is never closed", sheet->row);
    const Cell cell = {{start, sheet->at}, tidy(&raw)};
    buffer_free(&raw);
    return cell;
}

static void drop_cells(Sheet *sheet, bool only_empty) {
    while (sheet->cells.count && !(only_empty && *LAST(sheet->cells).text))
        free(sheet->cells.items[--sheet->cells.count].text);
}

static void read_row(Sheet *sheet) {
    sheet->row++;
    if (is_remark(sheet->text + sheet->at))
        sheet->at += (uint32_t)strcspn(sheet->text + sheet->at, "\n");
    for (;; sheet->at++) {
        const Cell cell = read_cell(sheet);
        PUSH(sheet->cells, cell);
        if (sheet->text[sheet->at] != sheet->separator)
            break;
    }
    sheet->at += sheet->text[sheet->at] == '\n';
    sheet->empty_cells = sheet->cells.count;
    drop_cells(sheet, true);
    sheet->empty_cells -= sheet->cells.count;
}

static bool looks_like_data(const char *text) {
    char *expected = NULL;
    const bool is_data =
        case_parse_expected(text, &expected) ||
        (*text && !text[strspn(text, "0123456789.,+-eE ")] && strpbrk(text, "0123456789"));
    free(expected);
    return is_data;
}

static bool is_words(const char *text) {
    const bool is_error = *text == '#' && text[1];
    return !is_error && !looks_like_data(text);
}

// A title may have a number beside it, as in "Exercise 3, 2024"; it starts with several words.
static bool is_heading(const Sheet *sheet) {
    const char *first = sheet->cells.items[0].text;
    size_t words = sheet->allows_words ? sheet->cells.count - 1 : 0;
    while (words < sheet->cells.count && is_words(sheet->cells.items[words].text))
        words++;
    if (words == sheet->cells.count)
        return true;
    const bool is_title = !sheet->allows_words && !sheet->header_width && words &&
                          (strchr(first, ' ') || sheet->separator == ' ');
    if (is_title)
        report_warning(sheet->diagnostics, sheet->cells.items[0].span,
                       "row %zu is taken for a title, not for a case", sheet->row);
    return is_title;
}

// Columns go by their order, so a header that says otherwise must not pass.
static void take_header(Sheet *sheet) {
    static const char *const names[] = {"result", "expected", "output", "answer"};
    sheet->header_width = sheet->cells.count;
    for (const Cell *cell = sheet->cells.items; cell < &LAST(sheet->cells); cell++)
        for (size_t i = 0; i < COUNT_OF(names); i++)
            if (text_equal_caseless(cell->text, names[i]))
                report_error(sheet->diagnostics, cell->span,
                             "row %zu: the expected result must be the last column", sheet->row);
}

// A date, or with commas between the cells a group of thousands, such as the 000 of "1,000".
static bool has_another_reading(const Sheet *sheet, const char *text) {
    const bool is_date = looks_like_data(text) && strchr(text + 1, '-') && !strpbrk(text, "^*");
    return is_date ||
           (sheet->separator == ',' && strlen(text) == 3 && strspn(text, "0123456789") == 3 &&
            *text == '0') ||
           (looks_like_data(text) && strpbrk(text, "., ") && !text_is_number(text));
}

// "5.0" and "5,00" can only be 5; "5.000" could be five thousand.
static void drop_zero_decimals(char *text) {
    char *point = text + (*text == '-') + strspn(text + (*text == '-'), "0123456789");
    if ((*point == '.' || *point == ',') &&
        (strcmp(point + 1, "0") == 0 || strcmp(point + 1, "00") == 0))
        *point = '\0';
}

// "1.25E+02" shows every digit of 125, so nothing can have been rounded away.
static void spell_out_if_exact(char *text) {
    char *point = text + (*text == '-') + 1;
    if (!ascii_is_digit((Rune)point[-1]))
        return;
    char *decimals = point + (*point == '.');
    const size_t shown = *point == '.' ? strspn(decimals, "0123456789") : 0;
    char *end = decimals + shown;
    if (ascii_lower(end[0]) != 'e' || end[1] != '+' || !ascii_is_digit((Rune)end[2]))
        return;
    const size_t exponent = strtoul(end + 2, &end, 10);
    if (*end || exponent > shown || strspn(decimals + exponent, "0") < shown - exponent)
        return;
    memmove(point, decimals, exponent);
    point[exponent] = '\0';
}

static bool may_be_rounded(const char *text) {
    const size_t length = strlen(text);
    size_t significant = length;
    while (significant && text[significant - 1] == '0')
        significant--;
    return strspn(text, "0123456789") == length && length >= SPREADSHEET_DIGITS + 3 &&
           significant <= SPREADSHEET_DIGITS && significant + 1 >= SPREADSHEET_DIGITS;
}

static bool check_number(const Sheet *sheet, const Cell *cell) {
    Diagnostics *diagnostics = sheet->diagnostics;
    Value value = ZERO;
    drop_zero_decimals(cell->text);
    spell_out_if_exact(cell->text);
    const NumberStatus status = value_parse(cell->text, &value);
    value_clear(&value);
    Buffer why = {0};
    const bool is_scientific = looks_like_data(cell->text) && !strchr(cell->text, 'x') &&
                               (strstr(cell->text, "E+") || strstr(cell->text, "e+"));
    if (!*cell->text)
        buffer_add(&why, "this cell is empty");
    else if (is_scientific)
        buffer_format(&why, "'%.40s' has been rounded by a spreadsheet", cell->text);
    else if (has_another_reading(sheet, cell->text))
        buffer_format(&why, "'%.40s' is ambiguous, or not a whole number", cell->text);
    else if (status != NUMBER_OK)
        number_explain(status, cell->text, &why);
    else if (may_be_rounded(cell->text))
        report_warning(diagnostics, cell->span,
                       "row %zu: a spreadsheet may have rounded this number to %d digits",
                       sheet->row, SPREADSHEET_DIGITS);
    const bool is_number = !why.length;
    if (!is_number)
        report_error(diagnostics, cell->span, "row %zu: %s", sheet->row, why.data);
    if (is_scientific)
        report_hint(diagnostics, "format the column as text, and write every digit, or 10^20");
    buffer_free(&why);
    return is_number;
}

// With a cell missing, an input would be taken for the expected result.
static bool check_shape(Sheet *sheet, size_t first) {
    if (!sheet->width && sheet->cells.count < sheet->header_width && sheet->empty_cells &&
        !sheet->allows_words)
        return report_error(
            sheet->diagnostics, LAST(sheet->cells).span,
            "row %zu: the header has %zu columns, but the result is missing after this", sheet->row,
            sheet->header_width);
    if (!sheet->width) {
        sheet->first_column = first;
        sheet->width = sheet->cells.count;
    }
    return sheet->allows_words ||
           (first == sheet->first_column && sheet->cells.count == sheet->width) ||
           report_error(sheet->diagnostics,
                        (Span){sheet->cells.items[0].span.start, LAST(sheet->cells).span.end},
                        "row %zu fills columns %zu to %zu, but the first case fills %zu to %zu",
                        sheet->row, first + 1, sheet->cells.count, sheet->first_column + 1,
                        sheet->width);
}

static void add_case(Sheet *sheet, Cases *cases) {
    size_t first = 0;
    while (!*sheet->cells.items[first].text)
        first++;
    if (!check_shape(sheet, first))
        return;
    Case item = {0};
    const Cell *last = &LAST(sheet->cells);
    for (const Cell *cell = &sheet->cells.items[first]; cell < last; cell++)
        if (sheet->allows_words)
            strings_split(&item.inputs, cell->text, " ");
        else if (check_number(sheet, cell))
            strings_add(&item.inputs, cell->text);
    const bool never_halts = case_parse_expected(last->text, &item.expected) && !item.expected;
    free(item.expected);
    item.expected = NULL;
    if (!never_halts && check_number(sheet, last))
        item.expected = memory_copy_text(last->text);
    PUSH(*cases, item);
}

bool sheet_read(const Source *source, bool allows_words, Cases *cases, Diagnostics *diagnostics) {
    Sheet sheet = {.text = buffer_text(&source->text),
                   .separator = find_separator(buffer_text(&source->text)),
                   .allows_words = allows_words,
                   .diagnostics = diagnostics};
    diagnostics->source = source;
    while (sheet.text[sheet.at] && !diagnostics_full(diagnostics)) {
        read_row(&sheet);
        if (sheet.cells.count && (sheet.width || !is_heading(&sheet)))
            add_case(&sheet, cases);
        else if (sheet.cells.count && !sheet.width)
            take_header(&sheet);
        drop_cells(&sheet, false);
    }
    free(sheet.cells.items);
    if (!cases->count && !diagnostics_failed(diagnostics))
        report_error(diagnostics, NO_SPAN,
                     "there are no cases here: a row holds the inputs, then the expected result");
    return !diagnostics_failed(diagnostics);
}
