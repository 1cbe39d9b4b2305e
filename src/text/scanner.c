#include "text/scanner.h"

#include "text/names.h"

#include <string.h>

void scanner_init(Scanner *scanner, const char *const *comments, Diagnostics *diagnostics) {
    *scanner = (Scanner){
        .text = diagnostics->source->text.data, .comments = comments, .diagnostics = diagnostics};
    mpz_init(scanner->number);
}

void scanner_free(Scanner *scanner) {
    mpz_clear(scanner->number);
    buffer_free(&scanner->token);
    buffer_free(&scanner->quoted);
}

static bool is_plain(char byte) {
    return (signed char)byte >= ' ' || byte == '\n';
}

// Invisible characters are passed for good, so that no token starts with one.
Rune scan_peek(Scanner *scanner) {
    for (;;) {
        if (is_plain(scanner->text[scanner->at]))
            return (Rune)scanner->text[scanner->at];
        size_t after = scanner->at;
        const Rune rune = rune_fold(utf8_decode(scanner->text, &after));
        if (rune != RUNE_INVISIBLE)
            return rune;
        scanner->at = (uint32_t)after;
    }
}

void scan_advance(Scanner *scanner) {
    if (!scan_peek(scanner))
        return;
    do
        scanner->at++;
    while (((unsigned char)scanner->text[scanner->at] & 0xc0) == 0x80);
}

Rune scan_look(Scanner *scanner) {
    // A hidden block is a long run of plain blanks.
    while (scanner->text[scanner->at] == ' ')
        scanner->at++;
    while (scan_peek(scanner) == ' ')
        scan_advance(scanner);
    return scan_peek(scanner);
}

static bool is_before(Scanner *scanner, const char *ascii) {
    const uint32_t start = scanner->at;
    for (; *ascii && scan_peek(scanner) == (Rune)*ascii; ascii++)
        scan_advance(scanner);
    scanner->at = start;
    return !*ascii;
}

static bool is_line_end(Scanner *scanner) {
    const Rune rune = scan_peek(scanner);
    if (rune == '\n' || !rune)
        return true;

    for (const char *const *comment = scanner->comments; *comment; comment++)
        if (rune == (Rune)(*comment)[0] && is_before(scanner, *comment))
            return true;
    return false;
}

bool scan_at_line_end(Scanner *scanner) {
    scan_look(scanner);
    return is_line_end(scanner);
}

void scan_next_line(Scanner *scanner) {
    scanner->at += (uint32_t)strcspn(scanner->text + scanner->at, "\n");
    scan_advance(scanner);
}

bool scan_skip_space(Scanner *scanner) {
    while (scan_at_line_end(scanner) && scan_peek(scanner))
        scan_next_line(scanner);
    return scan_peek(scanner) && !diagnostics_full(scanner->diagnostics);
}

bool scan_accept(Scanner *scanner, Rune rune) {
    if (scan_look(scanner) != rune)
        return false;
    scan_advance(scanner);
    return true;
}

bool scan_accept_arrow(Scanner *scanner) {
    if (scan_accept(scanner, RUNE_ARROW))
        return true;
    return is_before(scanner, "->") && scan_accept(scanner, '-') && scan_accept(scanner, '>');
}

Span scan_while(Scanner *scanner, bool (*belongs)(Rune)) {
    scan_look(scanner);
    Span span = {scanner->at, scanner->at};
    // Plain ASCII, which is nearly everything, needs no folding.
    while (is_plain(scanner->text[span.end]) && belongs((Rune)scanner->text[span.end]))
        span.end++;
    scanner->at = span.end;
    while (belongs(scan_peek(scanner))) {
        scan_advance(scanner);
        span.end = scanner->at;
    }
    return span;
}

Span scan_word(Scanner *scanner) {
    Span word = scan_while(scanner, rune_is_word);
    while (!span_is_empty(word) && scanner->text[scanner->at] == '.' &&
           rune_is_word((Rune)scanner->text[scanner->at + 1])) {
        scan_advance(scanner);
        word.end = scan_while(scanner, rune_is_word).end;
    }
    return word;
}

Span scan_field(Scanner *scanner) {
    scan_look(scanner);
    Span span = {scanner->at, scanner->at};
    while (scan_peek(scanner) != ' ' && !is_line_end(scanner)) {
        scan_advance(scanner);
        span.end = scanner->at;
    }
    return span;
}

Span scan_rest(Scanner *scanner) {
    Span span = scan_field(scanner);
    while (!scan_at_line_end(scanner))
        span.end = scan_field(scanner).end;
    return span;
}

Span scan_label(Scanner *scanner) {
    const Span word = scan_word(scanner);
    if (!span_is_empty(word) && scan_accept(scanner, ':'))
        return word;
    scanner->at = word.start;
    return (Span){word.start, word.start};
}

