#include "turing.h"

#include <string.h>

enum { FIELDS = 5, TRIPLE = 3, MOST_LETTERED_STATES = 26 };

static uint32_t intern(Names *names, const char *name) {
    const uint32_t known = names_find(names, name);
    if (known != NOT_FOUND)
        return known;
    names_set(names, name, (uint32_t)names->entries.count);
    return (uint32_t)names->entries.count - 1;
}

static const char *option_or(const Builder *builder, const char *name, const char *fallback) {
    return builder_option(builder, name) ? builder_option(builder, name) : fallback;
}

static bool read_move(const char *word, int *move) {
    static const char *const names[] = {"l", "n", "r"};
    for (*move = -1; *move <= 1; ++*move)
        if (text_equal_caseless(word, names[*move + 1]))
            return true;
    return false;
}

// triple := digit ('L' | 'R') letter | '---'
static bool read_triple(TuringTable *table, const char *triple, Transition transition) {
    if (strncmp(triple, "---", TRIPLE) == 0)
        return true;
    if (!ascii_is_digit((Rune)triple[0]) || !read_move((char[]){triple[1], 0}, &transition.move) ||
        !ascii_is_letter((Rune)triple[2]))
        return false;
    transition.write = intern(&table->symbols, (char[]){triple[0], 0});
    transition.next = intern(&table->states, (char[]){(char)(triple[2] & ~0x20), 0});
    PUSH(table->transitions, transition);
    return true;
}

static void warn_of_missing_states(Builder *builder, const TuringTable *table, Span span,
                                   size_t rows) {
    for (size_t i = 0; i < table->states.entries.count; i++) {
        const char *state = names_text(&table->states, i);
        if (*state >= 'A' + (int)rows && *state != 'Z' && *state != 'H')
            report_warning(builder->diagnostics, span, "there is no state %s, so going to it halts",
                           state);
    }
}

