#include "text/directives.h"

#include <string.h>

// A character literal such as ';' starts no comment.
static void skip_to_comment(Scanner *scanner) {
    while (!scan_at_line_end(scanner)) {
        const bool is_quote = scan_peek(scanner) == '\'';
        scan_advance(scanner);
        if (is_quote && scan_peek(scanner) != '\n') {
            const uint32_t after_quote = scanner->at;
            scan_advance(scanner);
            if (scan_peek(scanner) == '\'')
                scan_advance(scanner);
            else
                scanner->at = after_quote;
        }
    }
}

static bool is_comment_opening(const Scanner *scanner, Rune rune) {
    for (const char *const *comment = scanner->comments; *comment; comment++)
        if (rune && rune < 0x80 && strchr(*comment, (int)rune))
            return true;
    return false;
}

static bool is_name_part(Rune rune) {
    return rune_is_word(rune) || rune == '-';
}

// directive := comment-marker '@' name ':'? rest
static bool read_directive(Scanner *scanner, Directive *directive) {
    skip_to_comment(scanner);
    while (is_comment_opening(scanner, scan_look(scanner)))
        scan_advance(scanner);
    if (!scan_accept(scanner, '@') || !ascii_is_letter(scan_peek(scanner)))
        return false;
    directive->name = scan_while(scanner, is_name_part);
    scan_accept(scanner, ':');
    directive->rest = scan_rest(scanner);
    return true;
}

// Only a line with an "@", or with the lead byte of a full-width one, is worth scanning.
static bool skip_to_candidate(Scanner *scanner) {
    uint32_t at = scanner->at + (uint32_t)strcspn(scanner->text + scanner->at, "@\xef");
    if (!scanner->text[at])
        return false;
    while (at > scanner->at && scanner->text[at - 1] != '\n')
        at--;
    scanner->at = at;
    return true;
}

Directives directives_find(Scanner *scanner) {
    Directives directives = {0};
    for (scanner->at = 0; skip_to_candidate(scanner); scan_next_line(scanner)) {
        Directive directive;
        if (read_directive(scanner, &directive))
            PUSH(directives, directive);
    }
    scanner->at = 0;
    return directives;
}
