#include "tape/spelling.h"

#include "tape/pattern.h"
#include "text/unicode.h"

#include <string.h>

enum { LONGEST_GROUP = 1000000, DEEPEST_GROUP = 8 };

typedef struct {
    Names *symbols;
    Diagnostics *diagnostics;
    Spelling spelling;
    const char *text;
    size_t at;
    size_t spelt_until;  // the word up to here is read as characters
    bool are_characters; // each of the machine's symbols is one
    bool has_runs;       // "^" gives a count
    bool *is_bracket;    // for each byte: it opens or closes a group; NULL if there is none
    bool is_head_marked;
} Parser;

static bool is_symbol(const Parser *parser, const char *name) {
    return names_find(parser->symbols, name) != NOT_FOUND;
}

bool tape_symbols_are_characters(const Names *symbols) {
    for (size_t i = 0; i < symbols->entries.count; i++)
        if (text_has_several_characters(names_text(symbols, i)))
            return false;
    return true;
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
    if (is_new && !parser->spelling.welcomes_any) {
        report_warning(parser->diagnostics, NO_SPAN, "no transition mentions the input symbol '%s'",
                       name);
        if (text_has_several_characters(name))
            report_hint(parser->diagnostics, "put spaces between the symbols, as in '1 1 1'");
    }
    *symbol = (Symbol)names_intern(parser->symbols, name);
    return true;
}

static bool has_only_known_characters(const Names *symbols, const char *word) {
    bool are_known = true;
    for (; *word && are_known; word += utf8_first_length(word)) {
        char *character = text_copy_part(word, utf8_first_length(word));
        are_known = names_find(symbols, character) != NOT_FOUND;
        free(character);
    }
    return are_known;
}

bool tape_is_spelt_with(const Names *symbols, const char *text) {
    Strings words = {0};
    strings_split(&words, text, " ");
    bool is_spelt = true;
    FOR_EACH (word, words)
        is_spelt = is_spelt && (names_find(symbols, *word) != NOT_FOUND ||
                                has_only_known_characters(symbols, *word));
    strings_free(&words);
    return is_spelt;
}

static bool is_at_bracket(const Parser *parser, size_t ahead) {
    return parser->is_bracket && parser->is_bracket[parser->at + ahead];
}

static size_t word_length(const Parser *parser) {
    const char *start = parser->text + parser->at;
    size_t length = utf8_first_length(start);
    while (start[length] && start[length] != ' ' && !is_at_bracket(parser, length) &&
           !(parser->has_runs && start[length] == '^'))
        length++;
    return length;
}

