// Splits the lines into fields, which spaces, commas, arrows and parentheses may separate.
#include "rows.h"

#include <string.h>

enum { MOST_FIELDS = 2 + 3 * MOST_TAPES + 1 };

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

// Those of a transition: the two states, and a read, a write and a move for each tape.
static size_t count_fields(size_t tapes) {
    return 2 + 3 * tapes;
}

static bool is_before(const Scanner *scanner, const char *text) {
    return strncmp(scanner->text + scanner->at, text, strlen(text)) == 0;
}

// "#" is a symbol, and "//" part of a word, for as long as the line still needs fields.
static bool is_at_end(Scanner *scanner, size_t fields, size_t needed, bool is_punctuated) {
    const Rune rune = scan_peek(scanner);
    const bool has_enough = !fields || fields >= needed;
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

// In characters. An arrow in the place of a move is one.
static size_t separator_length(Scanner *scanner, Rune previous, size_t fields, size_t tapes) {
    const Rune rune = scan_peek(scanner);
    if (rune == '(' || rune == ')')
        return !is_lone_parenthesis(scanner, previous);
    if (rune == ',' || (rune == '=' && previous == ')' && !arrow_length(scanner)))
        return 1;
    const bool is_at_move = fields >= 2 + 2 * tapes && fields < count_fields(tapes);
    return is_at_move && previous == ',' ? 0 : arrow_length(scanner);
}

static void skip_function_name(Scanner *scanner) {
    const Span word = scan_word(scanner);
    const char *name = scan_text(scanner, word);
    if ((strcmp(name, "δ") != 0 && strcmp(name, "delta") != 0) || scan_look(scanner) != '(')
        scanner->at = word.start;
}

static Fields split(Scanner *scanner, size_t tapes, bool is_punctuated) {
    const size_t needed = count_fields(tapes);
    Fields fields = {.span = {scanner->at, scanner->at}};
    bool is_in_field = false;
    if (is_punctuated)
        skip_function_name(scanner);
    for (Rune previous = 0; !is_at_end(scanner, fields.count, needed, is_punctuated);) {
        const Rune rune = scan_peek(scanner);
        const size_t gap = rune == ' ' ? 1
                           : is_punctuated
                               ? separator_length(scanner, previous, fields.count, tapes)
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

// Punctuation is taken for symbols if the line has the right count of fields only that way.
static Fields split_line(Scanner *scanner, size_t tapes, bool *is_plain) {
    const size_t needed = count_fields(tapes);
    const uint32_t start = scanner->at;
    const Fields words = split(scanner, tapes, false);
    const uint32_t end = scanner->at;
    const char *text = scan_text(scanner, words.span);
    const bool has_signs = strchr(text, ',') || strstr(text, "->") || strstr(text, "→") ||
                           strstr(text, "=>") || (*text == '(' && text[strlen(text) - 1] == ')');
    scanner->at = start;
    const Fields parts = has_signs ? split(scanner, tapes, true) : words;
    const bool takes_words = !has_signs || (words.count == needed && parts.count != needed);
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
        const Fields fields = split_line(scanner, 1, &(bool){0});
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
    const bool is_accept = text_equal_caseless(key, "accept");
    const bool is_header =
        (is_init || is_accept || text_equal_caseless(key, "name")) &&
        (fields->count != COLUMNS || !is_move(scanner, fields->items[COLUMNS - 1]));
    if (is_header && is_init && scan_look(scanner))
        rows->init = split(scanner, 1, true).items[0];
    else if (is_header && is_accept)
        rows->accept = scan_rest(scanner);
    rows->is_paired |= is_header;
    scanner->at = end;
    return is_header;
}

// It may come before the rows of any number of tapes.
static bool read_heading(Scanner *scanner, Rows *rows, const Fields *fields) {
    if (rows->rows.count || fields->count != COLUMNS)
        return false;
    Strings texts = {0};
    for (size_t i = 0; i < COLUMNS; i++)
        strings_add(&texts, scan_text(scanner, fields->items[i]));
    const bool is_heading = turing_read_order(&texts, &(Order){0});
    if (is_heading)
        memcpy(rows->heading, fields->items, sizeof rows->heading);
    strings_free(&texts);
    return is_heading;
}

static void add_row(Rows *rows, const Fields *fields) {
    PUSH(rows->rows, (Row){rows->fields.count, fields->span});
    for (size_t i = 0; i < fields->count; i++)
        PUSH(rows->fields, fields->items[i]);
    rows->tapes = (fields->count - 2) / 3;
}

static void report_shape(Scanner *scanner, const Rows *rows, const Fields *fields) {
    const size_t tapes = rows->tapes;
    Diagnostics *diagnostics = scanner->diagnostics;
    if (rows->is_paired) {
        report_error(diagnostics, fields->span,
                     "expected 'state,read', and 'next,write,move' on the line below");
        if (tapes > 1 || fields->count > 2)
            report_hint(diagnostics,
                        "with several tapes, each has a read, a write and a move, as "
                        "in 'p,a,_' above 'q,a,a,>,>'; and all rows have equally many");
    } else if (tapes > 1) {
        report_error(diagnostics, fields->span,
                     "with %zu tapes a transition has %zu fields, but this has %zu", tapes,
                     count_fields(tapes), fields->count);
        report_hint(diagnostics, "write the state, the symbols, the next state, what is written, "
                                 "and the moves, as in 'p a _ q a a R R'");
    } else {
        report_error(diagnostics, fields->span, "a transition has five fields, but this has %zu",
                     fields->count);
        report_hint(diagnostics, ORDER_HINT);
        if (tapes && fields->count > COLUMNS && fields->count % 3 == 2)
            report_hint(diagnostics, "the transitions above it have one tape");
    }
}

// Whether it has the fields for so many tapes, and among them as many moves in a row.
static bool suits_tapes(Scanner *scanner, const Fields *fields, size_t tapes) {
    size_t moves = 0;
    for (size_t i = 2; i < MIN(fields->count, MOST_FIELDS) && moves < tapes; i++)
        moves = is_move(scanner, fields->items[i]) ? moves + 1 : 0;
    return fields->count == count_fields(tapes) && moves == tapes;
}

static bool ends_in_moves(Scanner *scanner, const Fields *fields, size_t tapes) {
    bool are_moves = fields->count == count_fields(tapes);
    for (size_t i = 1; i <= tapes && are_moves; i++)
        are_moves = is_move(scanner, fields->items[fields->count - i]);
    return are_moves;
}

// The first row tells how many tapes there are. That decides where a "#" starts a comment, so the
// line is split for each number in turn. A state may be called like a move, so "s a _ s a # R R"
// suits one tape too; the usual order with more tapes goes before that.
static size_t count_tapes(Scanner *scanner, const Reader *reader) {
    const Rows *rows = reader->rows;
    const uint32_t start = scanner->at;
    if (rows->tapes || reader->first.count)
        return rows->tapes ? rows->tapes : reader->first.count - 1;
    size_t best = 0;
    for (size_t tapes = 1; tapes <= MOST_TAPES && !rows->is_paired; tapes++) {
        const Fields fields = split_line(scanner, tapes, &(bool){0});
        scanner->at = start;
        if (best ? ends_in_moves(scanner, &fields, tapes) : suits_tapes(scanner, &fields, tapes))
            best = tapes;
    }
    return MAX(best, 1);
}

// Without a header, one line of three or four fields is more likely a row that lacks some.
static bool may_begin_pair(Scanner *scanner, const Rows *rows, const Fields *fields) {
    if (fields->count < 2 || fields->count > MOST_TAPES + 1)
        return false;
    if (rows->tapes)
        return fields->count == rows->tapes + 1;
    if (fields->count == 2 || rows->is_paired)
        return true;
    const uint32_t end = scanner->at;
    scan_skip_space(scanner);
    const size_t tapes = fields->count - 1;
    const Fields second = split_line(scanner, tapes, &(bool){0});
    scanner->at = end;
    return fields->count < COLUMNS && second.count == 2 * tapes + 1 &&
           is_move(scanner, second.items[2 * tapes]) &&
           is_move(scanner, second.items[2 * tapes - 1]);
}

static void read_line(Scanner *scanner, Reader *reader) {
    Rows *rows = reader->rows;
    const size_t tapes = count_tapes(scanner, reader);
    const size_t needed = count_fields(tapes);
    Fields fields = split_line(scanner, tapes, &rows->is_plain);
    Fields *first = &reader->first;
    if (!fields.count || read_header(scanner, rows, &fields))
        return;
    if (fields.count == needed + 1 && !strcmp(scan_text(scanner, fields.items[needed]), "!"))
        fields.count--; // a breakpoint on morphett.info
    if (first->count && first->count + fields.count == needed) {
        memcpy(first->items + first->count, fields.items, fields.count * sizeof(Span));
        first->count = needed;
        first->span.end = fields.span.end;
        rows->is_paired = true;
        if (!read_heading(scanner, rows, first))
            add_row(rows, first);
    } else if (first->count) {
        report_shape(scanner, rows, first);
    } else if (fields.count == needed && !rows->is_paired) {
        if (!read_heading(scanner, rows, &fields))
            add_row(rows, &fields);
        warn_of_hidden_transition(scanner);
    } else if (may_begin_pair(scanner, rows, &fields)) {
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
    const char *text = scan_text(scanner, word);
    const bool is_state = scan_peek(scanner) == '#' && !text[strspn(text, "0123456789")];
    scanner->at = word.start;
    if (rows->rows.count || !span_is_empty(rows->one_line) || !is_alone || is_state ||
        !turing_is_one_line(text))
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
    if (!span_is_empty(rows->one_line) && rows->tapes > 1)
        report_error(builder->diagnostics, rows->one_line,
                     "this form is for one tape, but the transitions below it have several");
    rows->tapes = MAX(rows->tapes, 1);
}
