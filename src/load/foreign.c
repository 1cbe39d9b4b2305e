#include "load/foreign.h"

#include "text/scanner.h"

#include <string.h>

typedef struct {
    const char *word;
    const char *setting; // that says the same here, if there is one
    const char *advice;
} Foreign;

static const char call_advice[] = "the code that it stands for is missing; to use another program, "
                                  "call it, as in R3 = add(R1, R2)";

static const Foreign foreign_directives[] = {
    {"INCLUDE", NULL, call_advice},
    {"IMPORT", NULL, call_advice},
    {"MACRO", NULL, call_advice},
    {"INPUT", "in", "list the input registers with --in, or with a comment such as '# @in r0 r1'"},
    {"INPUTS", "in", "list the input registers with --in, or with a comment such as '# @in r0 r1'"},
    {"OUTPUT", "out", "name the result with --out, or with a comment such as '# @out r1'"},
};

// In capitals it is a directive. Otherwise it could start a sentence, so it must be followed by
// one word, or by nothing but registers.
static bool has_operands(Scanner *scanner, bool is_in_capitals) {
    if (scan_look(scanner) == ':' || scan_at_line_end(scanner))
        return false;
    size_t fields = 0;
    size_t registers = 0;
    for (; !scan_at_line_end(scanner); fields++) {
        const char *field = scan_text(scanner, scan_field(scanner));
        const bool is_registers = field[strspn(field, "rR0123456789,")] == '\0';
        if (is_registers)
            registers++;
    }
    return is_in_capitals || fields == 1 || fields == registers;
}

static const Foreign *find_foreign(const char *word) {
    for (size_t i = 0; i < COUNT_OF(foreign_directives); i++)
        if (text_equal_caseless(word, foreign_directives[i].word))
            return &foreign_directives[i];
    return NULL;
}

static void check_line(const Program *program, Scanner *scanner) {
    const uint32_t start = scanner->at;
    if (!scan_accept(scanner, '#') || !ascii_is_letter(scan_peek(scanner)))
        return;
    const Span word = scan_word(scanner);
    const char *text = scan_text(scanner, word);
    const Foreign *foreign = find_foreign(text);
    if (!foreign)
        return;
    const bool is_said_here =
        foreign->setting && settings_find(&program->settings, foreign->setting);
    const bool is_in_capitals = strcmp(text, foreign->word) == 0;
    if (is_said_here || !has_operands(scanner, is_in_capitals))
        return;
    report_warning(scanner->diagnostics, (Span){start, word.end},
                   "'#%s' is a directive of another simulator, and only a comment here",
                   scan_quote(scanner, word));
    report_hint(scanner->diagnostics, "%s", foreign->advice);
}

void foreign_warn_of_directives(const Program *program, Diagnostics *diagnostics) {
    if (program->raw.data)
        return;
    Scanner scanner;
    scanner_init(&scanner, program->machine->comments, diagnostics);
    for (; scan_look(&scanner); scan_next_line(&scanner))
        check_line(program, &scanner);
    scanner_free(&scanner);
}
