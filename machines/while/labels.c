// Labels, and the jumps to them. A LOOP's counter is 0 whenever the LOOP is not running, so a jump
// out of one clears it, and a jump into one is an error.
#include "while.h"

#include <string.h>

// Letter case does not matter, and in Davis's language A is A1.
static const char *key_for(Parser *parser, Span span) {
    scan_mnemonic(parser->scanner, span);
    Buffer *key = &parser->scanner->token;
    for (size_t i = 0; i < key->length; i++)
        key->data[i] = ascii_lower(key->data[i]);
    if (parser->is_davis && key->length == 2 && key->data[1] == '1')
        buffer_truncate(key, 1);
    return buffer_text(key);
}

// label := word ':' | '[' word ']'
bool while_read_label(Parser *parser) {
    Scanner *scanner = parser->scanner;
    const bool is_bracketed = scan_accept(scanner, '[');
    const Span span = while_scan_word(scanner);
    if (span_is_empty(span) || !scan_accept(scanner, is_bracketed ? ']' : ':'))
        return scan_expected(scanner, "a label such as [A]");
    if (names_find(&parser->label_keys, key_for(parser, span)) != NOT_FOUND)
        return report_error(scanner->diagnostics, span, "the label '%s' is defined twice",
                            scan_quote(scanner, span));
    names_set(&parser->label_keys, key_for(parser, span), (uint32_t)parser->labels.count);
    PUSH(parser->labels, (Spot){span, generate_here(&parser->generator), parser->loop});
    builder_label(parser->builder, scan_text(scanner, span));
    return true;
}

bool while_read_target(Parser *parser, Mark mark) {
    const Span span = while_scan_word(parser->scanner);
    if (span_is_empty(span))
        return scan_expected(parser->scanner, "a label to go to");
    PUSH(parser->jumps, (Spot){span, mark, parser->loop, parser->generator.head - 1});
    return true;
}

static void link_jump(Parser *parser, const Spot *jump, const Spot *label) {
    Generator *generator = &parser->generator;
    generate_place(generator, jump->mark);
    generate_begin_step(generator, jump->span, jump->head);
    for (uint32_t loop = jump->loop; loop != label->loop; loop = parser->loops.items[loop].outer) {
        if (loop == NOT_FOUND) {
            report_error(parser->builder->diagnostics, jump->span,
                         "this jumps into a LOOP, whose count would then be unknown");
            break;
        }
        generate(generator, OP_SET, parser->loops.items[loop].counter, generate_small(generator, 0),
                 0);
    }
    generate_free_jump(generator, label->mark);
}

void while_link(Parser *parser) {
    Generator *generator = &parser->generator;
    const Spot end = {.mark = generate_mark(generator), .loop = NOT_FOUND};
    if (parser->jumps.count)
        generate_free_jump(generator, end.mark);
    FOR_EACH (jump, parser->jumps) {
        const char *key = key_for(parser, jump->span);
        const uint32_t label = names_find(&parser->label_keys, key);
        if (label == NOT_FOUND && strcmp(key, "e") != 0 && strcmp(key, "end") != 0)
            builder_report_missing_label(parser->builder, &parser->builder->program->labels,
                                         jump->span);
        link_jump(parser, jump, label == NOT_FOUND ? &end : &parser->labels.items[label]);
    }
    generate_place(generator, end.mark);
}