Span scan_upcoming(Scanner *scanner) {
    Span span = scan_word(scanner);
    if (span_is_empty(span) && !is_line_end(scanner)) {
        scan_advance(scanner);
        span.end = scanner->at;
    }
    scanner->at = span.start;
    return span;
}

const char *scan_text(Scanner *scanner, Span span) {
    buffer_truncate(&scanner->token, 0);
    text_add_folded(&scanner->token, scanner->text + span.start, span.end - span.start);
    return buffer_text(&scanner->token);
}

const char *scan_mnemonic(Scanner *scanner, Span span) {
    const char *text = scan_text(scanner, span);
    size_t plain = 0;
    while ((signed char)text[plain] > 0)
        plain++;
    if (!text[plain])
        return text;
    char *written = buffer_take(&scanner->token);
    for (size_t at = 0; written[at];)
        utf8_add(&scanner->token, rune_latin_look_alike(utf8_decode(written, &at)));
    free(written);
    return scanner->token.data;
}

const char *scan_quote(Scanner *scanner, Span span) {
    Buffer start = {0};
    text_add_folded(&start, scanner->text + span.start, MIN(span.end - span.start, 400));
    buffer_truncate(&scanner->quoted, 0);
    text_add_clipped(&scanner->quoted, buffer_text(&start), 40);
    buffer_free(&start);
    return buffer_text(&scanner->quoted);
}

bool scan_expected(Scanner *scanner, const char *what) {
    const Span found = scan_upcoming(scanner);
    if (span_is_empty(found))
        return report_error(scanner->diagnostics, found, "expected %s, but the line ends", what);
    return report_error(scanner->diagnostics, found, "expected %s, but found '%s'", what,
                        scan_quote(scanner, found));
}

bool scan_count_number(Scanner *scanner, Span span, mpz_srcptr number) {
    scanner->number_bits += mpz_sizeinbase(number, 2);
    return scanner->number_bits <= NUMBER_MAX_FILE_BITS ||
           report_error(scanner->diagnostics, span,
                        "the numbers in this file pass the limit of 128 MiB in all");
}

bool scan_convert(Scanner *scanner, Span span, NumberStatus status) {
    if (status != NUMBER_OK) {
        Buffer why = {0};
        number_explain(status, scan_quote(scanner, span), &why);
        report_error(scanner->diagnostics, span, "%s", buffer_text(&why));
        buffer_free(&why);
        return false;
    }
    return scan_count_number(scanner, span, scanner->number);
}

bool scan_digits(Scanner *scanner, const char *what) {
    const Span span = scan_while(scanner, ascii_is_digit);
    if (span_is_empty(span))
        return scan_expected(scanner, what);
    const char *digits = scan_text(scanner, span);
    return scan_convert(scanner, span,
                        number_from_digits(digits, scanner->token.length, 10, scanner->number));
}

static bool is_number_part(Scanner *scanner) {
    const Rune rune = scan_peek(scanner);
    return rune_is_word(rune) || rune_is_times(rune) || rune_superscript_digit(rune) ||
           rune == '^' || rune == '{' || rune == '}' || rune == '+' || rune == '.' ||
           (rune == '-' && !is_before(scanner, "->"));
}

bool scan_number(Scanner *scanner) {
    scan_look(scanner);
    Span span = {scanner->at, scanner->at};
    while (is_number_part(scanner)) {
        scan_advance(scanner);
        span.end = scanner->at;
    }
    if (span_is_empty(span))
        return scan_expected(scanner, "a number");
    return scan_convert(scanner, span, number_parse(scan_text(scanner, span), scanner->number));
}

bool scan_unknown_instruction(Scanner *scanner, Span word, const char *const *known,
                              const char *summary) {
    if (span_is_empty(word)) {
        scan_expected(scanner, "an instruction");
        return report_hint(scanner->diagnostics, "%s", summary);
    }
    Suggestion suggestion = {.word = scan_quote(scanner, word)};
    for (; *known; known++)
        suggestion_offer(&suggestion, *known);
    report_error(scanner->diagnostics, word, "unknown instruction '%s'", suggestion.word);
    if (suggestion.best && strlen(suggestion.word) > 1)
        return report_hint(scanner->diagnostics, "did you mean '%s'?", suggestion.best);
    return report_hint(scanner->diagnostics, "%s", summary);
}

void scan_warn_of_hidden_instruction(Scanner *scanner, Span span) {
    report_warning(scanner->diagnostics, span,
                   "this looks like an instruction, but ';' makes it a comment");
    report_hint(scanner->diagnostics, "write one instruction a line");
}
