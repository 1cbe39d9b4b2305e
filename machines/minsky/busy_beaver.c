// The one-line form of the busy-beaver game. The instructions are called A, B, C, ...
#include "minsky.h"
#include "statement.h"

#include <string.h>

enum { MOST_STATES = 26 };

// "0+B" alone, and "0+B_0", are also ordinary instructions, and are left to be read as such.
static bool is_one_line_form(Scanner *scanner) {
    const char *text = scan_text(scanner, scan_field(scanner));
    const char *underscore = strchr(text, '_');
    return ascii_is_digit((Rune)*text) && strpbrk(text, "+-") &&
           (strchr(text, '*') || (underscore && strpbrk(underscore, "+-"))) &&
           !scan_skip_space(scanner);
}

// state := digits ('+' target | '-' target target), where target := letter | '*'
static bool read_state(Builder *builder) {
    Scanner *scanner = &builder->scanner;
    const uint32_t start = scanner->at;
    if (builder_here(builder) == MOST_STATES)
        return report_error(builder->diagnostics, scan_upcoming(scanner),
                            "this form has room for the states A to Z only");
    if (!scan_digits(scanner, "a register's number, as in 0+B or 0-A*"))
        return false;
    const Slot slot = builder_scanned_register(builder);
    const bool adds = scan_accept(scanner, '+');
    if (!adds && !scan_accept(scanner, '-'))
        return scan_expected(scanner, "'+' or '-' after the register");
    for (int i = 0; i < (adds ? 1 : 2); i++) {
        const uint32_t target = scanner->at;
        if (scan_peek(scanner) != '*' && (scan_peek(scanner) < 'A' || scan_peek(scanner) > 'Z'))
            return scan_expected(scanner, "a state's capital letter, or '*' to halt");
        scan_advance(scanner);
        builder_refer(builder, (Span){target, scanner->at}, i == 0);
    }
    builder_label(builder, (char[]){(char)('A' + builder_here(builder)), 0});
    minsky_add(builder, adds ? OP_ADD : OP_DECJZ, slot, (Span){start, scanner->at});
    return true;
}

bool minsky_read_busy_beaver(Builder *builder) {
    Scanner *scanner = &builder->scanner;
    const bool is_there = scan_skip_space(scanner) && is_one_line_form(scanner);
    scanner->at = 0;
    if (!is_there)
        return false;
    scan_skip_space(scanner);
    while (read_state(builder) && !scan_at_line_end(scanner))
        if (!scan_accept(scanner, '_') && !scan_expected(scanner, "'_' before the next state"))
            break;
    return true;
}
