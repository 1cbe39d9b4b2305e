#include "load/call_syntax.h"
#include "minsky.h"
#include "statement.h"

static const char forms[] = "the instructions are 'R1+ -> L2', 'R1- -> L2, L3' and 'HALT'";

typedef struct {
    MinskyNotation notation;
    bool has_firm_line, has_loose_line; // one that could not, or could, be something else
    // For lines that can be read with and without a line number: what the other lines have.
    bool has_surveyed;
    size_t numbered_lines, plain_lines;
} Reader;

static bool may_be_line_number(const Token *token) {
    return token->kind == TOKEN_NUMBER || token->kind == TOKEN_LINE;
}

static void survey_lines(Scanner *scanner, Reader *reader) {
    const uint32_t start = scanner->at;
    for (scanner->at = 0; scan_skip_space(scanner); scan_next_line(scanner)) {
        Token tokens[MOST_TOKENS];
        minsky_tokenise(scanner, tokens);
        const bool fits_plain = !minsky_match(tokens).misfit;
        const bool fits_numbered = may_be_line_number(tokens) && !minsky_match(tokens + 1).misfit;
        reader->numbered_lines += fits_numbered && !fits_plain;
        reader->plain_lines += fits_plain && !fits_numbered;
    }
    scanner->at = start;
    reader->has_surveyed = true;
}

// "1 2 3" is either "R1- -> L2, L3" or "L1: R2+ -> L3", and "3 HALT" has two readings as well.
static bool starts_with_line_number(Builder *builder, Reader *reader, const Token *tokens) {
    if (!may_be_line_number(tokens))
        return false;
    const Statement plain = minsky_match(tokens);
    const Statement numbered = minsky_match(tokens + 1);
    if (plain.misfit || numbered.misfit)
        return !numbered.misfit || (plain.misfit && numbered.misfit > plain.misfit) ||
               tokens->kind == TOKEN_LINE;
    if (!reader->has_surveyed)
        survey_lines(&builder->scanner, reader);
    const bool is_number = reader->numbered_lines || numbered.op == OP_HALT;
    if (is_number ? reader->plain_lines > 0 : !reader->plain_lines) {
        report_warning(builder->diagnostics, tokens->span,
                       "this could be a line's number or a register; it is read as %s",
                       is_number ? "the line's number" : "a register");
        report_hint(builder->diagnostics,
                    "put ':' after a line's number, and '+' or '-' after a register");
    }
    return is_number;
}

static bool report_misfit(Builder *builder, const Statement *statement) {
    Scanner *scanner = &builder->scanner;
    const Token *token = statement->misfit;
    scanner->at = token->span.start;
    if (!statement->expected)
        return scan_unknown_instruction(scanner, token_is_word(token) ? token->span : (Span){0},
                                        (const char *const[]){"HALT", "INC", "DEC", NULL}, forms);
    scan_expected(scanner, statement->expected);
    report_hint(builder->diagnostics, "%s", forms);
    if (token->kind >= TOKEN_NAME)
        report_hint(builder->diagnostics, "if the rest of the line is a remark, start it with '#'");
    return false;
}

// The instruction's text takes in the parentheses around it.
static Span span_of(const Scanner *scanner, uint32_t start, const Token *last) {
    Span span = {start, last->span.end};
    span.end += scanner->text[span.end] == ')';
    return span;
}

static bool add_statement(Builder *builder, Reader *reader, const Statement *statement,
                          const Token *first, uint32_t start) {
    const size_t count = statement->op == OP_HALT ? 0 : statement->op == OP_ADD ? 1 : 2;
    Slot slot = 0;
    if (count && !minsky_read_register(builder, statement->name, &slot))
        return false;
    for (size_t i = 0; i < count; i++) {
        builder_refer(builder, statement->targets[i].span, i == 0);
        if (statement->could_be_prose && statement->targets[i].kind > TOKEN_LINE)
            PUSH(reader->notation.doubtful, statement->targets[i].span);
    }
    reader->has_firm_line |= count && !statement->could_be_prose;
    reader->has_loose_line |= statement->could_be_prose;
    reader->notation.is_rodrego |=
        first->kind == TOKEN_DEC &&
        text_equal_caseless(scan_mnemonic(&builder->scanner, first->span), "deb");
    minsky_add(builder, statement->op, slot,
               span_of(&builder->scanner, start, count ? &statement->targets[count - 1] : first));
    return true;
}

