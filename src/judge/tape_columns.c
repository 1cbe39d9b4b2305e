#include "judge/tape_columns.h"

#include "program/cases.h"
#include "text/unicode.h"

#include <string.h>

static bool heads_verdicts(const char *heading) {
    return text_starts_caseless(heading, "accept") || text_equal_caseless(heading, "verdict");
}

const char *tape_columns_read_verdict(const char *text, const char *heading) {
    if (heads_verdicts(heading) && text_is_among(text, "0 1 0.0 1.0"))
        return case_verdict_check(*text == '1');
    return csv_read_verdict(text);
}

// "tape" for a heading such as "final tape", and likewise "state"; otherwise NULL. A plain "tape"
// with no input before it is the input.
static const char *find_check(const Headings *headings, const Heading *heading) {
    bool follows_input = false;
    for (const Heading *other = headings->items; other < heading; other++)
        follows_input |= other->meaning <= MEANS_INPUT && !heads_verdicts(other->text);
    char *text = text_lower(memory_copy_text(heading->text));
    Strings words = {0};
    strings_split(&words, text, " _-");
    const char *check = NULL;
    if ((words.count == 1 && follows_input) ||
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

static bool has_check(const Headings *headings) {
    FOR_EACH (heading, *headings)
        if (headings->count > 1 && find_check(headings, heading))
            return true;
    return false;
}

static bool names_result(const Headings *headings) {
    FOR_EACH (heading, *headings)
        if (headings->count > 1 && heading->meaning == MEANS_RESULT)
            return true;
    return has_check(headings);
}

bool tape_columns_are_header(const Headings *headings, const Csv *row) {
    if (headings_are_telling(headings) || has_check(headings))
        return true;
    Headings next = {0};
    headings_read(&next, row);
    const bool is_header = names_result(headings) && !names_result(&next);
    headings_free(&next);
    return is_header;
}

static void find_verdicts(Headings *headings, const Csv *row) {
    Heading *found = NULL;
    for (size_t i = 0; i < MIN(headings->count, row->cells.count); i++) {
        Heading *heading = &headings->items[i];
        if (heading->meaning == MEANS_RESULT)
            return;
        if ((i || heads_verdicts(heading->text)) && heading->meaning <= MEANS_INPUT &&
            tape_columns_read_verdict(row->cells.items[i].text, heading->text))
            found = heading;
    }
    if (found)
        found->meaning = MEANS_RESULT;
}

void tape_columns_settle(Headings *headings, const Csv *row) {
    FOR_EACH (heading, *headings) {
        const char *check = find_check(headings, heading);
        if (check) {
            heading->meaning = MEANS_CHECK;
            heading->register_name = memory_copy_text(check);
        }
    }
    find_verdicts(headings, row);
}

bool tape_columns_hold_text(const Heading *heading) {
    return text_is_among(heading->register_name, "tape state");
}
