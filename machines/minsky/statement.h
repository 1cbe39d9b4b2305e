// One line of a Minsky machine, as tokens, and the instruction that they spell.
//
// Authors differ in the order of sign and register and in all punctuation, but the number of
// targets always tells the parts from each other. So commas and brackets are dropped first.
#ifndef RMKIT_MINSKY_STATEMENT_H
#define RMKIT_MINSKY_STATEMENT_H

#include "load/builder.h"

enum { MOST_TOKENS = 10 };

typedef enum {
    TOKEN_END,
    TOKEN_OTHER,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_ARROW,
    TOKEN_NUMBER,   // this and all that follow are words
    TOKEN_LINE,     // L3
    TOKEN_REGISTER, // R3
    TOKEN_R,
    TOKEN_NAME,
    TOKEN_INC,
    TOKEN_DEC,
    TOKEN_HALT,
} TokenKind;

typedef struct {
    TokenKind kind;
    Span span;
} Token;

typedef struct {
    Opcode op;
    const Token *name;    // of the register
    const Token *targets; // one or two
    bool lacks_sign;
    bool could_be_prose;
    // If the tokens spell no instruction: the first that does not fit, and what was expected there.
    const Token *misfit;
    const char *expected; // NULL for the start of an instruction
} Statement;

// Reads up to the line's end or a comment. The last token is TOKEN_END or TOKEN_OTHER.
void minsky_tokenise(Scanner *scanner, Token tokens[MOST_TOKENS]);
Statement minsky_match(const Token *tokens);
bool minsky_read_register(Builder *builder, const Token *token, Slot *slot);
// The same for a word that is not a token yet. It suits an OperandReader.
bool minsky_read_register_at(Builder *builder, Span span, Slot *slot, void *context);
void minsky_add(Builder *builder, Opcode op, Slot slot, Span span);
bool minsky_is_halt(const char *word);

static inline bool token_is_word(const Token *token) {
    return token->kind >= TOKEN_NUMBER;
}

static inline bool token_is_sign(const Token *token) {
    return token->kind == TOKEN_PLUS || token->kind == TOKEN_MINUS;
}

#endif
