#include "judge/headings.h"

#include "text/unicode.h"

#include <string.h>

// Stands for the first letter in a series of numbered inputs: "input 1", "x1".
enum { NUMBERED_SERIES = '1' };

static bool is_listed(const char *word, const char *list) {
    char *padded = text_format(" %s ", word);
    const bool is_found = strstr(list, padded) != NULL;
    free(padded);
    return is_found;
}

static bool has_listed(const Strings *words, const char *list) {
    FOR_EACH (word, *words)
        if (is_listed(*word, list))
            return true;
    return false;
}

static bool is_digits(const char *text) {
    return *text && !text[strspn(text, "0123456789")];
}

// In lower case, and cut wherever a letter meets a digit: "Input_2" is "input" and "2".
static Strings words_of(const char *text) {
    Buffer spaced = {0};
    for (const char *c = text; *c; c++) {
        if (c > text && ascii_is_letter((Rune)c[-1]) && ascii_is_digit((Rune)*c))
            buffer_add_char(&spaced, ' ');
        buffer_add_char(&spaced, ascii_lower(*c));
    }
    Strings words = {0};
    strings_split(&words, buffer_text(&spaced), " _.:()[]");
    buffer_free(&spaced);
    return words;
}

static char *find_register(const Strings *words) {
    for (size_t i = 0; i + 1 < words->count; i++)
        if (is_listed(words->items[i], " r reg register ") && is_digits(words->items[i + 1]))
            return text_format("r%s", words->items[i + 1]);
    return NULL;
}

// "f(x,y)"
static bool is_application(const char *text) {
    const char *opening = strchr(text, '(');
    return opening && opening > text && opening[-1] != ' ' && text[strlen(text) - 1] == ')';
}

static void find_series(Heading *heading, const Strings *words) {
    static const char *const alphabets[] = {"xyzuvw", "abcde", "nmk"};
    const bool has_prefix = is_listed(words->items[0], " input in arg argument ");
    const char *last = LAST(*words);
    if (words->count == 2 && is_digits(last) && (has_prefix || strcmp(words->items[0], "x") == 0)) {
        heading->series = NUMBERED_SERIES;
        heading->rank = strtoul(last, NULL, 10);
    }
    for (size_t i = 0; i < COUNT_OF(alphabets) && words->count == 1U + has_prefix && !last[1];
         i++) {
        if (strchr(alphabets[i], *last)) {
            heading->series = *alphabets[i];
            heading->rank = (size_t)(strchr(alphabets[i], *last) - alphabets[i]);
        }
    }
}

static Meaning meaning_of(Heading *heading, const Strings *words) {
    const bool is_output =
        has_listed(words, " result results expected output outputs answer out after final ");
    const bool is_input = has_listed(words, " input inputs in arg argument before initial ");
    if (is_application(heading->text) && !is_input &&
        !has_listed(words, " point points comment note "))
        return MEANS_RESULT;
    if ((heading->register_name = find_register(words)))
        return is_output || strchr(heading->text, '\'') ? MEANS_CHECK
               : is_input                               ? MEANS_INPUT
                                                        : MEANS_REGISTER;
    if (has_listed(words,
                   " comment comments note notes remark remarks description explanation why "))
        return MEANS_COMMENT;
    if (has_listed(words, " points point pts weight weights marks ") && !is_output)
        return MEANS_WEIGHT;
    if (is_output)
        return MEANS_RESULT;
    if (!is_input &&
        is_listed(words->items[0], " # \u2116 case test testcase id no nr name row unnamed "))
        return MEANS_NAME;
    find_series(heading, words);
    return is_input ? MEANS_INPUT : MEANS_UNKNOWN;
}

// An empty heading before all others is that of row numbers, as pandas writes them.
void headings_read(Headings *headings, const Csv *csv) {
    bool is_leading = true;
    FOR_EACH (cell, csv->cells) {
        Heading heading = {memory_copy_text(cell->text), cell->span};
        Strings words = words_of(cell->text);
        is_leading &= !words.count;
        heading.meaning = words.count  ? meaning_of(&heading, &words)
                          : is_leading ? MEANS_COMMENT
                                       : MEANS_UNKNOWN;
        strings_free(&words);
        PUSH(*headings, heading);
    }
}

bool headings_have_names(const Headings *headings) {
    FOR_EACH (heading, *headings)
        if (headings->count > 1 &&
            (heading->series || heading->register_name || heading->meaning == MEANS_RESULT))
            return true;
    return false;
}

bool headings_are_telling(const Headings *headings) {
    size_t phrases = 0;
    FOR_EACH (heading, *headings) {
        if (heading->series && headings->count > 1)
            return true;
        phrases += strchr(heading->text, ' ') != NULL;
    }
    return headings->count > 1 && !phrases && *headings->items[headings->count - 2].text;
}

static size_t count_meaning(const Headings *headings, Meaning meaning) {
    size_t count = 0;
    FOR_EACH (heading, *headings)
        count += heading->meaning == meaning;
    return count;
}

// "y" is an input's name only where there is an "x" too.
static bool is_input_name(const Headings *headings, const Heading *heading) {
    FOR_EACH (other, *headings)
        if (heading->series && other->series == heading->series &&
            (!other->rank || other->series == NUMBERED_SERIES))
            return true;
    return false;
}

