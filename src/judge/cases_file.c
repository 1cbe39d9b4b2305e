#include "judge/cases_file.h"

#include "judge/headings.h"
#include "judge/tape_columns.h"
#include "text/unicode.h"

#include <math.h>
#include <string.h>

enum { MOST_COLUMNS = 1000 };

typedef struct {
    Csv csv;
    bool allows_words;
    size_t verdict_heading_row; // as in "w,accepted" above 1 and 0; 0 if there is none
    Headings headings;          // of the last row of words above the cases
    bool has_header;
    size_t first_column, width; // of the first case; 0 wide until there is one
    Span text_row; // the first row of text below the cases so far, which must prove to be the end
    size_t text_row_number;
    Cases *cases;
} Reader;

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

// "aab,accept" is a case although it is all words, but "input,accepted" is a header.
static bool has_verdict(const Reader *reader) {
    const Csv *csv = &reader->csv;
    bool is_found = false;
    bool names_input = false;
    for (size_t i = 0; i < csv->cells.count && reader->allows_words; i++) {
        char *word = text_lower(memory_copy_text(csv->cells.items[i].text));
        is_found |= i && csv_read_verdict(word);
        names_input |=
            strstr(word, "input") || text_is_among(word, "word words string strings tape");
        free(word);
    }
    const bool may_be_header = names_input || csv->row == reader->verdict_heading_row;
    return is_found && (!may_be_header || tape_columns_are_header(&reader->headings, csv));
}

// A title may have a number beside it, as in "Exercise 3, 2024"; it starts with several words.
static bool is_heading(const Reader *reader) {
    const Csv *csv = &reader->csv;
    if (has_verdict(reader))
        return false;
    if (csv->row == 1 && text_starts_caseless(csv->cells.items[0].text, "sep=")) // from Excel
        return true;
    size_t words = 0;
    while (words < csv->cells.count && is_words(csv->cells.items[words].text))
        words++;
    if (reader->allows_words && reader->headings.count < 2)
        return is_words(LAST(csv->cells).text) && !strchr(LAST(csv->cells).text, '=');
    if (words == csv->cells.count)
        return !reader->allows_words || !tape_columns_are_header(&reader->headings, csv);
    const bool is_title = !reader->allows_words && !reader->headings.count && words &&
                          (strchr(csv->cells.items[0].text, ' ') || csv->separator == ' ');
    if (is_title)
        report_warning(csv->diagnostics, csv->cells.items[0].span,
                       "row %zu is taken for a title, not for a case", csv->row);
    return is_title;
}

// Without a header, the last column is the result.
static void make_up_headings(Reader *reader) {
    headings_free(&reader->headings);
    for (size_t i = 0; i < reader->csv.cells.count; i++) {
        Meaning meaning = i < reader->first_column ? MEANS_COMMENT : MEANS_INPUT;
        if (i + 1 == reader->csv.cells.count)
            meaning = MEANS_RESULT;
        PUSH(reader->headings, (Heading){memory_copy_text(""), NO_SPAN, meaning});
    }
}

// A "note" is a remark in English, but a mark in French and in German.
static void warn_of_numbers_as_notes(const Reader *reader) {
    const Csv *csv = &reader->csv;
    for (size_t i = 0; i < MIN(reader->headings.count, csv->cells.count); i++) {
        const Heading *heading = &reader->headings.items[i];
        if (text_equal_caseless(heading->text, "note") &&
            csv_looks_like_data(csv->cells.items[i].text))
            report_warning(csv->diagnostics, heading->span,
                           "the column '%s' is ignored; head it 'points' if it holds weights",
                           heading->text);
    }
}

// The row of words above the first case is its header, unless it is plainly a title.
static bool begin_cases(Reader *reader) {
    const Csv *csv = &reader->csv;
    const size_t headings = reader->headings.count;
    reader->first_column = reader->allows_words ? 0 : first_filled(csv); // a word may be empty
    reader->width = csv->cells.count;
    reader->has_header =
        headings >= MAX(reader->width, 2) || headings_are_telling(&reader->headings);
    if (headings > reader->width && !csv->empty_cells && !headings_are_telling(&reader->headings))
        reader->has_header = false;
    if (reader->allows_words && headings < reader->width)
        reader->has_header = false;
    if (MAX(reader->width, headings) > MOST_COLUMNS && !reader->allows_words)
        return report_error(csv->diagnostics, LAST(csv->cells).span,
                            "a cases file may have up to %d columns", MOST_COLUMNS);
    if (!reader->has_header) {
        make_up_headings(reader);
        return true;
    }
    warn_of_numbers_as_notes(reader);
    if (reader->allows_words)
        tape_columns_settle(&reader->headings, csv);
    return headings_settle(&reader->headings, csv->diagnostics);
}

