// Splits the lines into fields, which spaces, commas, arrows and parentheses may separate.
#include "turing.h"

#include <string.h>

enum { MOST_FIELDS = 12 };

typedef struct {
    Span items[MOST_FIELDS];
    size_t count; // may be more than are kept
    Span span;
} Fields;

typedef struct {
    Rows *rows;
    Fields first; // of a transition on two lines
} Reader;

static const char ORDER_HINT[] = "write 'state symbol next-state write L|R|N'";

static bool is_before(const Scanner *scanner, const char *text) {
    return strncmp(scanner->text + scanner->at, text, strlen(text)) == 0;
}

// "#" is a symbol, and "//" part of a word, for as long as the line still needs fields.
static bool is_at_end(Scanner *scanner, size_t fields, bool is_punctuated) {
    const Rune rune = scan_peek(scanner);
    const bool has_enough = !fields || fields >= COLUMNS;
    return !rune || rune == '\n' || rune == ';' || (rune == '#' && has_enough) ||
           (is_before(scanner, "//") && (has_enough || is_punctuated));
}

static size_t arrow_length(Scanner *scanner) {
    return scan_peek(scanner) == RUNE_ARROW
               ? 1
               : 2 * (size_t)(is_before(scanner, "->") || is_before(scanner, "=>"));
}

// A parenthesis that stands alone after a comma is a symbol.
static bool is_lone_parenthesis(Scanner *scanner, Rune previous) {
    const uint32_t start = scanner->at;
    const Rune rune = scan_peek(scanner);
    scan_advance(scanner);
    const Rune next = scan_look(scanner);
    const bool is_alone = next == ',' || next == ')' || next == '\n' || arrow_length(scanner);
    scanner->at = start;
    return previous == ',' && (rune == ')' || (rune == '(' && is_alone));
}

// In characters. An arrow in the last place is a move.
static size_t separator_length(Scanner *scanner, Rune previous, size_t fields) {
    const Rune rune = scan_peek(scanner);
    if (rune == '(' || rune == ')')
        return !is_lone_parenthesis(scanner, previous);
    if (rune == ',' || (rune == '=' && previous == ')' && !arrow_length(scanner)))
        return 1;
    return fields == COLUMNS - 1 && previous == ',' ? 0 : arrow_length(scanner);
}

static void skip_function_name(Scanner *scanner) {
    const Span word = scan_word(scanner);
    const char *name = scan_text(scanner, word);
    if ((strcmp(name, "δ") != 0 && strcmp(name, "delta") != 0) || scan_look(scanner) != '(')
        scanner->at = word.start;
}

static Fields split(Scanner *scanner, bool is_punctuated) {
    Fields fields = {.span = {scanner->at, scanner->at}};
    bool is_in_field = false;
    if (is_punctuated)
        skip_function_name(scanner);
    for (Rune previous = 0; !is_at_end(scanner, fields.count, is_punctuated);) {
        const Rune rune = scan_peek(scanner);
        const size_t gap = rune == ' '     ? 1
                           : is_punctuated ? separator_length(scanner, previous, fields.count)
                                           : 0;
        fields.count += !gap && !is_in_field;
        if (!gap && !is_in_field)
            fields.items[MIN(fields.count, MOST_FIELDS) - 1].start = scanner->at;
        for (size_t i = 0; i < MAX(gap, 1); i++)
            scan_advance(scanner);
        is_in_field = !gap;
        if (is_in_field)
            fields.items[MIN(fields.count, MOST_FIELDS) - 1].end = scanner->at;
        previous = rune == ' ' ? previous : rune;
        fields.span.end = rune == ' ' ? fields.span.end : scanner->at;
    }
    return fields;
}

// Punctuation is taken for symbols if the line has its five fields only that way.
static Fields split_line(Scanner *scanner, bool *is_plain) {
    const uint32_t start = scanner->at;
    const Fields words = split(scanner, false);
    const uint32_t end = scanner->at;
    const char *text = scan_text(scanner, words.span);
    const bool has_signs = strchr(text, ',') || strstr(text, "->") || strstr(text, "→") ||
                           strstr(text, "=>") || (*text == '(' && text[strlen(text) - 1] == ')');
    scanner->at = start;
    const Fields parts = has_signs ? split(scanner, true) : words;
    const bool takes_words = !has_signs || (words.count == COLUMNS && parts.count != COLUMNS);
    scanner->at = takes_words ? end : scanner->at;
    *is_plain &= takes_words;
    return takes_words ? words : parts;
}

static bool is_move(Scanner *scanner, Span field) {
    return turing_read_move(scan_text(scanner, field), &(int){0});
}

// In "a 0 b 1 R; b 0 a 1 L" the second transition is a comment, which is hardly what was meant.
static void warn_of_hidden_transition(Scanner *scanner) {
    const uint32_t start = scanner->at;
    if (scan_accept(scanner, ';') && scan_look(scanner)) {
        const Fields fields = split_line(scanner, &(bool){0});
        if (fields.count == COLUMNS && is_move(scanner, fields.items[COLUMNS - 1]))
            scan_warn_of_hidden_instruction(scanner, fields.items[0]);
    }
    scanner->at = start;
}

