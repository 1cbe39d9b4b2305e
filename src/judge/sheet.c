#include "judge/sheet.h"

#include "judge/headings.h"
#include "text/unicode.h"

#include <math.h>
#include <string.h>

enum { MOST_COLUMNS = 1000 };

typedef struct {
    Csv csv;
    bool allows_words;
    Headings headings; // of the last row of words above the cases
    bool has_header;
    size_t first_column, width; // of the first case; 0 wide until there is one
    Span text_row; // the first row of text below the cases so far, which must prove to be the end
    size_t text_row_number;
    Cases *cases;
} Sheet;

static bool is_words(const char *text) {
    const bool is_error = *text == '#' && text[1];
    return !is_error && !csv_looks_like_data(text);
}

static size_t first_filled(const Csv *csv) {
    size_t first = 0;
    while (!*csv->cells.items[first].text)
        first++;
    return first;
}

// A title may have a number beside it, as in "Exercise 3, 2024"; it starts with several words.
static bool is_heading(const Sheet *sheet) {
    const Csv *csv = &sheet->csv;
    size_t words = 0;
    while (words < csv->cells.count && is_words(csv->cells.items[words].text))
        words++;
    if (sheet->allows_words && sheet->headings.count < 2)
        return is_words(LAST(csv->cells).text) && !strchr(LAST(csv->cells).text, '=');
    if (words == csv->cells.count)
        return !sheet->allows_words || !headings_are_telling(&sheet->headings);
    const bool is_title = !sheet->allows_words && !sheet->headings.count && words &&
                          (strchr(csv->cells.items[0].text, ' ') || csv->separator == ' ');
    if (is_title)
        report_warning(csv->diagnostics, csv->cells.items[0].span,
                       "row %zu is taken for a title, not for a case", csv->row);
    return is_title;
}

// Without a header, the last column is the result.
static void make_up_headings(Sheet *sheet) {
    headings_free(&sheet->headings);
    for (size_t i = 0; i < sheet->csv.cells.count; i++) {
        Meaning meaning = i < sheet->first_column ? MEANS_COMMENT : MEANS_INPUT;
        if (i + 1 == sheet->csv.cells.count)
            meaning = MEANS_RESULT;
        PUSH(sheet->headings, (Heading){memory_copy_text(""), NO_SPAN, meaning});
    }
}

// A "note" is a remark in English, but a mark in French and in German.
static void warn_of_numbers_as_notes(const Sheet *sheet) {
    const Csv *csv = &sheet->csv;
    for (size_t i = 0; i < MIN(sheet->headings.count, csv->cells.count); i++) {
        const Heading *heading = &sheet->headings.items[i];
        if (text_equal_caseless(heading->text, "note") &&
            csv_looks_like_data(csv->cells.items[i].text))
            report_warning(csv->diagnostics, heading->span,
                           "the column '%s' is ignored; head it 'points' if it holds weights",
                           heading->text);
    }
}

// The row of words above the first case is its header, unless it is plainly a title.
static bool begin_cases(Sheet *sheet) {
    const Csv *csv = &sheet->csv;
    const size_t headings = sheet->headings.count;
    sheet->first_column = first_filled(csv);
    sheet->width = csv->cells.count;
    sheet->has_header = headings >= MAX(sheet->width, 2) || headings_are_telling(&sheet->headings);
    if (headings > sheet->width && !csv->empty_cells && !headings_are_telling(&sheet->headings))
        sheet->has_header = false;
    if (sheet->allows_words && headings < sheet->width)
        sheet->has_header = false;
    if (MAX(sheet->width, headings) > MOST_COLUMNS && !sheet->allows_words)
        return report_error(csv->diagnostics, LAST(csv->cells).span,
                            "a sheet may have up to %d columns", MOST_COLUMNS);
    if (!sheet->has_header) {
        make_up_headings(sheet);
        return true;
    }
    warn_of_numbers_as_notes(sheet);
    return headings_settle(&sheet->headings, csv->diagnostics);
}

static bool is_needed(const Heading *heading) {
    return heading->meaning == MEANS_INPUT || heading->meaning == MEANS_RESULT;
}

