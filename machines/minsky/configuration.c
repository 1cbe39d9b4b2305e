// Where a machine starts, and with what values: as a tuple, or in sections above the instructions.
#include "minsky.h"
#include "statement.h"

// "(0, 0, 4)", but not an instruction such as "(1, +, 2)" or "(inc, 1, 2)".
bool minsky_is_at_configuration(Scanner *scanner) {
    const uint32_t start = scanner->at;
    const bool is_tuple = scan_accept(scanner, '(') && !span_is_empty(scan_word(scanner)) &&
                          scan_accept(scanner, ',') && ascii_is_digit(scan_look(scanner));
    scanner->at = start;
    if (!is_tuple)
        return false;
    Token tokens[MOST_TOKENS];
    minsky_tokenise(scanner, tokens);
    scanner->at = start;
    return tokens->kind != TOKEN_INC && tokens->kind != TOKEN_DEC && tokens->kind != TOKEN_REGISTER;
}

static bool read_preset(Builder *builder, Slot slot) {
    Scanner *scanner = &builder->scanner;
    scan_look(scanner);
    const uint32_t start = scanner->at;
    return scan_number(scanner) && builder_preset(builder, slot, (Span){start, scanner->at});
}

// configuration := '(' label (',' number)+ ')'
bool minsky_read_configuration(Builder *builder, MinskyNotation *notation) {
    Scanner *scanner = &builder->scanner;
    scan_accept(scanner, '(');
    const Span label = scan_word(scanner);
    if (builder_here(builder) || !span_is_empty(notation->start)) {
        report_error(
            builder->diagnostics, label,
            "a configuration (label, r0, r1, ...) may only stand once, before the instructions");
        return report_hint(builder->diagnostics,
                           "if this is an instruction, give it a '+' or a '-'");
    }
    notation->start = label;
    for (long number = 0; scan_accept(scanner, ','); number++)
        if (!read_preset(builder, builder_register(builder, value_of(number))))
            return false;
    return scan_accept(scanner, ')') || scan_expected(scanner, "',' or ')'");
}

typedef enum {
    SECTION_NONE,
    SECTION_REGISTERS,
    SECTION_CONFIGURATION,
    SECTION_INSTRUCTIONS
} Section;

static Section read_heading(Scanner *scanner) {
    static const char *const names[] = {"", "registers", "configuration", "instructions"};
    const Span label = scan_label(scanner);
    for (Section section = SECTION_REGISTERS; section <= SECTION_INSTRUCTIONS; section++)
        if (text_equal_caseless(scan_text(scanner, label), names[section]))
            return section;
    scanner->at = label.start;
    return SECTION_NONE;
}

typedef struct {
    VECTOR(Span) registers, values;
} Sections;

static bool is_item_part(Rune rune) {
    return rune_is_word(rune) || rune == '^' || rune == '*';
}

// The headings could also be labels, so only lists of words may stand between them.
static bool find_sections(Scanner *scanner, Sections *sections) {
    Section section = SECTION_NONE;
    while (section != SECTION_INSTRUCTIONS && scan_skip_space(scanner)) {
        const Section heading = read_heading(scanner);
        section = heading ? heading : section;
        if (!section)
            return false;
        if (heading || scan_accept(scanner, ',') || scan_accept(scanner, '(') ||
            scan_accept(scanner, ')'))
            continue;
        const Span item = scan_while(scanner, is_item_part);
        if (span_is_empty(item))
            return false;
        if (section == SECTION_REGISTERS)
            PUSH(sections->registers, item);
        else
            PUSH(sections->values, item);
    }
    return section == SECTION_INSTRUCTIONS;
}

// With one value more than there are registers, the first is the label to start at.
static void give_values(Builder *builder, const Sections *sections, MinskyNotation *notation) {
    const size_t listed = sections->registers.count;
    const bool has_label = listed && sections->values.count == listed + 1;
    if (listed && sections->values.count && sections->values.count != listed + has_label) {
        report_error(builder->diagnostics, sections->values.items[0],
                     "the configuration has %zu values for %zu registers", sections->values.count,
                     listed);
        return;
    }
    if (has_label)
        notation->start = sections->values.items[0];
    for (size_t i = 0; i + has_label < sections->values.count; i++) {
        Slot slot = listed ? 0 : builder_register(builder, value_of((long)i));
        if (listed && !minsky_read_register_at(builder, sections->registers.items[i], &slot, NULL))
            return;
        builder->scanner.at = sections->values.items[i + has_label].start;
        read_preset(builder, slot);
    }
}

// sections := ('registers:' register* | 'configuration:' number*)* 'instructions:'
void minsky_read_sections(Builder *builder, MinskyNotation *notation) {
    Scanner *scanner = &builder->scanner;
    Sections sections = {0};
    const bool is_found =
        find_sections(scanner, &sections) && (sections.registers.count || sections.values.count);
    const uint32_t code = is_found ? scanner->at : 0;
    if (is_found)
        give_values(builder, &sections, notation);
    scanner->at = code;
    free(sections.registers.items);
    free(sections.values.items);
}
