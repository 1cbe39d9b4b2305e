// The tokens that all notations share.
//
// The scanner folds look-alike characters as it reads (see rune_fold), so readers see ASCII
// punctuation while spans still point into the text as it was written. Functions that look for a
// token skip blanks first; none but scan_next_line and scan_skip_space leaves the line.
#ifndef RMKIT_TEXT_SCANNER_H
#define RMKIT_TEXT_SCANNER_H

#include "text/diagnostics.h"
#include "text/formula.h"
#include "text/unicode.h"

typedef struct {
    const char *text;
    uint32_t at;
    const char *const *comments; // the signs that start one; ends with NULL
    Diagnostics *diagnostics;
    mpz_t number;       // the last one read
    size_t number_bits; // of all that were read
    Buffer token;
    Buffer quoted;
} Scanner;

void scanner_init(Scanner *scanner, const char *const *comments, Diagnostics *diagnostics);
void scanner_free(Scanner *scanner);

// The next character, blank or not; 0 at the end of the text.
Rune scan_peek(Scanner *scanner);
void scan_advance(Scanner *scanner);
// The first character of the next token.
Rune scan_look(Scanner *scanner);
// Whether only a comment or nothing is left of the line.
bool scan_at_line_end(Scanner *scanner);
// Moves to the start of the next line.
void scan_next_line(Scanner *scanner);
// Skips blanks, comments and line ends. False at the end of the text, or after too many errors.
bool scan_skip_space(Scanner *scanner);

bool scan_accept(Scanner *scanner, Rune rune);
// "->" or an arrow character.
bool scan_accept_arrow(Scanner *scanner);
// Each of these returns an empty span if there is no such token.
Span scan_while(Scanner *scanner, bool (*belongs)(Rune));
// Letters, digits and underscores, and dots between them.
Span scan_word(Scanner *scanner);
// Everything up to a blank or a comment.
Span scan_field(Scanner *scanner);
// Everything up to a comment or the line's end, without the blanks around it.
Span scan_rest(Scanner *scanner);
// A word and its colon; the span is the word's.
Span scan_label(Scanner *scanner);
// The next token, for a message; the scanner stays before it.
Span scan_upcoming(Scanner *scanner);

// Counts a number towards the file's limit. False, with an error, if it passes that.
bool scan_count_number(Scanner *scanner, Span span, mpz_srcptr number);
// These leave the value in `number`, or report an error and return false.
bool scan_convert(Scanner *scanner, Span span, NumberStatus status);
bool scan_digits(Scanner *scanner, const char *what);
bool scan_number(Scanner *scanner);

// The folded text of a span, valid until the next call.
const char *scan_text(Scanner *scanner, Span span);
// The same with Cyrillic and Greek look-alikes as Latin letters.
const char *scan_mnemonic(Scanner *scanner, Span span);
// The text cut short for a message, and valid across calls of scan_text.
const char *scan_quote(Scanner *scanner, Span span);
// Reports "expected WHAT, but found ..." and returns false.
bool scan_expected(Scanner *scanner, const char *what);

// Reports an unknown word, with the nearest of `known` (which ends with NULL) or else `summary`.
bool scan_unknown_instruction(Scanner *scanner, Span word, const char *const *known,
                              const char *summary);
// For what follows a ';' that was meant to separate two instructions.
void scan_warn_of_hidden_instruction(Scanner *scanner, Span span);

#endif
