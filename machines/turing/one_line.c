// The busy-beaver form, as in 1RB1LB_1LA1RZ.
#include "turing.h"

#include <string.h>

enum { TRIPLE = 3, MOST_LETTERED_STATES = 26 };

bool turing_is_one_line(const char *word) {
    return (ascii_is_digit((Rune)*word) || *word == '-') && !strchr(word, ',');
}

// triple := digit ('L' | 'R') letter | '---'
static bool read_triple(TapeTable *table, const char *triple, Transition transition,
                        const char *symbol) {
    TapeOperation operation = {names_intern(&table->symbols, symbol)};
    if (strncmp(triple, "---", TRIPLE) == 0)
        return true;
    if (!ascii_is_digit((Rune)triple[0]) ||
        !turing_read_move((char[]){triple[1], 0}, &operation.move) ||
        !ascii_is_letter((Rune)triple[2]))
        return false;
    operation.write = names_intern(&table->symbols, (char[]){triple[0], 0});
    transition.next = names_intern(&table->states, (char[]){(char)(triple[2] & ~0x20), 0});
    tape_table_add(table, transition, &operation);
    return true;
}

static void warn_of_missing_states(Builder *builder, const TapeTable *table, Span span,
                                   size_t rows) {
    for (size_t i = 0; i < table->states.entries.count; i++) {
        const char *state = names_text(&table->states, i);
        if (*state >= 'A' + (int)rows && *state != 'Z' && *state != 'H')
            report_warning(builder->diagnostics, span, "there is no state %s, so going to it halts",
                           state);
    }
}

// table := triple+ ('_' triple+)*
bool turing_read_one_line(Builder *builder, TapeTable *table, Span span) {
    Scanner *scanner = &builder->scanner;
    const char *text = scan_text(scanner, span);
    const size_t width = strcspn(text, "_");
    const bool is_plain = strlen(text) == span.end - span.start;
    size_t rows = 0;
    for (size_t at = 0; rows == 0 || text[at++] == '_'; rows++) {
        const uint32_t state = names_intern(&table->states, (char[]){(char)('A' + rows), 0});
        for (size_t column = 0; column < width; column += TRIPLE, at += TRIPLE) {
            const uint32_t start = span.start + (uint32_t)at;
            const Span place = is_plain ? (Span){start, MIN(start + TRIPLE, span.end)} : span;
            const char symbol[] = {(char)('0' + column / TRIPLE), 0};
            if (rows == MOST_LETTERED_STATES || !ascii_is_digit((Rune)*symbol) ||
                !read_triple(table, text + at, (Transition){state, .span = place}, symbol))
                return report_error(builder->diagnostics, place,
                                    "expected a transition such as 1RB or ---, with as many for "
                                    "each state");
        }
        if (text[at] && text[at] != '_')
            return report_error(builder->diagnostics, span,
                                "state %c has more transitions than state A", (int)('A' + rows));
    }
    warn_of_missing_states(builder, table, span, rows);
    return true;
}
