// Tells the items of a list of numbers apart, although a number may have blanks in it.
#include "text/formula.h"
#include "text/unicode.h"

#include <string.h>

static Rune next_rune(const char *text, size_t *at) {
    return rune_fold(utf8_decode(text, at));
}

static bool needs_two_sides(Rune rune) {
    return rune_is_times(rune) || rune == '^' || rune == '=';
}

// Whether the word at `at` continues a number. "-2" starts a new one, but "- 2" does not.
static bool starts_with_operator(const char *text, size_t at) {
    const Rune first = next_rune(text, &at);
    return needs_two_sides(first) ||
           ((first == '+' || first == '-' || first == 'x') && next_rune(text, &at) == ' ');
}

static void end_item(Strings *items, Buffer *item) {
    buffer_trim(item);
    if (item->length)
        PUSH(*items, buffer_take(item));
}

void numbers_split(Strings *items, const char *text) {
    Buffer item = {0};
    size_t depth = 0;
    bool is_open = false; // the item ends in an operator
    for (size_t at = 0; text[at];) {
        const size_t start = at;
        const Rune rune = next_rune(text, &at);
        const bool is_blank = rune == ' ' || rune == '\n';
        const bool is_last_blank = is_blank && next_rune(text, &(size_t){at}) != ' ';
        depth += rune == '(' || rune == '{' || rune == '<';
        depth -= depth && (rune == ')' || rune == '}' || rune == '>');
        if (!depth &&
            (rune == ',' || (is_last_blank && !is_open && !starts_with_operator(text, at))))
            end_item(items, &item);
        else if (is_blank)
            buffer_add(&item, item.length ? " " : "");
        else
            buffer_add_bytes(&item, text + start, at - start);
        if (!is_blank)
            is_open = rune == '+' || rune == '-' || needs_two_sides(rune) ||
                      (item.length > 1 && starts_with_operator(text, start));
    }
    end_item(items, &item);
    buffer_free(&item);
}