// "Total: 2 cases", and also "Total,,9". A full row with a word in it is rather a mistyped case.
static bool is_text_row(const Sheet *sheet) {
    const Csv *csv = &sheet->csv;
    const char *first = csv->cells.items[first_filled(csv)].text;
    if (!is_words(first) || (sheet->allows_words && csv->cells.count > 1 && !sheet->has_header &&
                             !is_words(LAST(csv->cells).text)))
        return false;
    size_t numbers = 0;
    size_t needed = 0;
    size_t filled = 0;
    for (size_t i = 0; i < sheet->headings.count; i++) {
        const char *text = i < csv->cells.count ? csv->cells.items[i].text : "";
        needed += is_needed(&sheet->headings.items[i]);
        filled += is_needed(&sheet->headings.items[i]) && *text;
        numbers += is_needed(&sheet->headings.items[i]) && !is_words(text);
    }
    if (sheet->allows_words)
        return csv->cells.count == 1;
    const bool has_name =
        !is_needed(&sheet->headings.items[MIN(first_filled(csv), sheet->headings.count - 1)]);
    return text_equal_caseless(first, "total") || !numbers || (filled < needed && !has_name);
}

// With a cell missing or too many, one value would be taken for another.
static bool check_shape(Sheet *sheet) {
    const Csv *csv = &sheet->csv;
    const Span row = {csv->cells.items[0].span.start, LAST(csv->cells).span.end};
    const size_t headings = sheet->headings.count;
    if (sheet->has_header && csv->cells.count > headings)
        return report_error(csv->diagnostics, row,
                            "row %zu has %zu cells, but the header has only %zu", csv->row,
                            csv->cells.count, headings);
    for (size_t i = csv->cells.count; sheet->has_header && i < headings; i++)
        if (is_needed(&sheet->headings.items[i]) &&
            !(sheet->allows_words && sheet->headings.items[i].meaning == MEANS_INPUT))
            return report_error(
                csv->diagnostics, LAST(csv->cells).span,
                "row %zu: the header has %zu columns, but '%.40s' is missing after this", csv->row,
                headings, sheet->headings.items[i].text);
    if (!sheet->has_header && sheet->allows_words)
        make_up_headings(sheet);
    return sheet->has_header || sheet->allows_words ||
           (first_filled(csv) == sheet->first_column && csv->cells.count == sheet->width) ||
           report_error(csv->diagnostics, row,
                        "row %zu fills columns %zu to %zu, but the first case fills %zu to %zu",
                        csv->row, first_filled(csv) + 1, csv->cells.count, sheet->first_column + 1,
                        sheet->width);
}

static void read_weight(const Csv *csv, const Cell *cell, Case *item) {
    char *end = NULL;
    if (strchr(cell->text, ','))
        *strchr(cell->text, ',') = '.';
    item->has_weight = true;
    item->weight = strtod(cell->text, &end);
    if (*end || !isfinite(item->weight) || item->weight < 0)
        report_error(csv->diagnostics, cell->span,
                     "row %zu: a weight is a number such as 2 or 0.5, not '%.40s'", csv->row,
                     cell->text);
}

static char *word_for(const Heading *heading, const char *value) {
    return heading->register_name ? text_format("%s=%s", heading->register_name, value)
                                  : memory_copy_text(value);
}

static void read_result(Csv *csv, const Heading *heading, const Cell *cell, Case *item) {
    if (strchr(cell->text, '=') && case_parse_expectation(item, cell->text))
        return;
    if (!case_is_never_halts(cell->text) && csv_check_number(csv, cell) && !item->expected)
        item->expected = memory_copy_text(cell->text);
    item->out = heading->register_name ? memory_copy_text(heading->register_name) : NULL;
}

