#include "tape/input.h"

#include "text/unicode.h"

#include <string.h>

enum { LONGEST_GROUP = 1000000 };
static const char VARIABLES[] = "xyz";

typedef struct {
    Names *symbols;
    Diagnostics *diagnostics;
    const char *text;
    size_t at;
    size_t spelt_until;  // the word up to here is read as characters
    Values numbers;      // for the variables of a pattern
    bool are_characters; // each of the machine's symbols is one
    bool welcomes_any;   // so a symbol that it does not mention is no surprise
    bool has_runs;       // "^" gives a count
    bool has_groups;     // and parentheses group
    bool space_is_blank;
    bool has_head_mark, is_head_marked;
} Parser;

static size_t character_length(const char *text) {
    size_t length = 0;
    utf8_decode(text, &length);
    return length;
}

static bool is_symbol(const Parser *parser, const char *name) {
    return names_find(parser->symbols, name) != NOT_FOUND;
}

static Parser begin(const char *text, Names *symbols, Diagnostics *diagnostics) {
    Parser parser = {symbols, diagnostics, text, .are_characters = true};
    for (size_t i = 0; i < symbols->entries.count; i++) {
        const char *name = names_text(symbols, i);
        parser.are_characters &= !name[character_length(name)];
    }
    parser.has_runs = strchr(text, '^') && !is_symbol(&parser, "^");
    parser.has_groups = parser.has_runs && strstr(text, ")^") && !is_symbol(&parser, "(");
    return parser;
}

// The usual signs for a blank stand for it, where they are not symbols in their own right.
static bool find_symbol(Parser *parser, const char *name, Symbol *symbol) {
    const bool is_new = !is_symbol(parser, name);
    *symbol = BLANK;
    if (is_new && text_is_among(name, "_ □ ␣ ⊔"))
        return true;
    if (is_new && parser->symbols->entries.count >= MOST_TAPE_SYMBOLS)
        return report_error(parser->diagnostics, NO_SPAN,
                            "the input has too many symbols; the limit is %d", MOST_TAPE_SYMBOLS);
    if (is_new && !parser->welcomes_any) {
        report_warning(parser->diagnostics, NO_SPAN, "no transition mentions the input symbol '%s'",
                       name);
        if (name[character_length(name)])
            report_hint(parser->diagnostics, "put spaces between the symbols, as in '1 1 1'");
    }
    *symbol = (Symbol)names_intern(parser->symbols, name);
    return true;
}

static bool is_spelt_with_symbols(const Parser *parser, const char *word) {
    bool is_spelt = true;
    for (; *word && is_spelt; word += character_length(word)) {
        char *character = text_copy_part(word, character_length(word));
        is_spelt = is_symbol(parser, character);
        free(character);
    }
    return is_spelt;
}

// Where symbols may be long, a word is one, unless it is not the machine's and its characters are.
static bool read_symbol(Parser *parser, Symbol *symbol) {
    const char *start = parser->text + parser->at;
    size_t length = character_length(start);
    if (!parser->are_characters && parser->at >= parser->spelt_until) {
        const char *ends = parser->has_groups ? " ^()" : parser->has_runs ? " ^" : " ";
        char *word = text_copy_part(start, MAX(strcspn(start, ends), length));
        if (is_symbol(parser, word) || !is_spelt_with_symbols(parser, word))
            length = strlen(word);
        parser->spelt_until = parser->at + strlen(word);
        free(word);
    }
    char *name = text_copy_part(start, length);
    const bool is_read = find_symbol(parser, name, symbol);
    parser->at += length;
    free(name);
    return is_read;
}

static size_t variable_index(char letter) {
    const char *place = letter ? strchr(VARIABLES, letter == 'n' ? 'x' : letter) : NULL;
    return place ? (size_t)(place - VARIABLES) : SIZE_MAX;
}

size_t tape_pattern_arity(const char *pattern) {
    size_t arity = 0;
    for (const char *at = pattern; (at = strchr(at, '^')); at++)
        if (variable_index(at[1]) != SIZE_MAX)
            arity = MAX(arity, variable_index(at[1]) + 1);
    return arity;
}