static bool is_needed(const Heading *heading) {
    return heading->meaning == MEANS_INPUT || heading->meaning == MEANS_RESULT;
}

// "Total: 2 cases", and also "Total,,9". A full row with a word in it is rather a mistyped case.
static bool is_text_row(const Reader *reader) {
    const Csv *csv = &reader->csv;
    const char *first = csv->cells.items[first_filled(csv)].text;
    if (has_verdict(reader))
        return false;
    if (!is_words(first) || (reader->allows_words && csv->cells.count > 1 && !reader->has_header &&
                             !is_words(LAST(csv->cells).text)))
        return false;
    size_t numbers = 0;
    size_t needed = 0;
    size_t filled = 0;
    for (size_t i = 0; i < reader->headings.count; i++) {
        const char *text = i < csv->cells.count ? csv->cells.items[i].text : "";
        needed += is_needed(&reader->headings.items[i]);
        filled += is_needed(&reader->headings.items[i]) && *text;
        numbers += is_needed(&reader->headings.items[i]) && !is_words(text);
    }
    if (reader->allows_words)
        return csv->cells.count == 1;
    const bool has_name =
        !is_needed(&reader->headings.items[MIN(first_filled(csv), reader->headings.count - 1)]);
    return text_equal_caseless(first, "total") || !numbers || (filled < needed && !has_name);
}

