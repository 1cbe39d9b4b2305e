#include "judge/csv.h"

#include "program/cases.h"
#include "text/unicode.h"

#include <string.h>

// A spreadsheet's own errors, such as #N/A, start with the same sign.
static bool is_remark(const char *line) {
    line += strspn(line, " \t\"");
    return *line == '#' &&
           (line[1] == ' ' || line[1] == '\n' || (line[1] >= 'a' && line[1] <= 'z'));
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
static Cell read_cell(Csv *csv) {
    const char *text = csv->text;
    const uint32_t before_blanks = csv->at;
    csv->at += (uint32_t)strspn(text + csv->at, " ");
    const uint32_t start = csv->at;
    Buffer raw = {0};
    bool is_quoted = text[start] == '"';
    for (csv->at += is_quoted; text[csv->at]; csv->at++) {
        const char c = text[csv->at];
        if (!is_quoted && (c == csv->separator || c == '\n'))
            break;
        if (is_quoted && c == '"' && text[csv->at + 1] != '"') {
            is_quoted = false;
            continue;
        }
        csv->at += is_quoted && c == '"';
        buffer_add_char(&raw, c);
    }
    if (is_quoted)
        report_error(csv->diagnostics, (Span){start, start + 1},
                     "row %zu: this quotation mark is never closed", csv->row);
    const Cell cell = {{csv->is_verbatim ? before_blanks : start, csv->at}, tidy(&raw)};
    buffer_free(&raw);
    return cell;
}

// Cells such as 12, "12" and 12,5, without regard to quoted separators.
static size_t count_numbers(const char *line, char separator) {
    const char ends[] = {separator, '\n', '\0'};
    size_t count = 0;
    for (size_t length = 0;; line += length + 1) {
        length = strcspn(line, ends);
        const char *start = line + strspn(line, " \"-");
        const char *end =
            start + strspn(start, separator == ',' ? "0123456789.^*+" : "0123456789.^*+,");
        count += ascii_is_digit((Rune)*start) && end[-1] != ',' &&
                 end + strspn(end, " \"") == line + length;
        if (line[length] != separator)
            return count;
    }
}

const char *csv_read_verdict(const char *text) {
    if (text_equal_caseless(text, "yes") || text_equal_caseless(text, "true"))
        return case_verdict_check(true);
    if (text_equal_caseless(text, "no") || text_equal_caseless(text, "false"))
        return case_verdict_check(false);
    return case_read_verdict(text);
}

static const char *next_line(const char *line) {
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

// The last line that has a digit, and is neither a remark nor, if there are others, a sentence.
// Cases for a tape need have no digit, and then it is the last that is not empty.
static const char *find_last_case(const char *text) {
    const char *last[3] = {"", "", ""};
    for (const char *line = text; *line; line = next_line(line)) {
        const bool has_digit = strcspn(line, "0123456789\n") < strcspn(line, "\n");
        if (!is_remark(line) && *line != '\n')
            last[has_digit ? 1 + !ascii_is_letter((Rune)*line) : 0] = line;
    }
    return last[*last[2] ? 2 : *last[1] != '\0'];
}

// What stands before the verdict in the last line that ends with one, as in "aab;accept"; or 0.
static char separator_before_verdict(const char *text) {
    char separator = 0;
    for (const char *line = text; *line; line = next_line(line)) {
        size_t end = strcspn(line, "\n");
        while (end && strchr(" \"", line[end - 1]))
            end--;
        size_t start = end;
        while (start && ascii_is_letter((Rune)line[start - 1]))
            start--;
        char *word = text_copy_part(line + start, end - start);
        while (start && strchr(" \"", line[start - 1]))
            start--;
        if (start && !is_remark(line) && csv_read_verdict(word) && strchr(";\t,", line[start - 1]))
            separator = line[start - 1];
        free(word);
    }
    return separator;
}

// That of a header such as "input;final tape", if the next line has it too; or 0.
static char separator_in_tape_header(const char *text) {
    for (const char *line = text; *line; line = next_line(line)) {
        char *own = text_lower(text_copy_part(line, strcspn(line, "\n")));
        const char *next = next_line(line);
        const char separator = own[strcspn(own, ";\t,")];
        const bool is_header = !is_remark(line) && (strstr(own, "tape") || strstr(own, "state"));
        free(own);
        if (is_header && separator && memchr(next, separator, strcspn(next, "\n")))
            return separator;
    }
    return 0;
}

// A tab or a semicolon is never part of a number, but a comma can be.
static char separator_of(const char *start) {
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

// Titles and comments may hold anything, so the lines with two numbers vote. Without any such
// line, the last case decides.
static char find_separator(const char *text) {
    char best = 0;
    size_t most = 0;
    for (const char *candidate = ";\t,"; *candidate; candidate++) {
        size_t votes = 0;
        for (const char *line = text; *line; line = next_line(line))
            votes += !is_remark(line) && count_numbers(line, *candidate) >= 2;
        if (votes > most)
            best = *candidate;
        most = MAX(most, votes);
    }
    if (!best)
        best = separator_before_verdict(text);
    if (best)
        return best;
    const char *last = find_last_case(text);
    if (!ascii_is_digit((Rune)*last))
        best = separator_in_tape_header(text);
    return (char)(best ? best : separator_of(last));
}

void csv_init(Csv *csv, Diagnostics *diagnostics) {
    const char *text = buffer_text(&diagnostics->source->text);
    *csv = (Csv){.text = text, .separator = find_separator(text), .diagnostics = diagnostics};
}

void csv_init_verbatim(Csv *csv, char separator, Diagnostics *diagnostics) {
    *csv = (Csv){.text = buffer_text(&diagnostics->source->text),
                 .separator = separator,
                 .is_verbatim = true,
                 .diagnostics = diagnostics};
}

static void drop_cells(Csv *csv, bool only_empty) {
    while (csv->cells.count && !(only_empty && *LAST(csv->cells).text))
        free(csv->cells.items[--csv->cells.count].text);
}

bool csv_read_row(Csv *csv) {
    drop_cells(csv, false);
    if (!csv->text[csv->at])
        return false;
    csv->row++;
    if (!csv->is_verbatim && is_remark(csv->text + csv->at))
        csv->at += (uint32_t)strcspn(csv->text + csv->at, "\n");
    for (;; csv->at++) {
        const Cell cell = read_cell(csv);
        PUSH(csv->cells, cell);
        if (csv->text[csv->at] != csv->separator)
            break;
    }
    csv->at += csv->text[csv->at] == '\n';
    csv->empty_cells = csv->cells.count;
    if (!csv->is_verbatim)
        drop_cells(csv, true);
    csv->empty_cells -= csv->cells.count;
    return true;
}

void csv_free(Csv *csv) {
    drop_cells(csv, false);
    free(csv->cells.items);
}
