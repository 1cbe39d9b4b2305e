#include "tape/pattern.h"

#include <string.h>

static const char VARIABLES[] = "xyz";

static size_t variable_index(char letter) {
    const char *place = letter ? strchr(VARIABLES, letter == 'n' ? 'x' : letter) : NULL;
    return place ? (size_t)(place - VARIABLES) : SIZE_MAX;
}

// Digits and signs may be symbols, so without brackets only the plainest powers are a count.
// count := digits | ('10' | '2') '^' digits | '{' formula '}' | '(' formula ')'
size_t tape_count_length(const char *text) {
    static const char digits[] = "0123456789";
    if (*text == '{' || *text == '(') {
        size_t length = 1;
        for (int depth = 1; depth && text[length]; length++)
            depth += (text[length] == *text) - (text[length] == (*text == '{' ? '}' : ')'));
        return length;
    }
    const size_t base = strncmp(text, "10^", 3) == 0 ? 3 : 2 * (strncmp(text, "2^", 2) == 0);
    return base + strspn(text + base, digits);
}

// Here a variable is a count too.
static size_t count_length(const char *text) {
    return variable_index(*text) == SIZE_MAX ? tape_count_length(text) : 1;
}

size_t tape_pattern_arity(const char *pattern) {
    size_t arity = 0;
    for (const char *at = pattern; (at = strchr(at, '^'));) {
        const char *end = at + 1 + count_length(at + 1);
        if (strchr("0123456789^", end[-1]) && variable_index(*end) != SIZE_MAX)
            return 0;
        for (; at < end; at++)
            if (variable_index(*at) != SIZE_MAX)
                arity = MAX(arity, variable_index(*at) + 1);
    }
    return arity;
}

static void fill_count(const char *count, size_t length, const Values *numbers, Buffer *word) {
    for (size_t i = 0; i < length; i++) {
        const size_t variable = variable_index(count[i]);
        const bool is_factor = variable != SIZE_MAX || count[i] == '(';
        if (i && is_factor && strchr("0123456789)", word->data[word->length - 1]))
            buffer_add_char(word, '*');
        if (variable == SIZE_MAX) {
            buffer_add_char(word, count[i]);
            continue;
        }
        buffer_add_char(word, '(');
        value_print(word, numbers->items[variable]);
        buffer_add_char(word, ')');
    }
}

char *tape_pattern_fill(const char *pattern, const Values *numbers) {
    Buffer word = {0};
    for (const char *at = pattern; *at;) {
        const size_t length = *at == '^' ? count_length(at + 1) : 0;
        buffer_add_char(&word, *at++);
        fill_count(at, length, numbers, &word);
        at += length;
    }
    return buffer_take(&word);
}