// With a cell missing or too many, one value would be taken for another.
static bool check_shape(Reader *reader) {
    const Csv *csv = &reader->csv;
    const Span row = {csv->cells.items[0].span.start, LAST(csv->cells).span.end};
    const size_t headings = reader->headings.count;
    if (reader->has_header && csv->cells.count > headings)
        return report_error(csv->diagnostics, row,
                            "row %zu has %zu cells, but the header has only %zu", csv->row,
                            csv->cells.count, headings);
    for (size_t i = csv->cells.count; reader->has_header && i < headings; i++)
        if (is_needed(&reader->headings.items[i]) &&
            !(reader->allows_words && reader->headings.items[i].meaning == MEANS_INPUT))
            return report_error(
                csv->diagnostics, LAST(csv->cells).span,
                "row %zu: the header has %zu columns, but '%.40s' is missing after this", csv->row,
                headings, reader->headings.items[i].text);
    if (!reader->has_header && reader->allows_words)
        make_up_headings(reader);
    return reader->has_header || reader->allows_words ||
           (first_filled(csv) == reader->first_column && csv->cells.count == reader->width) ||
           report_error(csv->diagnostics, row,
                        "row %zu fills columns %zu to %zu, but the first case fills %zu to %zu",
                        csv->row, first_filled(csv) + 1, csv->cells.count, reader->first_column + 1,
                        reader->width);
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

static void read_result(Reader *reader, const Heading *heading, const Cell *cell, Case *item) {
    Csv *csv = &reader->csv;
    const char *verdict =
        reader->allows_words ? tape_columns_read_verdict(cell->text, heading->text) : NULL;
    if (verdict) {
        strings_add(&item->checks, verdict);
        return;
    }
    if (strchr(cell->text, '=') && case_parse_expectation(item, cell->text))
        return;
    const bool is_never = case_is_never_halts(cell->text);
    const bool is_number = !is_never && csv_check_number(csv, cell);
    if (is_number && !item->expected)
        item->expected = memory_copy_text(cell->text);
    if (!is_never && !is_number && reader->allows_words)
        report_hint(csv->diagnostics,
                    "a case may also expect accept, reject, tape=... or state=...");
    item->out = heading->register_name ? memory_copy_text(heading->register_name) : NULL;
}

static void read_check(Csv *csv, const Heading *heading, const Cell *cell, Case *item) {
    const bool is_text = tape_columns_hold_text(heading);
    if (is_text &&
        (case_check_tape(cell->text) || strncmp(cell->text, "state=", strlen("state=")) == 0))
        strings_add(&item->checks, cell->text);
    else if (is_text || csv_check_number(csv, cell))
        PUSH(item->checks, word_for(heading, cell->text));
}

static void read_other_cell(Reader *reader, const Heading *heading, const Cell *cell, Case *item) {
    Csv *csv = &reader->csv;
    if (heading->meaning == MEANS_RESULT)
        read_result(reader, heading, cell, item);
    else if (!*cell->text && heading->meaning == MEANS_WEIGHT)
        report_warning(csv->diagnostics, cell->span, "row %zu has no weight, so it counts 1",
                       csv->row);
    else if (!*cell->text)
        return;
    else if (heading->meaning == MEANS_CHECK && !case_is_never_halts(cell->text))
        read_check(csv, heading, cell, item);
    else if (heading->meaning == MEANS_WEIGHT)
        read_weight(csv, cell, item);
    else if (heading->meaning == MEANS_NAME && !item->name)
        item->name = memory_copy_text(cell->text);
}

static void add_case(Reader *reader) {
    Csv *csv = &reader->csv;
    const Headings *headings = &reader->headings;
    Case item = {0};
    for (size_t i = SIZE_MAX; (i = headings_next_input(headings, i)) != SIZE_MAX;) {
        if (reader->allows_words && i < csv->cells.count)
            strings_split(&item.inputs, csv->cells.items[i].text, " ");
        else if (!reader->allows_words && csv_check_number(csv, &csv->cells.items[i]))
            PUSH(item.inputs, word_for(&headings->items[i], csv->cells.items[i].text));
    }
    bool says_never = false;
    const Cell missing = {{LAST(csv->cells).span.end, LAST(csv->cells).span.end}, (char[]){0}};
    for (size_t i = 0; i < headings->count; i++) {
        const Cell *cell = i < csv->cells.count ? &csv->cells.items[i] : &missing;
        read_other_cell(reader, &headings->items[i], cell, &item);
        says_never |= case_is_never_halts(cell->text);
    }
    if (says_never == case_expects_halt(&item) && !diagnostics_failed(csv->diagnostics))
        report_error(csv->diagnostics, LAST(csv->cells).span,
                     says_never ? "row %zu: a run that never halts has no registers to check"
                                : "row %zu expects nothing",
                     csv->row);
    PUSH(*reader->cases, item);
}

// "w,accepted" is plainly the header, unless the row above could be that too.
static void warn_of_case_as_header(const Reader *reader) {
    const Csv *csv = &reader->csv;
    const bool has_rival = reader->headings.count > 1;
    if (has_rival || !text_equal_caseless(LAST(csv->cells).text, "accepted"))
        report_warning(csv->diagnostics, LAST(csv->cells).span,
                       "row %zu is taken for a header, not for a case; %s would say so", csv->row,
                       has_rival ? "'# ' before the title" : "'accepted'");
}

// False if reading on is of no use.
static bool take_row(Reader *reader) {
    Csv *csv = &reader->csv;
    if (!reader->width && is_heading(reader)) {
        if (csv->row == reader->verdict_heading_row)
            warn_of_case_as_header(reader);
        // A row of units or remarks may stand between the header and the cases.
        Headings row = {0};
        headings_read(&row, csv);
        const bool is_header = headings_have_names(&row) || !headings_have_names(&reader->headings);
        headings_free(is_header ? &reader->headings : &row);
        reader->headings = is_header ? row : reader->headings;
        return true;
    }
    if (reader->width && is_text_row(reader)) {
        reader->text_row =
            reader->text_row_number ? reader->text_row : csv->cells.items[first_filled(csv)].span;
        reader->text_row_number = reader->text_row_number ? reader->text_row_number : csv->row;
        return true;
    }
    if (reader->text_row_number)
        report_error(csv->diagnostics, reader->text_row,
                     "row %zu is not a case, but there are more cases below it; start it with '# ' "
                     "to skip it",
                     reader->text_row_number);
    reader->text_row_number = 0;
    if (!reader->width && !begin_cases(reader))
        return false;
    if (check_shape(reader))
        add_case(reader);
    return !csv_is_overfull(csv);
}

bool cases_file_read(const Source *source, bool allows_words, Cases *cases, Buffer *reading,
                     Diagnostics *diagnostics) {
    Reader reader = {.allows_words = allows_words, .cases = cases};
    diagnostics->source = source;
    reader.verdict_heading_row = allows_words ? tape_columns_find_header(source) : 0;
    csv_init(&reader.csv, diagnostics);
    while (!diagnostics_full(diagnostics) && csv_read_row(&reader.csv))
        if (reader.csv.cells.count && !take_row(&reader))
            break;
    if (reader.text_row_number)
        report_note(diagnostics, "the text from row %zu on is not a case, and is skipped",
                    reader.text_row_number);
    if (!cases->count && !diagnostics_failed(diagnostics))
        report_error(diagnostics, NO_SPAN,
                     "there are no cases here: a row holds the inputs, then the expected result");
    if (reader.has_header)
        headings_describe(&reader.headings, reading);
    else
        buffer_add(reading, "the last column is the result, and those before it are the inputs");
    headings_free(&reader.headings);
    csv_free(&reader.csv);
    return !diagnostics_failed(diagnostics);
}
