// Keywords, names and signs.
#include "while.h"

#include <string.h>

// Arrows and mathematical signs may touch a name, as in "x←y∸1".
static bool is_name_part(Rune rune) {
    return rune_is_word(rune) && !rune_is_times(rune) && rune != 0xf7 &&
           (rune < 0x2190 || rune > 0x22ff);
}

Span while_scan_word(Scanner *scanner) {
    return scan_while(scanner, is_name_part);
}

static Keyword keyword_of(const char *word) {
    static const struct {
        const char *word;
        Keyword keyword;
    } keywords[] = {{"loop", WORD_LOOP},    {"while", WORD_WHILE}, {"do", WORD_DO},
                    {"if", WORD_IF},        {"then", WORD_THEN},   {"else", WORD_ELSE},
                    {"end", WORD_END},      {"od", WORD_END},      {"endloop", WORD_END},
                    {"endwhile", WORD_END}, {"fi", WORD_FI},       {"endif", WORD_FI},
                    {"goto", WORD_GOTO},    {"halt", WORD_HALT},   {"stop", WORD_HALT},
                    {"div", WORD_DIV},      {"mod", WORD_MOD}};
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (text_equal_caseless(word, keywords[i].word))
            return keywords[i].keyword;
    return *word && !ascii_is_digit((Rune)*word) ? WORD_NAME : WORD_NONE;
}

Keyword while_look(Scanner *scanner) {
    const Span word = while_scan_word(scanner);
    scanner->at = word.start;
    return keyword_of(scan_mnemonic(scanner, word));
}

bool while_accept(Scanner *scanner, Keyword keyword) {
    if (while_look(scanner) != keyword)
        return false;
    while_scan_word(scanner);
    return true;
}

bool while_accept_sign(Scanner *scanner, const char *signs) {
    scan_look(scanner);
    const uint32_t start = scanner->at;
    for (size_t at = 0; signs[at]; at += signs[at] == ' ') {
        bool is_match = true;
        for (scanner->at = start; signs[at] && signs[at] != ' '; scan_advance(scanner))
            is_match &= scan_peek(scanner) == utf8_decode(signs, &at);
        if (is_match)
            return true;
    }
    scanner->at = start;
    return false;
}

bool while_is_at_label(Scanner *scanner) {
    const Span word = while_scan_word(scanner);
    const bool is_label = span_is_empty(word)
                              ? scan_look(scanner) == '['
                              : scan_accept(scanner, ':') && scan_peek(scanner) != '=';
    scanner->at = word.start;
    return is_label;
}

typedef struct {
    size_t blocks, ends, gotos_before_ends;
    bool has_bracket_label, has_x0, has_y, has_schoening_form;
    Keyword previous;
} Tally;

// THEN may be left out, so the condition ends at the latest where another IF starts. Without that
// stop, each IF of a long line would be followed to the line's end.
static void skip_condition(Scanner *scanner) {
    while (!scan_at_line_end(scanner)) {
        const Keyword keyword = while_look(scanner);
        if (keyword == WORD_GOTO || keyword == WORD_IF)
            return;
        if (span_is_empty(while_scan_word(scanner)))
            scan_advance(scanner);
        if (keyword == WORD_THEN)
            return;
    }
}

bool while_is_conditional_goto(Scanner *scanner, Keyword *follower) {
    const uint32_t start = scanner->at;
    skip_condition(scanner);
    scan_skip_space(scanner);
    const bool is_goto = while_accept(scanner, WORD_GOTO);
    while_scan_word(scanner);
    scan_accept(scanner, ';');
    *follower =
        scan_skip_space(scanner) && !while_is_at_label(scanner) ? while_look(scanner) : WORD_NONE;
    scanner->at = start;
    return is_goto;
}

bool while_ends_block(Keyword keyword) {
    return keyword == WORD_END || keyword == WORD_FI || keyword == WORD_ELSE;
}

static void count_word(Scanner *scanner, Tally *tally) {
    const bool is_label = tally->previous == WORD_GOTO || while_is_at_label(scanner);
    const Keyword keyword = is_label ? WORD_NAME : while_look(scanner);
    const Span span = while_scan_word(scanner);
    const char *word = scan_text(scanner, span);
    const bool closes =
        tally->previous == WORD_END && (scan_at_line_end(scanner) || scan_look(scanner) == ';');
    Keyword follower = WORD_NONE;
    tally->has_x0 |= text_equal_caseless(word, "x0") || text_equal_caseless(word, "x_0");
    tally->has_y |= !is_label && text_equal_caseless(word, "y");
    tally->has_schoening_form |= keyword == WORD_LOOP || keyword == WORD_WHILE;
    tally->ends += keyword == WORD_END || keyword == WORD_FI;
    tally->previous = keyword;
    if (keyword == WORD_IF && !closes && while_is_conditional_goto(scanner, &follower))
        tally->gotos_before_ends += while_ends_block(follower);
    else
        tally->blocks +=
            !closes && (keyword == WORD_LOOP || keyword == WORD_WHILE || keyword == WORD_IF);
}

// Davis's programs have labels in brackets, or else they leave their result in Y and know no ":=".
void while_survey(Parser *parser) {
    Scanner *scanner = parser->scanner;
    Tally tally = {0};
    for (bool starts_line = true; scan_skip_space(scanner);
         starts_line = scan_at_line_end(scanner)) {
        if (is_name_part(scan_peek(scanner))) {
            count_word(scanner, &tally);
            continue;
        }
        tally.has_bracket_label |= starts_line && scan_peek(scanner) == '[';
        if (while_accept_sign(scanner, ":="))
            tally.has_schoening_form = true;
        else
            scan_advance(scanner);
    }
    scanner->at = 0;
    parser->spare_ends = tally.ends - MIN(tally.ends, tally.blocks);
    parser->are_ends_unclear = parser->spare_ends < tally.gotos_before_ends;
    parser->is_davis =
        !tally.has_x0 && (tally.has_bracket_label || (tally.has_y && !tally.has_schoening_form));
}
