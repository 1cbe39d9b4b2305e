#include "program/cases.h"

#include "program/value.h"
#include "text/unicode.h"

#include <string.h>

bool case_is_never_halts(const char *text) {
    return text_equal_caseless(text, "never-halts") || text_equal_caseless(text, "never halts") ||
           text_equal_caseless(text, "never_halts");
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
    if (strchr(text, '='))
        numbers_split(&words, text);
    else
        strings_add(&words, text);
    bool is_read = true;
    FOR_EACH (word, words) {
        const char *equals = strchr(*word, '=');
        if (equals)
            PUSH(item->checks, tidy_check(*word, equals));
        else if (item->checks.count && strncmp(LAST(item->checks), "tape=", strlen("tape=")) == 0)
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
    strings_join(&item->checks, " ", out);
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