// header := ('name' | 'init' | 'accept') ':' rest
static bool read_header(Scanner *scanner, Rows *rows, const Fields *fields) {
    const uint32_t end = scanner->at;
    scanner->at = fields->span.start;
    const char *key = scan_text(scanner, scan_label(scanner));
    const bool is_init = text_equal_caseless(key, "init");
    const bool is_header =
        (is_init || text_equal_caseless(key, "name") || text_equal_caseless(key, "accept")) &&
        (fields->count != COLUMNS || !is_move(scanner, fields->items[COLUMNS - 1]));
    if (is_header && is_init && scan_look(scanner))
        rows->init = split(scanner, true).items[0];
    rows->is_paired |= is_header;
    scanner->at = end;
    return is_header;
}

static void add_row(Scanner *scanner, Rows *rows, const Fields *fields) {
    Row row = {.span = fields->span};
    Strings texts = {0};
    memcpy(row.fields, fields->items, sizeof row.fields);
    for (size_t i = 0; i < COLUMNS && !rows->rows.count; i++)
        strings_add(&texts, scan_text(scanner, row.fields[i]));
    if (turing_read_order(&texts, &(Order){0}))
        rows->heading = row;
    else
        PUSH(rows->rows, row);
    strings_free(&texts);
}

static void report_shape(Scanner *scanner, const Rows *rows, const Fields *fields) {
    const size_t count = MIN(fields->count, MOST_FIELDS);
    size_t moves = 0;
    for (size_t i = 2; i < count; i++)
        moves += is_move(scanner, fields->items[i]);
    if (count >= COLUMNS && moves > 1 && (rows->is_paired || (count - 2) % 3 == 0)) {
        report_error(scanner->diagnostics, fields->span,
                     "this moves several tapes, and rmkit runs machines with one tape");
    } else if (rows->is_paired) {
        report_error(scanner->diagnostics, fields->span,
                     "expected 'state,read', and 'next,write,move' on the line below%s",
                     count > 2 ? "; rmkit runs machines with one tape, not several" : "");
    } else {
        report_error(scanner->diagnostics, fields->span,
                     "a transition has five fields, but this has %zu", fields->count);
        report_hint(scanner->diagnostics, ORDER_HINT);
    }
}

static void read_line(Scanner *scanner, Reader *reader) {
    Rows *rows = reader->rows;
    Fields fields = split_line(scanner, &rows->is_plain);
    Fields *first = &reader->first;
    if (!fields.count || read_header(scanner, rows, &fields))
        return;
    if (fields.count == COLUMNS + 1 && !strcmp(scan_text(scanner, fields.items[COLUMNS]), "!"))
        fields.count--; // a breakpoint on morphett.info
    if (first->count && first->count + fields.count == COLUMNS) {
        memcpy(first->items + first->count, fields.items, fields.count * sizeof(Span));
        first->span.end = fields.span.end;
        rows->is_paired = true;
        add_row(scanner, rows, first);
    } else if (first->count) {
        report_shape(scanner, rows, first);
    } else if (fields.count == COLUMNS && !rows->is_paired) {
        add_row(scanner, rows, &fields);
        warn_of_hidden_transition(scanner);
    } else if (fields.count == 2) {
        *first = fields;
        return;
    } else {
        report_shape(scanner, rows, &fields);
    }
    first->count = 0;
}

static bool read_one_line(Scanner *scanner, Rows *rows) {
    const Span word = scan_field(scanner);
    const bool is_alone = scan_at_line_end(scanner) || is_before(scanner, "//");
    scanner->at = word.start;
    if (rows->rows.count || !span_is_empty(rows->one_line) || !is_alone ||
        !turing_is_one_line(scan_text(scanner, word)))
        return false;
    rows->one_line = word;
    return true;
}

void turing_read_rows(Builder *builder, Rows *rows) {
    Scanner *scanner = &builder->scanner;
    Reader reader = {rows};
    rows->is_plain = true;
    for (; scan_skip_space(scanner); scan_next_line(scanner))
        if (!read_one_line(scanner, rows))
            read_line(scanner, &reader);
    if (reader.first.count)
        report_shape(scanner, rows, &reader.first);
}

static bool has_line(const char *text, const char *start) {
    for (const char *at = text; (at = strstr(at, start)); at++)
        if (at == text || at[-1] == '\n')
            return true;
    return false;
}

bool turing_refuse_foreign(Builder *builder) {
    const char *text = builder->scanner.text;
    const char *kind = strstr(text, "<structure>") && strstr(text, "<type>") ? "JFLAP"
                       : has_line(text, "table:") && has_line(text, "start state:")
                           ? "turingmachine.io"
                           : NULL;
    if (!kind)
        return false;
    builder->understood = 1;
    report_error(builder->diagnostics, NO_SPAN, "this is a %s file, which rmkit does not read",
                 kind);
    report_hint(builder->diagnostics, "%s on a line for each transition", ORDER_HINT);
    return true;
}
