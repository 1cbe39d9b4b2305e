#include "program/cases.h"

#include "program/value.h"
#include "text/unicode.h"

#include <string.h>

bool case_is_never_halts(const char *text) {
    return text_equal_caseless(text, "never-halts") || text_equal_caseless(text, "never halts") ||
           text_equal_caseless(text, "never_halts");
}

const char *case_verdict_check(bool accepts) {
    return accepts ? CASE_VERDICT "accept" : CASE_VERDICT "reject";
}

const char *case_read_verdict(const char *word) {
    char *lower = text_lower(memory_copy_text(word));
    const char *check = NULL;
    if (text_is_among(lower, "accept accepts accepted"))
        check = case_verdict_check(true);
    else if (text_is_among(lower, "reject rejects rejected"))
        check = case_verdict_check(false);
    free(lower);
    return check;
}

bool case_check_is_verdict(const char *check) {
    return strcmp(check, CASE_VERDICT "accept") == 0 || strcmp(check, CASE_VERDICT "reject") == 0;
}

const char *case_verdict(const Case *item) {
    FOR_EACH (check, item->checks)
        if (case_check_is_verdict(*check))
            return *check + strlen(CASE_VERDICT);
    return NULL;
}

size_t case_check_tape(const char *check) {
    if (strncmp(check, "tape", strlen("tape")) != 0)
        return 0;
    const char *digits = check + strlen("tape");
    const size_t length = strspn(digits, "0123456789");
    if (digits[length] != '=' || length > 2)
        return 0;
    return length ? strtoul(digits, NULL, 10) : 1;
}

static char *tidy_check(const char *word, const char *equals) {
    return text_format("%.*s=%s", (int)strcspn(word, " ="), word,
                       equals + 1 + strspn(equals + 1, " "));
}

// A tape may be written with spaces between its symbols.
static void extend(char **check, const char *word) {
    char *longer = text_format("%s %s", *check, word);
    free(*check);
    *check = longer;
}

bool case_parse_expectation(Case *item, const char *text) {
    if (case_is_never_halts(text))
        return true;
    Strings words = {0};
    if (strchr(text, '=') || text_starts_caseless(text, "accept") ||
        text_starts_caseless(text, "reject"))
        numbers_split(&words, text);
    else
        strings_add(&words, text);
    bool is_read = true;
    FOR_EACH (word, words) {
        const char *equals = strchr(*word, '=');
        if (equals)
            PUSH(item->checks, tidy_check(*word, equals));
        else if (case_read_verdict(*word) && !case_verdict(item))
            strings_add(&item->checks, case_read_verdict(*word));
        else if (item->checks.count && case_check_tape(LAST(item->checks)))
            extend(&LAST(item->checks), *word);
        else if (!item->expected && text_is_number(*word))
            item->expected = memory_copy_text(*word);
        else
            is_read = false;
    }
    strings_free(&words);
    return is_read;
}

void case_add_expectation(const Case *item, Buffer *out) {
    if (item->out && item->expected)
        buffer_format(out, "%s=", item->out);
    buffer_add(out, item->expected ? item->expected : item->checks.count ? "" : "never-halts");
    buffer_add(out, item->expected && item->checks.count ? " " : "");
    FOR_EACH (check, item->checks) {
        buffer_add(out, check > item->checks.items ? " " : "");
        buffer_add(out, *check + (case_check_is_verdict(*check) ? strlen(CASE_VERDICT) : 0));
    }
}

void case_add(const Case *item, Buffer *out) {
    strings_join(&item->inputs, " ", out);
    buffer_add(out, " -> ");
    case_add_expectation(item, out);
}

void case_free(Case *item) {
    strings_free(&item->inputs);
    strings_free(&item->checks);
    free(item->expected);
    free(item->out);
    free(item->name);
}

void cases_free(Cases *cases) {
    FOR_EACH (item, *cases)
        case_free(item);
    free(cases->items);
    *cases = (Cases){0};
}
