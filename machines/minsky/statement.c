#include "statement.h"

#include "program/registers.h"

#include <string.h>

static bool is_one_of(const char *word, const char *const *names) {
    while (*names && !text_equal_caseless(word, *names))
        names++;
    return *names != NULL;
}

bool minsky_is_halt(const char *word) {
    return is_one_of(
        word, (const char *const[]){"halt", "h", "end", "stop", "arret", "arrêt", "arrÊt", NULL});
}

static TokenKind classify(const char *word) {
    const char first = ascii_lower(*word);
    const char *digits = word + (first == 'r' || first == 'l') + (first == 'r' && word[1] == '_');
    if (!*digits && first == 'r')
        return TOKEN_R;
    if (*digits && !digits[strspn(digits, "0123456789")])
        return first == 'r' ? TOKEN_REGISTER : first == 'l' ? TOKEN_LINE : TOKEN_NUMBER;
    if (is_one_of(word, (const char *const[]){"inc", "incj", "add", NULL}))
        return TOKEN_INC;
    if (is_one_of(word, (const char *const[]){"dec", "decc", "sub", "deb", NULL}))
        return TOKEN_DEC;
    return minsky_is_halt(word) ? TOKEN_HALT : TOKEN_NAME;
}

// A caret only raises a sign, as in LaTeX's R_1^-.
static bool is_at_punctuation(Scanner *scanner) {
    const Rune rune = scan_peek(scanner);
    if (rune == '^')
        return strchr("+-{", scanner->text[scanner->at + 1]) != NULL;
    return rune < 0x80 && strchr(",.(){}", (int)rune);
}

static Token read_token(Scanner *scanner) {
    while (!scan_at_line_end(scanner) && is_at_punctuation(scanner))
        scan_advance(scanner);
    const Span word = scan_word(scanner);
    if (!span_is_empty(word))
        return (Token){classify(scan_mnemonic(scanner, word)), word};
    if (scan_at_line_end(scanner))
        return (Token){TOKEN_END, word};
    const TokenKind kind = scan_accept_arrow(scanner)  ? TOKEN_ARROW
                           : scan_accept(scanner, '+') ? TOKEN_PLUS
                           : scan_accept(scanner, '-') ? TOKEN_MINUS
                                                       : TOKEN_OTHER;
    return (Token){kind, {word.start, scanner->at}};
}

void minsky_tokenise(Scanner *scanner, Token tokens[MOST_TOKENS]) {
    memset(tokens, 0, MOST_TOKENS * sizeof(Token));
    for (size_t i = 0; i < MOST_TOKENS; i++) {
        tokens[i] = read_token(scanner);
        if (tokens[i].kind <= TOKEN_OTHER)
            return;
    }
    tokens[MOST_TOKENS - 1].kind = TOKEN_OTHER;
}

static Statement misfit(const Token *token, const char *expected) {
    return (Statement){.misfit = token, .expected = expected};
}

static size_t count_words(const Token *token) {
    size_t count = 0;
    while (token_is_word(token + count))
        count++;
    return count;
}

static Opcode op_of(const Token *token) {
    return token->kind == TOKEN_PLUS || token->kind == TOKEN_INC ? OP_ADD : OP_DECJZ;
}

static size_t targets_of(Opcode op) {
    return op == OP_ADD ? 1 : 2;
}

static bool is_numbered(const Token *token) {
    return token->kind == TOKEN_NUMBER || token->kind == TOKEN_REGISTER;
}

