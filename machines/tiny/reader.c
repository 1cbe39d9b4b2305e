// Source and hex text. Line ends are only white space in both.
#include "tiny.h"

#include <string.h>

typedef struct {
    Scanner *scanner;
    TinyCode *code;
    size_t instructions;
    bool has_warned_of_offsets;
    bool has_looked_ahead;
    Names mnemonic_labels; // such as "add"
} Reader;

static bool skip_separators(Scanner *scanner) {
    while (scan_skip_space(scanner))
        if (!scan_accept(scanner, ','))
            return true;
    return false;
}

static bool is_in_base(const char *digits, int base, size_t number) {
    char *end = NULL;
    return strtoul(digits, &end, base) == number && !*end;
}

// Jumps go by the real offsets, so a listing whose own are out of date would mislead.
static void check_offset(Reader *reader, Span span) {
    const char *digits = scan_text(reader->scanner, span);
    const size_t offset = reader->code->words.count;
    if (reader->has_warned_of_offsets || is_in_base(digits, 10, offset) ||
        is_in_base(digits, 16, offset) || is_in_base(digits, 10, reader->instructions))
        return;
    reader->has_warned_of_offsets = true;
    report_warning(reader->scanner->diagnostics, span,
                   "this instruction is at offset %zu; jumps go by that, not by the number written "
                   "here",
                   offset);
}

// label := (offset | name) ':'
static bool read_label(Reader *reader) {
    Scanner *scanner = reader->scanner;
    const Span span = scan_label(scanner);
    if (span_is_empty(span))
        return false;
    const char *name = scan_text(scanner, span);
    if (ascii_is_digit((Rune)*name))
        check_offset(reader, span);
    else if (names_set(&reader->code->labels, name, (uint32_t)reader->code->words.count) !=
             NOT_FOUND)
        report_error(scanner->diagnostics, span, "the label '%s' is defined twice",
                     scan_quote(scanner, span));
    return true;
}

static Rune read_escape(Scanner *scanner) {
    static const char letters[] = "nrt0\\'";
    static const char meanings[] = "\n\r\t\0\\'";
    const Rune letter = scan_peek(scanner);
    const char *known = letter && letter < 0x80 ? strchr(letters, (int)letter) : NULL;
    if (!known || (letter == '\'' && scanner->text[scanner->at + 1] != '\''))
        return '\\';
    scan_advance(scanner);
    return (Rune)meanings[known - letters];
}

// character := "'" (any | '\' letter) "'"
static bool read_character(Scanner *scanner) {
    const uint32_t start = scanner->at;
    scan_advance(scanner);
    Rune rune = scan_peek(scanner);
    const Rune written = utf8_decode(scanner->text, &(size_t){scanner->at});
    if (rune && rune != '\n')
        scan_advance(scanner);
    const bool is_look_alike = written != rune && written >= 0x80;
    rune = rune == '\\' ? read_escape(scanner) : is_look_alike ? rune : written;
    if (scan_peek(scanner) != '\'')
        return report_error(scanner->diagnostics, (Span){start, scanner->at},
                            "expected one character between quotes, as in '*' or '\\n'");
    scan_advance(scanner);
    if (is_look_alike)
        report_warning(
            scanner->diagnostics, (Span){start, scanner->at},
            "this is read as its plain look-alike, %u; write %u for the character itself", rune,
            written);
    mpz_set_ui(scanner->number, rune);
    return true;
}

static bool read_literal(Scanner *scanner) {
    return scan_look(scanner) == '\'' ? read_character(scanner) : scan_number(scanner);
}

// Where an operand is due, a mnemonic means that it is missing, unless a label has that name.
static bool is_next_instruction(Reader *reader, Span word) {
    Scanner *scanner = reader->scanner;
    if (!tiny_find_mnemonic(scan_text(scanner, word)))
        return false;
    for (scanner->at = 0; !reader->has_looked_ahead && scan_skip_space(scanner);) {
        const Span label = scan_label(scanner);
        if (tiny_find_mnemonic(scan_text(scanner, label)))
            names_set(&reader->mnemonic_labels, scan_text(scanner, label), 0);
        if (span_is_empty(label) && span_is_empty(scan_word(scanner)))
            scan_advance(scanner);
    }
    reader->has_looked_ahead = true;
    scanner->at = word.end;
    return names_find(&reader->mnemonic_labels, scan_text(scanner, word)) == NOT_FOUND;
}

// operand := '[' literal ']' | '(' literal ')' | literal | name
// Returns 'm' or 'l'; '-' if something else comes next; or 0 after an error.
static char read_operand(Reader *reader) {
    Scanner *scanner = reader->scanner;
    const Rune first = skip_separators(scanner) ? scan_peek(scanner) : 0;
    const uint32_t start = scanner->at;
    if (rune_is_word(first) && !ascii_is_digit(first)) {
        const Span name = scan_word(scanner);
        if (is_next_instruction(reader, name) || scan_look(scanner) == ':') {
            scanner->at = start;
            return '-';
        }
        tiny_add_word(reader->code, ZERO, name, WORD_LABEL);
        return 'l';
    }
    const bool is_cell = scan_accept(scanner, '[') || scan_accept(scanner, '(');
    if (!first || (!is_cell && !span_is_empty(scan_label(scanner)))) {
        scanner->at = start;
        return '-';
    }
    if (is_cell)
        scan_skip_space(scanner);
    if (!read_literal(scanner))
        return 0;
    if (is_cell && (!scan_skip_space(scanner) || !scan_accept(scanner, first == '[' ? ']' : ')')))
        return (char)scan_expected(scanner, first == '[' ? "']'" : "')'");
    tiny_add_word(reader->code, value_from_mpz(scanner->number), (Span){start, scanner->at},
                  WORD_DATA);
    return is_cell ? 'm' : 'l';
}