// table := triple+ ('_' triple+)*
static bool read_one_line_form(Builder *builder, TuringTable *table, Span span) {
    Scanner *scanner = &builder->scanner;
    const char *text = scan_text(scanner, span);
    const size_t width = strcspn(text, "_");
    const bool is_plain = strlen(text) == span.end - span.start;
    size_t rows = 0;
    for (size_t at = 0; rows == 0 || text[at++] == '_'; rows++) {
        const uint32_t state = intern(&table->states, (char[]){(char)('A' + rows), 0});
        for (size_t column = 0; column < width; column += TRIPLE, at += TRIPLE) {
            const uint32_t start = span.start + (uint32_t)at;
            const Span place = is_plain ? (Span){start, MIN(start + TRIPLE, span.end)} : span;
            const char symbol[] = {(char)('0' + column / TRIPLE), 0};
            if (rows == MOST_LETTERED_STATES || !ascii_is_digit((Rune)*symbol) ||
                !read_triple(table, text + at,
                             (Transition){state, intern(&table->symbols, symbol), .span = place}))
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

// In "a 0 b 1 R; b 0 a 1 L" the second transition is a comment, which is hardly what was meant.
static void warn_of_hidden_transition(Scanner *scanner) {
    const uint32_t start = scanner->at;
    if (scan_accept(scanner, ';')) {
        const Span first = scan_upcoming(scanner);
        Span last = first;
        size_t count = 0;
        for (; !scan_at_line_end(scanner); count++)
            last = scan_field(scanner);
        if (count == FIELDS && read_move(scan_text(scanner, last), &(int){0}))
            scan_warn_of_hidden_instruction(scanner, first);
    }
    scanner->at = start;
}

// line := table | state symbol state symbol ('L' | 'R' | 'N')
static bool read_line(Builder *builder, void *context) {
    Scanner *scanner = &builder->scanner;
    TuringTable *table = context;
    Span fields[FIELDS];
    Span span = {scanner->at, scanner->at};
    size_t count = 0;
    for (; !scan_at_line_end(scanner); count++) {
        fields[MIN(count, FIELDS - 1)] = scan_field(scanner);
        span.end = scanner->at;
    }
    const char first = *scan_text(scanner, span);
    if (count == 1 && (ascii_is_digit((Rune)first) || first == '-') && !table->states.entries.count)
        return read_one_line_form(builder, table, span);
    if (count != FIELDS) {
        report_error(builder->diagnostics, span, "a transition has five fields, but this has %zu",
                     count);
        return report_hint(builder->diagnostics, "write 'state symbol next-state write L|R|N'");
    }
    Transition transition = {.span = span};
    transition.state = intern(&table->states, scan_text(scanner, fields[0]));
    transition.symbol = intern(&table->symbols, scan_text(scanner, fields[1]));
    transition.next = intern(&table->states, scan_text(scanner, fields[2]));
    transition.write = intern(&table->symbols, scan_text(scanner, fields[3]));
    if (!read_move(scan_text(scanner, fields[4]), &transition.move)) {
        report_error(builder->diagnostics, fields[4], "expected L, R or N, but found '%s'",
                     scan_quote(scanner, fields[4]));
        return report_hint(builder->diagnostics, "write 'state symbol next-state write L|R|N'");
    }
    PUSH(table->transitions, transition);

    warn_of_hidden_transition(scanner);
    return true;
}

static int compare_transitions(const void *first, const void *second) {
    const Transition *a = first;
    const Transition *b = second;
    if (a->state != b->state)
        return a->state < b->state ? -1 : 1;
    if (a->symbol != b->symbol)
        return a->symbol < b->symbol ? -1 : 1;
    return (a->span.start > b->span.start) - (a->span.start < b->span.start);
}

static void check_transitions(Builder *builder, TuringTable *table) {
    const uint32_t halt = names_find(&table->states, option_or(builder, "halt", "halt"));
    Transition *all = table->transitions.items;
    size_t kept = 0;
    qsort(all, table->transitions.count, sizeof *all, compare_transitions);
    FOR_EACH (transition, table->transitions) {
        const Transition *last = kept ? &all[kept - 1] : NULL;
        if (transition->state == halt) {
            report_warning(builder->diagnostics, transition->span,
                           "this state halts, so its transition is never made");
        } else if (last && last->state == transition->state && last->symbol == transition->symbol) {
            report_error(
                builder->diagnostics, transition->span,
                "there is already a transition for this state and symbol, on line %u",
                source_line_number(builder->program->source, &builder->cursor, last->span.start));
        } else {
            all[kept++] = *transition;
        }
    }
    table->transitions.count = kept;
}

// A misspelt state would otherwise just halt the machine.
static void warn_of_unentered_states(Builder *builder, const TuringTable *table) {
    bool *is_entered = NEW_ARRAY(bool, table->states.entries.count);
    FOR_EACH (transition, table->transitions)
        is_entered[transition->next] = true;
    FOR_EACH (transition, table->transitions) {
        if (!is_entered[transition->state] && transition->state != table->start)
            report_warning(builder->diagnostics, transition->span,
                           "no transition leads to the state '%s'",
                           names_text(&table->states, transition->state));
        is_entered[transition->state] = true;
    }
    free(is_entered);
}

// A word that the table does not know may well be several symbols run together.
static void read_input(Builder *builder, TuringTable *table) {
    Strings words = {0};
    FOR_EACH (word, *builder->words)
        strings_split(&words, *word, " ");
    FOR_EACH (word, words) {
        if (names_find(&table->symbols, *word) == NOT_FOUND) {
            report_warning(builder->diagnostics, NO_SPAN,
                           "no transition mentions the input symbol '%s'", *word);
            report_hint(builder->diagnostics, "put spaces between the symbols, as in '1 1 1'");
        }
        PUSH(table->input, intern(&table->symbols, *word));
    }
    strings_free(&words);
}

void turing_read_table(Builder *builder, TuringTable *table) {
    intern(&table->symbols, option_or(builder, "blank", "0"));
    builder_read_lines(builder, read_line, table);
    builder->understood = table->transitions.count;
    if (table->transitions.count)
        check_transitions(builder, table);
    if (diagnostics_failed(builder->diagnostics))
        return;
    if (!table->states.entries.count) {
        report_error(builder->diagnostics, NO_SPAN,
                     "a Turing machine needs at least one transition");
        return;
    }
    const Setting *start = settings_find(&builder->program->settings, "start");
    table->start = start ? names_find(&table->states, start->value) : 0;
    if (start && table->start == NOT_FOUND)
        report_error(builder->diagnostics, start->span, "there is no state '%s' to start in",
                     start->value);
    warn_of_unentered_states(builder, table);
    read_input(builder, table);
}

void turing_table_free(TuringTable *table) {
    names_free(&table->states);
    names_free(&table->symbols);
    free(table->transitions.items);
    free(table->input.items);
}