// Failing a heading that says so, it is the one column that is not an input, or else the last.
// Returns whether the headings told.
static bool find_result(Headings *headings) {
    Heading *odd = NULL;
    Heading *last = NULL;
    Heading *first_register = NULL;
    size_t odd_count = 0;
    size_t input_count = 0;
    FOR_EACH (heading, *headings) {
        const bool is_input = heading->meaning == MEANS_INPUT || is_input_name(headings, heading);
        last = heading->meaning <= MEANS_INPUT ? heading : last;
        if (heading->meaning == MEANS_UNKNOWN && !is_input && !odd_count++)
            odd = heading;
        if (heading->meaning == MEANS_REGISTER && !first_register && input_count)
            first_register = heading;
        input_count += is_input;
    }
    Heading *result = odd_count == 1 ? odd : first_register && !odd_count ? first_register : last;
    if (result)
        result->meaning = MEANS_RESULT;
    return odd_count == 1 || result != last || (result && result->register_name);
}

// Inputs go by their names if those are all of one series that has an order, and otherwise as they
// stand. The heading "f(y,x)" gives an order of its own.
static void rank_inputs(Headings *headings, const Heading *result, bool goes_by_names) {
    Strings arguments = {0};
    if (result && is_application(result->text))
        strings_split(&arguments, strchr(result->text, '('), "(), ");
    char series = 0;
    bool are_arguments = true;
    FOR_EACH (heading, *headings) {
        bool is_argument = heading->meaning != MEANS_INPUT;
        if (!is_argument) {
            goes_by_names &=
                heading->series && heading->series != 'n' && (!series || series == heading->series);
            series = heading->series;
        }
        FOR_EACH (argument, arguments)
            is_argument |= text_equal_caseless(*argument, heading->text);
        are_arguments &= is_argument;
    }
    FOR_EACH (heading, *headings) {
        heading->rank = goes_by_names ? heading->rank : 0;
        for (size_t i = 0; are_arguments && i < arguments.count; i++)
            if (text_equal_caseless(arguments.items[i], heading->text))
                heading->rank = i;
    }
    strings_free(&arguments);
}

static bool refuse_second(const Headings *headings, Meaning meaning, const char *what,
                          Diagnostics *diagnostics) {
    const Heading *first = NULL;
    FOR_EACH (heading, *headings) {
        if (heading->meaning == meaning && first)
            return report_error(diagnostics, heading->span,
                                "both '%.40s' and '%.40s' could be %s; rename one of them",
                                first->text, heading->text, what);
        first = heading->meaning == meaning ? heading : first;
    }
    return true;
}

// Registers after the result are checked, unless that would leave the cases without inputs.
bool headings_settle(Headings *headings, Diagnostics *diagnostics) {
    if (!refuse_second(headings, MEANS_RESULT, "the result", diagnostics) ||
        !refuse_second(headings, MEANS_WEIGHT, "the weight", diagnostics))
        return false;
    const bool are_telling = count_meaning(headings, MEANS_RESULT) ||
                             count_meaning(headings, MEANS_CHECK) || find_result(headings);
    const Heading *result = NULL;
    bool has_input = count_meaning(headings, MEANS_UNKNOWN) || count_meaning(headings, MEANS_INPUT);
    FOR_EACH (heading, *headings) {
        has_input |= heading->meaning == MEANS_REGISTER && !result;
        if (heading->meaning == MEANS_RESULT)
            result = heading;
        else if (heading->meaning == MEANS_REGISTER && result && has_input)
            heading->meaning = MEANS_CHECK;
        else if (heading->meaning <= MEANS_REGISTER)
            heading->meaning = MEANS_INPUT;
    }
    rank_inputs(headings, result, are_telling);
    return result || count_meaning(headings, MEANS_CHECK) ||
           report_error(diagnostics, headings->items[0].span,
                        "no column is left for the expected result");
}

size_t headings_next_input(const Headings *headings, size_t previous) {
    const Heading *all = headings->items;
    size_t next = SIZE_MAX;
    for (size_t i = 0; i < headings->count; i++) {
        const bool is_later = previous == SIZE_MAX || all[i].rank > all[previous].rank ||
                              (all[i].rank == all[previous].rank && i > previous);
        if (all[i].meaning == MEANS_INPUT && is_later &&
            (next == SIZE_MAX || all[i].rank < all[next].rank))
            next = i;
    }
    return next;
}

static void add_heading(const Headings *headings, size_t column, bool is_first, Buffer *out) {
    const Heading *heading = &headings->items[column];
    buffer_add(out, is_first ? " " : ", ");
    if (*heading->text)
        buffer_format(out, "'%s'", heading->text);
    else
        buffer_format(out, "column %zu", column + 1);
}

void headings_describe(const Headings *headings, Buffer *out) {
    static const char *const titles[] = {[MEANS_RESULT] = "result",
                                         [MEANS_CHECK] = "also checked",
                                         [MEANS_NAME] = "name",
                                         [MEANS_WEIGHT] = "weight",
                                         [MEANS_COMMENT] = "ignored"};
    const size_t first = headings_next_input(headings, SIZE_MAX);
    buffer_add(out, first == SIZE_MAX ? "no inputs" : "inputs");
    for (size_t i = first; i != SIZE_MAX; i = headings_next_input(headings, i))
        add_heading(headings, i, i == first, out);
    for (Meaning meaning = MEANS_RESULT; meaning <= MEANS_COMMENT; meaning++) {
        size_t shown = 0;
        for (size_t i = 0; i < headings->count; i++) {
            if (headings->items[i].meaning != meaning)
                continue;
            if (!shown)
                buffer_format(out, "; %s", titles[meaning]);
            add_heading(headings, i, !shown++, out);
        }
    }
}

void headings_free(Headings *headings) {
    FOR_EACH (heading, *headings) {
        free(heading->text);
        free(heading->register_name);
    }
    free(headings->items);
    *headings = (Headings){0};
}