static bool hint_at_forms(Diagnostics *diagnostics, const TinyMnemonic *mnemonic) {
    size_t count = 0;
    while (count < COUNT_OF(mnemonic->forms) && mnemonic->forms[count])
        count++;
    Buffer forms = {0};
    for (size_t i = 0; i < count; i++) {
        buffer_add_separator(&forms, i, count, "or");
        buffer_format(&forms, "'%s", mnemonic->name);
        for (int k = 0; mnemonic->forms[i][k]; k++)
            buffer_format(&forms, mnemonic->forms[i][k] == 'm' ? " [%c]" : " %c",
                          (opcode_traits(mnemonic->op) & JUMPS ? "xab" : "ab")[k]);
        buffer_add_char(&forms, '\'');
    }
    report_hint(diagnostics, "write %s", buffer_text(&forms));
    buffer_free(&forms);
    return false;
}

static bool starts_operand(Scanner *scanner) {
    const Rune next = scan_look(scanner);
    const uint32_t start = scanner->at;
    const bool is_label = !span_is_empty(scan_label(scanner));
    scanner->at = start;
    return !is_label && !call_is_next(scanner) &&
           (next == '[' || next == '(' || next == '\'' || ascii_is_digit(next));
}

// instruction := mnemonic (','? operand)*
static bool read_operands(Reader *reader, const TinyMnemonic *mnemonic, Span span) {
    Diagnostics *diagnostics = reader->scanner->diagnostics;
    TinyCode *code = reader->code;
    const size_t offset = code->words.count;
    const size_t wanted = strlen(mnemonic->forms[0]);
    char form[TINY_MOST_OPERANDS + 1] = {0};
    size_t count = 0;
    tiny_add_word(code, ZERO, span, WORD_MNEMONIC);
    for (; count < wanted && (form[count] = read_operand(reader)) != '-'; count++) {
        if (!form[count])
            return false;
        span.end = LAST(code->origins).span.end;
    }
    const uint32_t opcode = tiny_find_opcode(mnemonic, form);
    if (count == wanted && opcode != NOT_FOUND && !starts_operand(reader->scanner)) {
        code->words.items[offset] = value_of(opcode);
        code->origins.items[offset].span = span;
        if (opcode_traits(mnemonic->op) & JUMPS && form[0] == 'm' &&
            LAST(code->origins).kind == WORD_LABEL)
            report_warning(diagnostics, LAST(code->origins).span,
                           "this label is tested as a number; the target of a jump comes first");
        return true;
    }
    if (count == wanted && opcode == NOT_FOUND)
        report_error(diagnostics, span, "%s needs a cell where there is a literal", mnemonic->name);
    else
        report_error(diagnostics, span, "%s takes %zu operand%s, but has %s here", mnemonic->name,
                     wanted, text_plural(wanted), count < wanted ? "fewer" : "more");
    reader->scanner->at = span.end;
    const Span next = scan_word(reader->scanner);
    if (count < wanted && !span_is_empty(next))
        report_hint(diagnostics, "there is no label '%s', so that is read as an instruction",
                    scan_quote(reader->scanner, next));
    return hint_at_forms(diagnostics, mnemonic);
}

bool tiny_read_argument(Builder *builder, Span span, Slot *slot, void *context) {
    (void)context;
    Scanner *scanner = &builder->scanner;
    scanner->at = span.start;
    const bool is_cell = scan_accept(scanner, '[');
    if (!read_literal(scanner) ||
        (is_cell && !scan_accept(scanner, ']') && !scan_expected(scanner, "']'")))
        return false;
    Value number = value_from_mpz(scanner->number);
    *slot = (is_cell ? builder_register : builder_constant)(builder, number);
    const bool fits = !builder->program->mask || value_is_below(number, TINY_BYTE + 1);
    value_clear(&number);
    return fits || report_error(builder->diagnostics, span,
                                "with 8-bit cells, this must lie between 0 and 255");
}

static bool read_call(Reader *reader) {
    TinyCall call = {(uint32_t)reader->code->words.count};
    if (!call_scan(reader->scanner, &call.text))
        return false;
    PUSH(reader->code->calls, call);
    tiny_add_word(reader->code, value_of(tiny_find_mnemonic("NOT")->first), call.text.whole,
                  WORD_MNEMONIC);
    tiny_add_word(reader->code, ZERO, call.text.whole, WORD_DATA);
    return true;
}