// Digits and signs may be symbols, so without brackets only the plainest powers are a count.
// count := digits | ('10' | '2') '^' digits | '{' formula '}' | '(' formula ')'
static size_t count_length(const char *text) {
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

static bool read_count(Parser *parser, Value *count) {
    const char *start = parser->text + parser->at;
    const size_t variable = variable_index(*start);
    if (variable < parser->numbers.count) {
        value_set(count, parser->numbers.items[variable]);
        parser->at++;
        return true;
    }
    const size_t length = count_length(start);
    const bool has_braces = *start == '{' && start[length - 1] == '}';
    char *text = text_copy_part(start + has_braces, length - 2 * (size_t)has_braces);
    const bool is_read =
        value_parse(text, count) == NUMBER_OK && value_sign(*count) >= 0 && start[length] != '^';
    free(text);
    parser->at += length;
    if (is_read)
        return true;
    report_error(parser->diagnostics, NO_SPAN,
                 "in the input, expected a natural number and then a space after '^', but found "
                 "'%.20s'",
                 start);
    return report_hint(parser->diagnostics, "write runs like a^100 b^10^6 (a b)^{2 * 50}");
}

static bool read_items(Parser *parser, Contents *tape, bool is_in_group);

// group := '(' item* ')'
static bool read_group(Parser *parser, Symbols *word) {
    Contents group = {0};
    parser->at++;
    bool is_read = read_items(parser, &group, true);
    if (is_read && parser->text[parser->at] != ')')
        is_read = report_error(parser->diagnostics, NO_SPAN,
                               "in the input, a '(' has no ')', or has another '(' inside it");
    if (is_read && contents_short_length(&group, LONGEST_GROUP) == SIZE_MAX)
        is_read = report_error(parser->diagnostics, NO_SPAN,
                               "in the input, a group may have %d cells at most", LONGEST_GROUP);
    if (is_read) {
        parser->at++;
        *word = contents_spell(&group);
    }
    contents_free(&group);
    return is_read;
}

// item := (symbol | group) ('^' count)?
static bool read_item(Parser *parser, Contents *tape) {
    Symbols group = {0};
    Symbol symbol = BLANK;
    Value count = ONE;
    const char first = parser->text[parser->at];
    const bool is_group = parser->has_groups && first == '(';
    if (parser->has_runs && first == '^')
        return report_error(parser->diagnostics, NO_SPAN,
                            "in the input, a '^' must follow a symbol directly, as in a^100");
    bool is_read = is_group ? read_group(parser, &group) : read_symbol(parser, &symbol);
    if (is_read && parser->has_runs && parser->text[parser->at] == '^') {
        parser->at++;
        is_read = read_count(parser, &count);
    }
    if (is_read)
        contents_add(tape, is_group ? group.items : &symbol, is_group ? group.count : 1, count);
    free(group.items);
    value_clear(&count);
    return is_read;
}

static bool mark_head(Parser *parser, Contents *tape) {
    if (parser->is_head_marked)
        return report_error(parser->diagnostics, NO_SPAN,
                            "the input has two '*', but only one can mark the head");
    parser->is_head_marked = true;
    parser->at++;
    tape->head = contents_length(tape);
    return true;
}

static bool read_items(Parser *parser, Contents *tape, bool is_in_group) {
    bool is_read = true;
    for (char c; is_read && (c = parser->text[parser->at]);) {
        if (is_in_group && (c == '(' || c == ')'))
            break;
        if (c == ' ') {
            contents_add(tape, &(Symbol){BLANK}, 1, value_of(parser->space_is_blank));
            parser->at++;
        } else if (c == '*' && parser->has_head_mark && !is_in_group) {
            is_read = mark_head(parser, tape);
        } else {
            is_read = read_item(parser, tape);
        }
    }
    return is_read;
}

static bool read_tape(Parser *parser, Contents *tape) {
    const bool is_empty_word =
        text_is_among(parser->text, "ε λ") && !is_symbol(parser, parser->text);
    return is_empty_word || read_items(parser, tape, false);
}

bool tape_input_read_symbols(const char *text, Names *symbols, Contents *tape,
                             Diagnostics *diagnostics) {
    Parser parser = begin(text, symbols, diagnostics);
    parser.welcomes_any = true;
    return read_tape(&parser, tape);
}

static bool read_numbers(Parser *parser, const Strings *words) {
    Strings numbers = {0};
    FOR_EACH (word, *words)
        strings_split(&numbers, *word, " ");
    bool is_read = true;
    for (size_t i = 0; i < numbers.count && is_read; i++) {
        PUSH(parser->numbers, ZERO);
        Value *number = &LAST(parser->numbers);
        if (value_parse(numbers.items[i], number) != NUMBER_OK || value_sign(*number) < 0)
            is_read = report_error(parser->diagnostics, NO_SPAN,
                                   "this machine's inputs are natural numbers, and '%.40s' is none",
                                   numbers.items[i]);
    }
    strings_free(&numbers);
    return is_read;
}

static bool write_unary(Parser *parser, size_t most, Contents *tape) {
    if (most && parser->numbers.count > most)
        return report_error(parser->diagnostics, NO_SPAN, "too many inputs: the machine takes %zu",
                            most);
    FOR_EACH (number, parser->numbers) {
        contents_add(tape, &(Symbol){BLANK}, 1, value_of(number > parser->numbers.items));
        if (!value_is_zero(*number))
            contents_add(tape, &(Symbol){(Symbol)names_intern(parser->symbols, "1")}, 1, *number);
    }
    return true;
}

static bool fill_pattern(Parser *parser, Contents *tape) {
    const size_t arity = tape_pattern_arity(parser->text);
    if (parser->numbers.count != arity)
        return report_error(parser->diagnostics, NO_SPAN,
                            "the word '%.40s' takes %zu number%s, and not %zu", parser->text, arity,
                            text_plural(arity), parser->numbers.count);
    return read_tape(parser, tape);
}

// For a machine from a tool in which a space is a blank. Words of one character each, such as
// 1 0 1, are the way that rmkit writes any tape, and a cases file cannot tell the two apart.
static bool takes_spaces_for_blanks(const Parser *parser, const Strings *words) {
    if (parser->has_runs || !parser->are_characters)
        return false;
    FOR_EACH (word, *words) {
        const char *unmarked = *word + (parser->has_head_mark && **word == '*');
        if (*unmarked && unmarked[character_length(unmarked)])
            return true;
    }
    if (words->count > 1)
        report_note(parser->diagnostics,
                    "the spaces only separate these symbols; write %s for a blank",
                    names_text(parser->symbols, BLANK));
    return words->count == 1;
}

static bool reads_any_symbol(const TapeTable *table) {
    FOR_EACH (operation, table->operations)
        if (operation->read == ANY_SYMBOL || operation->is_negated)
            return true;
    return false;
}

bool tape_input_read(const TapeTable *table, const Strings *words, Names *symbols, Contents *tape,
                     Diagnostics *diagnostics) {
    const InputStyle *style = &table->input;
    Buffer joined = {0};
    strings_join(words, " ", &joined);
    Parser parser =
        begin(style->pattern ? style->pattern : buffer_text(&joined), symbols, diagnostics);
    parser.welcomes_any = reads_any_symbol(table);
    parser.has_head_mark = style->has_head_mark && !is_symbol(&parser, "*");
    bool is_read = !tape_takes_numbers(table) || read_numbers(&parser, words);
    if (is_read && style->pattern) {
        is_read = fill_pattern(&parser, tape);
    } else if (is_read && style->is_unary) {
        is_read = write_unary(&parser, style->most_numbers, tape);
    } else if (is_read) {
        parser.space_is_blank = style->spaces_are_blanks && takes_spaces_for_blanks(&parser, words);
        is_read = read_tape(&parser, tape);
    }
    values_free(&parser.numbers);
    buffer_free(&joined);
    return is_read;
}