// In "R1- 1 2; R0+ 0" the second instruction is a comment, which is hardly what was meant.
static void warn_of_hidden_instruction(Scanner *scanner) {
    const uint32_t start = scanner->at;
    if (scan_accept(scanner, ';')) {
        const Span span = scan_upcoming(scanner);
        const bool has_label = !span_is_empty(scan_label(scanner));
        Token tokens[MOST_TOKENS];
        minsky_tokenise(scanner, tokens);
        const Statement statement = minsky_match(tokens);
        const bool is_remark = statement.op == OP_HALT
                                   ? !has_label
                                   : statement.misfit || statement.lacks_sign ||
                                         statement.could_be_prose ||
                                         (statement.targets[-1].kind != TOKEN_ARROW &&
                                          statement.targets->kind > TOKEN_LINE);
        if (!is_remark)
            scan_warn_of_hidden_instruction(scanner, span);
    }
    scanner->at = start;
}

// call-statement := call ('->'? target)?
static bool read_call(Builder *builder, Reader *reader) {
    Scanner *scanner = &builder->scanner;
    CallText text;
    if (!call_scan(scanner, &text))
        return false;
    const bool has_arrow = scan_accept_arrow(scanner);
    const Span target = scan_word(scanner);
    if (!span_is_empty(target))
        builder_refer(builder, target, true);
    reader->has_firm_line = true;
    builder_add(builder, (Instruction){0},
                (Span){text.whole.start, span_is_empty(target) ? text.whole.end : target.end});
    return call_attach(builder, builder_here(builder) - 1, &text,
                       (OperandReader){minsky_read_register_at}) &&
           (!has_arrow || !span_is_empty(target) || scan_expected(scanner, "a target"));
}

// line := configuration | (label ':')* (statement | call-statement)? | line-number statement
static bool read_line(Builder *builder, void *context) {
    Reader *reader = context;
    Scanner *scanner = &builder->scanner;
    if (minsky_is_at_configuration(scanner))
        return minsky_read_configuration(builder, &reader->notation);
    bool has_label = false;
    for (Span label; !call_is_next(scanner) && !span_is_empty(label = scan_label(scanner));
         has_label = true)
        builder_unique_label(builder, label);
    if (scan_at_line_end(scanner))
        return true;
    if (call_is_next(scanner))
        return read_call(builder, reader);
    uint32_t start = scanner->at;
    Token tokens[MOST_TOKENS];
    minsky_tokenise(scanner, tokens);
    // At the prompt, "R1+" needs no target, and the program stays where it is.
    Slot slot = 0;
    if (builder->host && token_is_word(tokens) && token_is_sign(tokens + 1) &&
        tokens[2].kind == TOKEN_END) {
        if (!minsky_read_register(builder, tokens, &slot))
            return false;
        minsky_add(builder, tokens[1].kind == TOKEN_MINUS ? OP_DECJZ : OP_ADD, slot,
                   span_of(scanner, start, tokens + 1));
        LAST(builder->program->code).target = builder_here(builder);
        return true;
    }
    const bool has_number = !has_label && starts_with_line_number(builder, reader, tokens);
    if (has_number) {
        builder_unique_label(builder, tokens->span);
        reader->notation.has_bare_numbers = reader->has_loose_line = true;
        start = tokens[1].span.start;
    }
    const Statement statement = minsky_match(tokens + has_number);
    if (statement.misfit)
        return report_misfit(builder, &statement);
    warn_of_hidden_instruction(scanner);
    return add_statement(builder, reader, &statement, tokens + has_number, start);
}

void minsky_read(Builder *builder) {
    const char *name = builder->program->source->name;
    Reader reader = {.notation.is_rodrego =
                         name_has_extension(name, ".rgo") || name_has_extension(name, ".rap")};
    if (!minsky_read_busy_beaver(builder)) {
        minsky_read_sections(builder, &reader.notation);
        builder_read_lines(builder, read_line, &reader);
    }
    builder_seal(builder);
    builder->is_loose = reader.has_loose_line && !reader.has_firm_line;
    if (!diagnostics_failed(builder->diagnostics))
        minsky_link(builder, &reader.notation);
    free(reader.notation.doubtful.items);
}