// statement := call | instruction | 'BYTE' literal
static bool read_statement(Reader *reader) {
    Scanner *scanner = reader->scanner;
    reader->instructions++;
    if (call_is_next(scanner))
        return read_call(reader);
    const Span word = scan_word(scanner);
    const TinyMnemonic *mnemonic = tiny_find_mnemonic(scan_mnemonic(scanner, word));
    if (mnemonic)
        return read_operands(reader, mnemonic, word);
    if (text_equal_caseless(scan_text(scanner, word), "byte")) {
        const bool is_read = read_literal(scanner);
        tiny_add_word(reader->code, value_from_mpz(scanner->number),
                      (Span){word.start, scanner->at}, WORD_DATA);
        return is_read;
    }
    const char *names[32] = {0};
    for (size_t i = 0; tiny_mnemonics[i].name; i++)
        names[i] = tiny_mnemonics[i].name;
    return scan_unknown_instruction(scanner, word, names,
                                    "'rmkit help tiny' lists the instructions");
}

static bool is_one_instruction(const char *text) {
    Source *source = source_decode("", text, strlen(text));
    Diagnostics ignored = {.source = source};
    Scanner scanner;
    TinyCode code = {0};
    scanner_init(&scanner, (const char *const[]){";", NULL}, &ignored);
    Reader reader = {.scanner = &scanner, .code = &code};
    const bool is_one = read_statement(&reader) && scan_at_line_end(&scanner);
    names_free(&reader.mnemonic_labels);
    tiny_code_free(&code);
    scanner_free(&scanner);
    diagnostics_free(&ignored);
    source_free(source);
    return is_one;
}

// In "ADD [0] 1; HALT" the second instruction is a comment, which is hardly what was meant. A
// remark such as "; halt" is told from it by its letter case, which differs from that of the code.
static void warn_of_hidden_instruction(Scanner *scanner, uint32_t statement) {
    const uint32_t start = scanner->at;
    if (scan_accept(scanner, ';')) {
        scan_label(scanner);
        const Span rest = scan_rest(scanner);
        scanner->at = rest.start;
        const Span word = scan_word(scanner);
        const bool is_same_case =
            (scanner->text[word.start] & 0x20) == (scanner->text[statement] & 0x20);
        if (tiny_find_mnemonic(scan_mnemonic(scanner, word)) &&
            (is_same_case || scan_look(scanner) == '[') &&
            is_one_instruction(scan_text(scanner, rest)))
            scan_warn_of_hidden_instruction(scanner, word);
    }
    scanner->at = start;
}

static bool is_hex_part(Rune rune) {
    return rune_is_word(rune) || rune == '-';
}

static bool has_hex_prefix(const char *word) {
    word += *word == '-';
    return word[0] == '0' && ascii_lower(word[1]) == 'x';
}

static bool is_bare_hex(const char *word) {
    return strlen(word) == 2 && ascii_is_hex((Rune)word[0]) && ascii_is_hex((Rune)word[1]);
}

// hex := '-'? '0x' hex-digits | hex-digit hex-digit
// Without the prefix, any other length could as well be decimal, or several bytes run together.
static bool read_hex(Reader *reader, bool is_prefixed) {
    Scanner *scanner = reader->scanner;
    const Span span = scan_while(scanner, is_hex_part);
    const char *word = scan_text(scanner, span);
    if (span_is_empty(span))
        return scan_expected(scanner, "a byte in hex");
    if (!has_hex_prefix(word) && (is_prefixed || !is_bare_hex(word))) {
        report_error(scanner->diagnostics, span, "'%s' is not a byte in hex, like %s",
                     scan_quote(scanner, span), is_prefixed ? "0x08" : "08 or 0x08");
        return report_hint(scanner->diagnostics, "a file holds hex text or source, not both");
    }
    const NumberStatus status = has_hex_prefix(word)
                                    ? number_parse(word, scanner->number)
                                    : number_from_digits(word, 2, 16, scanner->number);
    if (!scan_convert(scanner, span, status))
        return false;
    tiny_add_word(reader->code, value_from_mpz(scanner->number), span, WORD_DATA);
    return true;
}

void tiny_read_text(Scanner *scanner, TinyCode *code) {
    Reader reader = {.scanner = scanner, .code = code};
    bool is_settled = false;
    bool is_hex = false;
    bool is_prefixed = false;
    while (skip_separators(scanner)) {
        if (read_label(&reader))
            continue;
        if (!is_settled) {
            const char *first = scan_text(scanner, scan_upcoming(scanner));
            is_prefixed = has_hex_prefix(first);
            is_hex = ascii_is_digit((Rune)*first) || is_bare_hex(first);
            is_settled = is_hex || tiny_find_mnemonic(first) || call_is_next(scanner);
            is_hex &= !call_is_next(scanner);
        }
        const uint32_t start = scanner->at;
        const bool is_read = is_hex ? read_hex(&reader, is_prefixed) : read_statement(&reader);
        code->statements += is_read && (!is_hex || is_prefixed);
        if (!is_read)
            scan_next_line(scanner);
        else if (!is_hex)
            warn_of_hidden_instruction(scanner, start);
    }
    names_free(&reader.mnemonic_labels);
}