// Where symbols may be long, a word is one, unless it is not the machine's and its characters are.
static bool read_symbol(Parser *parser, Symbol *symbol) {
    const char *start = parser->text + parser->at;
    size_t length = utf8_first_length(start);
    if (!parser->are_characters && parser->at >= parser->spelt_until) {
        char *word = text_copy_part(start, word_length(parser));
        if (is_symbol(parser, word) ||
            (!parser->spelling.is_impartial && !has_only_known_characters(parser->symbols, word)))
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

static bool read_count(Parser *parser, Value *count) {
    const char *start = parser->text + parser->at;
    const size_t length = tape_count_length(start);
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

static bool read_items(Parser *parser, Contents *tape, int depth);

// group := '(' item+ ')'
static bool read_group(Parser *parser, Symbols *word, int depth) {
    Diagnostics *diagnostics = parser->diagnostics;
    if (parser->text[++parser->at] == ')' && is_at_bracket(parser, 0)) {
        report_error(diagnostics, NO_SPAN, "in the input, '()^' repeats nothing");
        return report_hint(diagnostics, "to repeat a pair of parentheses, write (())^5");
    }
    if (depth > DEEPEST_GROUP)
        return report_error(diagnostics, NO_SPAN, "in the input, groups may be %d deep at most",
                            DEEPEST_GROUP);
    Contents group = {0};
    bool is_read = read_items(parser, &group, depth);
    if (is_read && parser->text[parser->at] != ')')
        is_read = report_error(diagnostics, NO_SPAN, "in the input, a '(' has no ')'");
    if (is_read && contents_short_length(&group, LONGEST_GROUP) == SIZE_MAX)
        is_read = report_error(diagnostics, NO_SPAN,
                               "in the input, a group may have %d cells at most", LONGEST_GROUP);
    if (is_read) {
        parser->at++;
        *word = contents_spell(&group);
    }
    contents_free(&group);
    return is_read;
}

// Where there are runs, their signs are symbols only for a machine that has them.
static bool check_sign(const Parser *parser) {
    const char sign = parser->text[parser->at];
    if (!parser->has_runs || parser->spelling.is_impartial || is_symbol(parser, (char[]){sign, 0}))
        return true;
    if (sign == '(' && parser->is_bracket && !is_at_bracket(parser, 0))
        return report_error(parser->diagnostics, NO_SPAN,
                            "in the input, a '(' has no ')' and count");
    return sign != '^' ||
           report_error(parser->diagnostics, NO_SPAN,
                        "in the input, a '^' must follow a symbol directly, as in a^100");
}

// item := (symbol | group) ('^' count)?
static bool read_item(Parser *parser, Contents *tape, int depth) {
    Symbols group = {0};
    Symbol symbol = BLANK;
    Value count = ONE;
    const bool is_group = is_at_bracket(parser, 0);
    if (!check_sign(parser))
        return false;
    bool is_read = is_group ? read_group(parser, &group, depth + 1) : read_symbol(parser, &symbol);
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

static bool read_items(Parser *parser, Contents *tape, int depth) {
    const bool space_is_blank = parser->spelling.space_is_blank && !parser->has_runs;
    bool is_read = true;
    for (char c; is_read && (c = parser->text[parser->at]);) {
        if (depth && c == ')' && is_at_bracket(parser, 0))
            break;
        if (c == ' ') {
            contents_add(tape, &(Symbol){BLANK}, 1, value_of(space_is_blank));
            parser->at++;
        } else if (c == '*' && parser->spelling.has_head_mark && !depth) {
            is_read = mark_head(parser, tape);
        } else {
            is_read = read_item(parser, tape, depth);
        }
    }
    return is_read;
}

// A pair of parentheses is a group if a count follows it. Any other parenthesis is a symbol, and so
// are those of "(^5 )^5".
static bool *find_groups(const char *text) {
    bool *is_bracket = NULL;
    VECTOR(size_t) open = {0};
    for (size_t at = 0; text[at]; at++) {
        if (text[at] == '(' && text[at + 1] != '^')
            PUSH(open, at);
        if (text[at] != ')' || !open.count)
            continue;
        const size_t start = open.items[--open.count];
        if (text[at + 1] != '^')
            continue;
        if (!is_bracket)
            is_bracket = NEW_ARRAY(bool, strlen(text) + 1);
        is_bracket[start] = is_bracket[at] = true;
    }
    free(open.items);
    return is_bracket;
}

// Where the text might be read in two ways, a note says which is taken.
static void find_runs(Parser *parser) {
    const bool is_impartial = parser->spelling.is_impartial;
    const char *sign = strchr(parser->text, '^');
    parser->has_runs = sign && (is_impartial || !tape_is_spelt_with(parser->symbols, parser->text));
    if (parser->has_runs)
        parser->is_bracket = find_groups(parser->text);
    if (sign && !parser->has_runs && sign > parser->text && sign[-1] != ' ' &&
        ascii_is_digit((Rune)sign[1]))
        report_note(parser->diagnostics,
                    "this '^' is one of the machine's symbols; write a run like 1^{10}");
    if (parser->is_bracket && !is_impartial && is_symbol(parser, "("))
        report_note(parser->diagnostics,
                    "the parentheses before a '^' only group what is between them");
}

// The caller frees it.
static char *without_quotes(const Parser *parser, const char *text) {
    static const char *const pairs[][2] = {{"'", "'"}, {"\"", "\""}, {"“", "”"}};
    const size_t length = strlen(text);
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        const size_t size = strlen(pairs[i][0]);
        if (length >= 2 * size && strncmp(text, pairs[i][0], size) == 0 &&
            strcmp(text + length - size, pairs[i][1]) == 0 &&
            (parser->spelling.is_impartial || !is_symbol(parser, pairs[i][0])))
            return text_copy_part(text + size, length - 2 * size);
    }
    return memory_copy_text(text);
}

bool tape_spelling_read(const char *text, Spelling spelling, Names *symbols, Contents *tape,
                        Diagnostics *diagnostics) {
    Parser parser = {symbols, diagnostics, spelling,
                     .are_characters = tape_symbols_are_characters(symbols)};
    char *bare = without_quotes(&parser, text);
    parser.text = bare;
    find_runs(&parser);
    const bool is_empty_word =
        text_is_among(bare, "ε λ") && (spelling.is_impartial || !is_symbol(&parser, bare));
    const bool is_read = is_empty_word || read_items(&parser, tape, 0);
    free(parser.is_bracket);
    free(bare);
    return is_read;
}
