// Turns the inputs into the symbols on the tape.
#include "turing.h"

#include <string.h>

enum { LONGEST_UNARY_INPUT = 1000000 };

static bool is_one_character(const char *text) {
    size_t at = 0;
    utf8_decode(text, &at);
    return !text[at];
}

static void add_symbol(Builder *builder, Diagram *table, const char *symbol, bool is_welcome) {
    if (!is_welcome && names_find(&table->symbols, symbol) == NOT_FOUND) {
        report_warning(builder->diagnostics, NO_SPAN,
                       "no transition mentions the input symbol '%s'", symbol);
        if (!is_one_character(symbol))
            report_hint(builder->diagnostics, "put spaces between the symbols, as in '1 1 1'");
    }
    PUSH(table->input, names_intern(&table->symbols, symbol));
}

static void read_symbols(Builder *builder, Diagram *table, const Strings *words,
                         bool reads_anything) {
    bool are_characters = true;
    for (size_t i = 0; i < table->symbols.entries.count; i++)
        are_characters &= is_one_character(names_text(&table->symbols, i));
    FOR_EACH (word, *words) {
        for (size_t start = 0, end = 0; (*word)[start]; start = end) {
            utf8_decode(*word, &end);
            end = are_characters ? end : strlen(*word);
            char *symbol = text_format("%.*s", (int)(end - start), *word + start);
            add_symbol(builder, table, symbol, reads_anything);
            free(symbol);
        }
    }
}

static void check_count(Builder *builder, size_t given) {
    Strings registers = {0};
    const char *list = builder_option(builder, "in");
    strings_split(&registers, list ? list : "", " ,");
    if (list && given > registers.count)
        report_error(builder->diagnostics, NO_SPAN, "too many inputs: the machine takes %zu",
                     registers.count);
    strings_free(&registers);
}

static void read_numbers(Builder *builder, Diagram *table, const Strings *words) {
    Value number = ZERO;
    size_t room = LONGEST_UNARY_INPUT + 1;
    check_count(builder, words->count);
    FOR_EACH (word, *words) {
        if (value_parse(*word, &number) != NUMBER_OK || !value_is_below(number, room)) {
            report_error(builder->diagnostics, NO_SPAN,
                         "'%s' cannot be written in unary: the inputs must be natural numbers "
                         "that add up to %d at most",
                         *word, LONGEST_UNARY_INPUT);
            break;
        }
        if (word > words->items)
            PUSH(table->input, BLANK);
        room -= (size_t)value_small(number);
        for (long i = 0; i < value_small(number); i++)
            PUSH(table->input, names_intern(&table->symbols, "1"));
    }
    value_clear(&number);
}

void turing_read_input(Builder *builder, Diagram *table, bool reads_anything) {
    const char *numbers = builder_option(builder, "numbers");
    Strings words = {0};
    table->counts_transitions = numbers && strcmp(numbers, "unary") == 0;
    FOR_EACH (word, *builder->words) {
        strings_add(&table->words, *word);
        strings_split(&words, *word, " ");
    }
    if (table->counts_transitions)
        read_numbers(builder, table, &words);
    else
        read_symbols(builder, table, &words, reads_anything);
    strings_free(&words);
}