static void read_other_cell(Csv *csv, const Heading *heading, const Cell *cell, Case *item) {
    if (heading->meaning == MEANS_RESULT)
        read_result(csv, heading, cell, item);
    else if (!*cell->text && heading->meaning == MEANS_WEIGHT)
        report_warning(csv->diagnostics, cell->span, "row %zu has no weight, so it counts 1",
                       csv->row);
    else if (!*cell->text)
        return;
    else if (heading->meaning == MEANS_CHECK && !case_is_never_halts(cell->text) &&
             csv_check_number(csv, cell))
        PUSH(item->checks, word_for(heading, cell->text));
    else if (heading->meaning == MEANS_WEIGHT)
        read_weight(csv, cell, item);
    else if (heading->meaning == MEANS_NAME && !item->name)
        item->name = memory_copy_text(cell->text);
}

static void add_case(Sheet *sheet) {
    Csv *csv = &sheet->csv;
    const Headings *headings = &sheet->headings;
    Case item = {0};
    for (size_t i = SIZE_MAX; (i = headings_next_input(headings, i)) != SIZE_MAX;) {
        if (sheet->allows_words && i < csv->cells.count)
            strings_split(&item.inputs, csv->cells.items[i].text, " ");
        else if (!sheet->allows_words && csv_check_number(csv, &csv->cells.items[i]))
            PUSH(item.inputs, word_for(&headings->items[i], csv->cells.items[i].text));
    }
    bool says_never = false;
    const Cell missing = {{LAST(csv->cells).span.end, LAST(csv->cells).span.end}, (char[]){0}};
    for (size_t i = 0; i < headings->count; i++) {
        const Cell *cell = i < csv->cells.count ? &csv->cells.items[i] : &missing;
        read_other_cell(csv, &headings->items[i], cell, &item);
        says_never |= case_is_never_halts(cell->text);
    }
    if (says_never == case_expects_halt(&item) && !diagnostics_failed(csv->diagnostics))
        report_error(csv->diagnostics, LAST(csv->cells).span,
                     says_never ? "row %zu: a run that never halts has no registers to check"
                                : "row %zu expects nothing",
                     csv->row);
    PUSH(*sheet->cases, item);
}

// False if reading on is of no use.
static bool take_row(Sheet *sheet) {
    Csv *csv = &sheet->csv;
    if (!sheet->width && is_heading(sheet)) {
        // A row of units or remarks may stand between the header and the cases.
        Headings row = {0};
        headings_read(&row, csv);
        const bool is_header = headings_have_names(&row) || !headings_have_names(&sheet->headings);
        headings_free(is_header ? &sheet->headings : &row);
        sheet->headings = is_header ? row : sheet->headings;
        return true;
    }
    if (sheet->width && is_text_row(sheet)) {
        sheet->text_row =
            sheet->text_row_number ? sheet->text_row : csv->cells.items[first_filled(csv)].span;
        sheet->text_row_number = sheet->text_row_number ? sheet->text_row_number : csv->row;
        return true;
    }
    if (sheet->text_row_number)
        report_error(csv->diagnostics, sheet->text_row,
                     "row %zu is not a case, but there are more cases below it; start it with '# ' "
                     "to skip it",
                     sheet->text_row_number);
    sheet->text_row_number = 0;
    if (!sheet->width && !begin_cases(sheet))
        return false;
    if (check_shape(sheet))
        add_case(sheet);
    return !csv_is_overfull(csv);
}

bool sheet_read(const Source *source, bool allows_words, Cases *cases, Buffer *reading,
                Diagnostics *diagnostics) {
    Sheet sheet = {.allows_words = allows_words, .cases = cases};
    diagnostics->source = source;
    csv_init(&sheet.csv, diagnostics);
    while (!diagnostics_full(diagnostics) && csv_read_row(&sheet.csv))
        if (sheet.csv.cells.count && !take_row(&sheet))
            break;
    if (sheet.text_row_number)
        report_note(diagnostics, "the text from row %zu on is not a case, and is skipped",
                    sheet.text_row_number);
    if (!cases->count && !diagnostics_failed(diagnostics))
        report_error(diagnostics, NO_SPAN,
                     "there are no cases here: a row holds the inputs, then the expected result");
    if (sheet.has_header)
        headings_describe(&sheet.headings, reading);
    else
        buffer_add(reading, "the last column is the result, and those before it are the inputs");
    headings_free(&sheet.headings);
    csv_free(&sheet.csv);
    return !diagnostics_failed(diagnostics);
}
