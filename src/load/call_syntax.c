#include "load/call_syntax.h"

#include "core/inputs.h"

#include <string.h>

enum { RUNE_LEFT_ARROW = 0x2190 };

static bool is_operand_part(Rune rune) {
    return (rune_is_word(rune) && rune != RUNE_LEFT_ARROW) || rune == '^';
}

// operand := '[' anything ']' | '-'? word ('-' digits)?
static Span scan_operand(Scanner *scanner) {
    scan_look(scanner);
    const uint32_t start = scanner->at;
    if (scan_accept(scanner, '[')) {
        while (!scan_at_line_end(scanner) && !scan_accept(scanner, ']'))
            scan_advance(scanner);
        return (Span){start, scanner->at};
    }
    Span span = {start, scan_while(scanner, is_operand_part).end};
    scanner->at = span.end;
    if (scanner->text[span.end] == '-' && ascii_is_digit((Rune)scanner->text[span.end + 1])) {
        scan_advance(scanner);
        span.end = scan_while(scanner, is_operand_part).end;
    }
    return span;
}

// assignment := '=' | ':=' | '<-'
static bool accept_assignment(Scanner *scanner) {
    if (scan_accept(scanner, RUNE_LEFT_ARROW))
        return true;
    if (scan_accept(scanner, '<'))
        return scan_accept(scanner, '-');
    scan_accept(scanner, ':');
    return scan_accept(scanner, '=');
}

static bool scan_name(Scanner *scanner, Span *name, Rune opening) {
    *name = scan_while(scanner, is_operand_part);
    if (span_is_empty(*name) || ascii_is_digit((Rune)scanner->text[name->start]))
        return false;
    return scan_accept(scanner, opening);
}

// The arrow tells the call "add[1,2 -> 3]" from an instruction with an address, as in "NOT [3]".
static bool has_arrow_before_bracket(Scanner *scanner) {
    while (!scan_at_line_end(scanner) && scan_peek(scanner) != ']') {
        if (scan_accept_arrow(scanner))
            return true;
        scan_advance(scanner);
    }
    return false;
}

// opening := operand assignment name '(' | name '['
// Leaves the scanner at the first argument.
static bool scan_opening(Scanner *scanner, CallText *text) {
    scan_look(scanner);
    const uint32_t start = scanner->at;
    text->whole.start = start;
    text->result = scan_operand(scanner);
    if (!span_is_empty(text->result) && accept_assignment(scanner))
        return scan_name(scanner, &text->name, '(');
    scanner->at = start;
    if (!scan_name(scanner, &text->name, '['))
        return false;
    const uint32_t inside = scanner->at;
    text->is_bracketed = has_arrow_before_bracket(scanner);
    scanner->at = inside;
    return text->is_bracketed;
}

// Every call has '=', '[' or an arrow near its start. Most lines have none, and are not worth
// scanning twice. The search is short, since a line may hold any number of instructions.
static bool may_be_call(const char *text) {
    enum { REACH = 64 };
    char start[REACH + 1];
    const size_t length = strnlen(text, REACH);
    memcpy(start, text, length);
    start[length] = '\0';
    // The last two are the lead bytes of arrows and of full-width signs.
    const size_t stop = strcspn(start, "\n=[<\xe2\xef");
    return stop == REACH || (stop < length && start[stop] != '\n');
}

bool call_is_next(Scanner *scanner) {
    const uint32_t start = scanner->at;
    const bool is_call =
        may_be_call(scanner->text + start) && scan_opening(scanner, &(CallText){0});
    scanner->at = start;
    return is_call;
}

static bool accept_end_of_arguments(Scanner *scanner, const CallText *text) {
    return text->is_bracketed ? scan_accept_arrow(scanner) : scan_accept(scanner, ')');
}

// call := operand assignment name '(' operands ')' | name '[' operands '->' operand ']'
static bool scan_rest_of_call(Scanner *scanner, CallText *text) {
    while (!accept_end_of_arguments(scanner, text)) {
        const Span argument = scan_operand(scanner);
        if (span_is_empty(argument))
            return scan_expected(scanner, text->is_bracketed ? "a register's number or '->'"
                                                             : "an argument or ')'");
        PUSH(text->arguments, argument);
        scan_accept(scanner, ',');
    }
    if (!text->is_bracketed)
        return true;
    text->result = scan_operand(scanner);
    if (span_is_empty(text->result))
        return scan_expected(scanner, "the register for the result");
    if (!scan_accept(scanner, ']'))
        return scan_expected(scanner, "']'");
    return true;
}

bool call_scan(Scanner *scanner, CallText *text) {
    *text = (CallText){0};
    scan_opening(scanner, text);
    const bool is_read = scan_rest_of_call(scanner, text);
    text->whole.end = scanner->at;
    if (!is_read)
        free(text->arguments.items);
    return is_read;
}

static bool read_operand(Builder *builder, const CallText *text, Span span, OperandReader reader,
                         Slot *slot) {
    Scanner *scanner = &builder->scanner;
    const char *word = scan_text(scanner, span);
    if (!text->is_bracketed || !ascii_is_digit((Rune)*word))
        return reader.read(builder, span, slot, reader.context);
    const NumberStatus status = number_parse(word, scanner->number);
    if (!scan_convert(scanner, span, status))
        return false;
    *slot = builder_scanned_register(builder);
    if (!input_register_exists(builder->program, program_slot_number(builder->program, *slot)))
        return report_error(builder->diagnostics, span, "this machine has no such register");
    return true;
}

static bool read_operands(Builder *builder, const CallText *text, OperandReader reader,
                          Call *call) {
    if (builder->host)
        return report_error(builder->diagnostics, text->whole,
                            "a call cannot be typed at the prompt");
    if (!read_operand(builder, text, text->result, reader, &call->result))
        return false;
    if (program_is_constant(builder->program, call->result))
        return report_error(builder->diagnostics, text->result,
                            "the result of a call must go to a register");
    FOR_EACH (span, text->arguments) {
        Slot argument = 0;
        if (!read_operand(builder, text, *span, reader, &argument))
            return false;
        PUSH(call->arguments, argument);
    }
    return true;
}

bool call_attach(Builder *builder, Pc site, CallText *text, OperandReader reader) {
    const uint32_t at = builder->scanner.at;
    Call call = {.site = site,
                 .name = memory_copy_text(scan_text(&builder->scanner, text->name)),
                 .span = text->name};
    const bool is_read = read_operands(builder, text, reader, &call);
    // Until the call is laid out, this tells the warnings that the result may be anything.
    const Slot result = is_read ? call.result : builder_constant(builder, ZERO);
    Instruction *stand_in = builder_at(builder, site);
    stand_in->op = OP_NOT;
    stand_in->is_indirect = false;
    stand_in->to = result;
    stand_in->a = result;
    stand_in->b = result;
    PUSH(builder->program->calls, call);
    free(text->arguments.items);
    builder->scanner.at = at;
    return is_read;
}

bool call_read(Builder *builder, OperandReader reader) {
    CallText text;
    if (!call_scan(&builder->scanner, &text))
        return false;
    builder_add(builder, (Instruction){0}, text.whole);
    return call_attach(builder, builder_here(builder) - 1, &text, reader);
}