// targets := '->'? word word?
static Statement match_targets(Statement statement, const Token *token) {
    const bool has_arrow = token->kind == TOKEN_ARROW;
    statement.targets = token + has_arrow;
    const size_t count = count_words(statement.targets);
    if (statement.lacks_sign && !has_arrow && (!count || !is_numbered(statement.name)))
        return is_numbered(statement.name) ? misfit(token, "'+' or '-' after the register")
                                           : misfit(statement.name, NULL);
    if (statement.lacks_sign)
        statement.op = count > 1 ? OP_DECJZ : OP_ADD;
    const size_t wanted = targets_of(statement.op);
    if (count < wanted)
        return misfit(statement.targets + count,
                      count ? "a second target, for when the register is 0" : "a target");
    if (count > wanted)
        return misfit(statement.targets + wanted,
                      wanted == 1 ? "only one target" : "only two targets");
    if (statement.targets[count].kind != TOKEN_END)
        return misfit(statement.targets + count, "the end of the line");
    for (size_t i = 0; i < count && statement.lacks_sign; i++)
        if (statement.targets[i].kind == TOKEN_REGISTER || statement.targets[i].kind == TOKEN_INC ||
            statement.targets[i].kind == TOKEN_DEC)
            return misfit(token, "'+' or '-' after the register");
    statement.could_be_prose = !has_arrow && (statement.lacks_sign || !is_numbered(statement.name));
    return statement;
}

// "R- 1 -> L1, L2" is how a raised sign and a lowered number come out of a PDF.
static bool has_sign_before_number(const Token *token) {
    return token->kind == TOKEN_R && token_is_sign(token + 1) && token[2].kind == TOKEN_NUMBER &&
           (token[3].kind == TOKEN_ARROW || count_words(token + 3) == targets_of(op_of(token + 1)));
}

// statement := halt | (sign | inc | dec) register targets | register sign? targets
// register := 'R'? number | name
Statement minsky_match(const Token *tokens) {
    const bool is_mnemonic = tokens->kind >= TOKEN_INC && !token_is_sign(tokens + 1);
    if (is_mnemonic && tokens->kind == TOKEN_HALT)
        return tokens[1].kind == TOKEN_END ? (Statement){OP_HALT}
                                           : misfit(tokens + 1, "the end of the line");
    const Token *sign = has_sign_before_number(tokens)         ? tokens + 1
                        : is_mnemonic || token_is_sign(tokens) ? tokens
                                                               : NULL;
    const Token *name = sign ? sign + 1 : tokens;
    name += name->kind == TOKEN_R && name[1].kind == TOKEN_NUMBER;
    if (!token_is_word(name) || name->kind == TOKEN_LINE)
        return misfit(name, sign ? "a register such as R1" : NULL);
    const Token *rest = name + 1;
    if (!sign && token_is_sign(rest))
        sign = rest++;
    return match_targets(
        (Statement){.op = sign ? op_of(sign) : OP_ADD, .name = name, .lacks_sign = !sign}, rest);
}

static bool read_named_register(Builder *builder, Span span, Slot *slot) {
    if (!builder_named_register(builder, span, slot))
        return false;
    const char *first =
        program_register_name(builder->program, program_slot_number(builder->program, *slot));
    if (first && strcmp(first, scan_text(&builder->scanner, span)) != 0)
        report_warning(builder->diagnostics, span,
                       "this is the same register as '%s', since letter case does not matter",
                       first);
    return true;
}

bool minsky_read_register(Builder *builder, const Token *token, Slot *slot) {
    Scanner *scanner = &builder->scanner;
    if (!is_numbered(token))
        return read_named_register(builder, token->span, slot);
    const char *digits = strpbrk(scan_text(scanner, token->span), "0123456789");
    if (!scan_convert(scanner, token->span, number_parse(digits, scanner->number)))
        return false;
    *slot = builder_scanned_register(builder);
    return true;
}

void minsky_add(Builder *builder, Opcode op, Slot slot, Span span) {
    const Slot one = op == OP_HALT ? 0 : builder_constant(builder, ONE);
    builder_add(builder, (Instruction){.op = (uint8_t)op, .to = slot, .a = slot, .b = one}, span);
}

bool minsky_read_register_at(Builder *builder, Span span, Slot *slot, void *context) {
    (void)context;
    Token tokens[MOST_TOKENS];
    builder->scanner.at = span.start;
    minsky_tokenise(&builder->scanner, tokens);
    if (!token_is_word(tokens) || tokens->span.end != span.end)
        return report_error(builder->diagnostics, span, "expected a register such as R1");
    return minsky_read_register(builder, tokens, slot);
}
