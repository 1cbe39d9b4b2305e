#include "tape/input.h"

#include "tape/spelling.h"
#include "text/unicode.h"

#include <string.h>

typedef struct {
    const TapeTable *table;
    Names *symbols;
    Contents *tape;
    Diagnostics *diagnostics;
    Values numbers;
} Reader;

static bool read_numbers(Reader *reader, const Strings *words) {
    Strings numbers = {0};
    FOR_EACH (word, *words)
        strings_split(&numbers, *word, " ");
    bool is_read = true;
    for (size_t i = 0; i < numbers.count && is_read; i++) {
        PUSH(reader->numbers, ZERO);
        Value *number = &LAST(reader->numbers);
        if (value_parse(numbers.items[i], number) != NUMBER_OK || value_sign(*number) < 0)
            is_read = report_error(reader->diagnostics, NO_SPAN,
                                   "this machine's inputs are natural numbers, and '%.40s' is none",
                                   numbers.items[i]);
    }
    strings_free(&numbers);
    return is_read;
}

static bool write_unary(const Reader *reader) {
    const size_t most = reader->table->input.most_numbers;
    if (most && reader->numbers.count > most)
        return report_error(reader->diagnostics, NO_SPAN, "too many inputs: the machine takes %zu",
                            most);
    FOR_EACH (number, reader->numbers) {
        contents_add(reader->tape, &(Symbol){BLANK}, 1, value_of(number > reader->numbers.items));
        if (!value_is_zero(*number))
            contents_add(reader->tape, &(Symbol){(Symbol)names_intern(reader->symbols, "1")}, 1,
                         *number);
    }
    return true;
}

static bool reads_any_symbol(const TapeTable *table) {
    FOR_EACH (operation, table->operations)
        if (operation->read == ANY_SYMBOL || operation->is_negated)
            return true;
    return false;
}

static bool write_pattern(const Reader *reader) {
    const char *pattern = reader->table->input.pattern;
    const size_t arity = tape_pattern_arity(pattern);
    if (reader->numbers.count != arity)
        return report_error(reader->diagnostics, NO_SPAN,
                            "the word '%.40s' takes %zu number%s, and not %zu", pattern, arity,
                            text_plural(arity), reader->numbers.count);
    char *word = tape_pattern_fill(pattern, &reader->numbers);
    const Spelling spelling = {.is_impartial = true,
                               .welcomes_any = reads_any_symbol(reader->table)};
    const bool is_read =
        tape_spelling_read(word, spelling, reader->symbols, reader->tape, reader->diagnostics);
    free(word);
    return is_read;
}

// For a machine from a tool in which a space is a blank. Words of one character each, such as
// 1 0 1, are the way that rmkit writes any tape, and a cases file cannot tell the two apart.
static bool takes_spaces_for_blanks(const Reader *reader, const Strings *words,
                                    bool has_head_mark) {
    if (!tape_symbols_are_characters(reader->symbols))
        return false;
    FOR_EACH (word, *words) {
        const char *unmarked = *word + (has_head_mark && **word == '*');
        if (text_has_several_characters(unmarked))
            return true;
    }
    if (words->count > 1)
        report_note(reader->diagnostics,
                    "the spaces only separate these symbols; write %s for a blank",
                    names_text(reader->symbols, BLANK));
    return words->count == 1;
}

static bool write_words(const Reader *reader, const Strings *words) {
    const InputStyle *style = &reader->table->input;
    Spelling spelling = {style->is_impartial, reads_any_symbol(reader->table)};
    if (!style->is_impartial) {
        spelling.has_head_mark =
            style->has_head_mark && names_find(reader->symbols, "*") == NOT_FOUND;
        spelling.space_is_blank = style->spaces_are_blanks &&
                                  takes_spaces_for_blanks(reader, words, spelling.has_head_mark);
    }
    Buffer joined = {0};
    strings_join(words, " ", &joined);
    const bool is_read = tape_spelling_read(buffer_text(&joined), spelling, reader->symbols,
                                            reader->tape, reader->diagnostics);
    buffer_free(&joined);
    return is_read;
}

bool tape_input_read(const TapeTable *table, const Strings *words, Names *symbols, Contents *tape,
                     Diagnostics *diagnostics) {
    Reader reader = {table, symbols, tape, diagnostics};
    if (!tape_takes_numbers(table))
        return write_words(&reader, words);
    const bool is_read = read_numbers(&reader, words) &&
                         (table->input.pattern ? write_pattern(&reader) : write_unary(&reader));
    values_free(&reader.numbers);
    return is_read;
}
