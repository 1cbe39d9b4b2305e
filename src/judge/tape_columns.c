#include "judge/tape_columns.h"

#include "program/cases.h"
#include "text/unicode.h"

#include <string.h>

const char *tape_columns_read_verdict(const char *text, const char *heading) {
    const bool takes_digits =
        text_starts_caseless(heading, "accept") || text_equal_caseless(heading, "verdict");
    if (takes_digits && text_is_among(text, "0 1"))
        return case_read_verdict(*text == '1' ? "accept" : "reject");
    return csv_read_verdict(text);
}

const char *tape_columns_find_check(const Heading *heading) {
    char *text = text_lower(memory_copy_text(heading->text));
    Strings words = {0};
    strings_split(&words, text, " _-");
    const char *check = NULL;
    if (words.count == 1 ||
        (words.count == 2 && text_is_among(words.items[0], "final output expected end")))
        check = strcmp(LAST(words), "tape") == 0    ? "tape"
                : strcmp(LAST(words), "state") == 0 ? "state"
                                                    : NULL;
    strings_free(&words);
    free(text);
    return check;
}

size_t tape_columns_find_header(const Source *source) {
    Diagnostics ignored = {.source = source};
    Csv csv;
    size_t row = 0;
    size_t verdicts = 0;
    bool has_truths = false;
    for (csv_init(&csv, &ignored);
         verdicts < 2 && !diagnostics_full(&ignored) && csv_read_row(&csv);) {
        for (size_t i = 1; i < csv.cells.count; i++) {
            const char *text = csv.cells.items[i].text;
            const bool is_verdict = case_read_verdict(text);
            verdicts += is_verdict;
            row = is_verdict && text_starts_caseless(text, "accept") ? csv.row : row;
            has_truths |= row && csv.row > row && tape_columns_read_verdict(text, "accepted");
        }
    }
    csv_free(&csv);
    diagnostics_free(&ignored);
    return verdicts == 1 && has_truths ? row : 0;
}

void tape_columns_find_result(Headings *headings, const Csv *row) {
    Heading *found = NULL;
    for (size_t i = 0; i < MIN(headings->count, row->cells.count); i++) {
        Heading *heading = &headings->items[i];
        if (heading->meaning == MEANS_RESULT)
            return;
        if (i && heading->meaning <= MEANS_INPUT &&
            (tape_columns_read_verdict(row->cells.items[i].text, heading->text) ||
             (heading->meaning == MEANS_UNKNOWN && tape_columns_find_check(heading))))
            found = heading;
    }
    if (found)
        found->meaning = MEANS_RESULT;
}
