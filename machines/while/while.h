// LOOP, WHILE and GOTO programs as in Schoening's textbook, and Davis's language S.
//
// The parser writes the shared form as it goes. A statement is one step, and so is each test.
#ifndef RMKIT_WHILE_WHILE_H
#define RMKIT_WHILE_WHILE_H

#include "load/call_syntax.h"
#include "load/generator.h"

enum { DEEPEST = 100 }; // of blocks and parentheses together

typedef enum {
    WORD_NONE, // no word is next
    WORD_NAME,
    WORD_LOOP,
    WORD_WHILE,
    WORD_DO,
    WORD_IF,
    WORD_THEN,
    WORD_ELSE,
    WORD_END,
    WORD_FI, // an end that can only be that of an IF
    WORD_GOTO,
    WORD_HALT,
    WORD_DIV,
    WORD_MOD,
} Keyword;

// Positions in the machine's list.
enum {
    CONSTRUCT_LOOP,
    CONSTRUCT_WHILE,
    CONSTRUCT_GOTO,
    CONSTRUCT_IF,
    CONSTRUCT_ARITHMETIC,
    CONSTRUCT_COMPARISONS,
};

// A LOOP that is being read, or has been.
typedef struct {
    Slot counter;
    uint32_t outer; // NOT_FOUND if there is none
} CountedLoop;

// A label, or a jump to one, with the innermost LOOP around it.
typedef struct {
    Span span;
    Mark mark;
    uint32_t loop;
    Mark head; // of a jump's statement
} Spot;

typedef struct {
    Mark mark;
    CallText text;
} PendingCall;

typedef struct {
    Generator generator;
    Builder *builder;
    Scanner *scanner;
    bool is_strict, is_loop_program, is_davis;
    size_t spare_ends;     // the ENDs beyond those that the blocks need, which close "IF ... GOTO"
    bool are_ends_unclear; // some "IF ... GOTO" before an END has that END, and some has not
    unsigned depth;
    VECTOR(Slot) temporaries;
    size_t temporaries_used; // by this statement
    VECTOR(CountedLoop) loops;
    uint32_t loop;
    Names label_keys; // to positions in `labels`
    VECTOR(Spot) labels, jumps;
    VECTOR(PendingCall) calls;
} Parser;

// words.c
Span while_scan_word(Scanner *scanner);
Keyword while_look(Scanner *scanner);
bool while_accept(Scanner *scanner, Keyword keyword);
// Any of the signs, which are separated by blanks.
bool while_accept_sign(Scanner *scanner, const char *signs);
bool while_is_at_label(Scanner *scanner);
// After IF: whether the condition is followed by "THEN GOTO label". `follower` is what comes then.
bool while_is_conditional_goto(Scanner *scanner, Keyword *follower);
bool while_ends_block(Keyword keyword);
// Reads the whole file once, for what must be known in advance.
void while_survey(Parser *parser);

// expressions.c
bool while_read_operand(Builder *builder, Span span, Slot *slot, void *parser);
bool while_read_variable(Parser *parser, Slot *slot);
// What follows the variable in an assignment.
bool while_read_assignment(Parser *parser, Slot to);
bool while_read_expression(Parser *parser, Slot *value);
// Jumps to the target if the condition is `sense`. Under --strict it must be "x = c" if that is
// true, and otherwise "x != 0".
bool while_read_condition(Parser *parser, bool sense, Mark target);
// Under --strict, reports what is at `span` and returns false.
bool while_allow(Parser *parser, Span span, const char *what);

// labels.c
bool while_read_label(Parser *parser);
// Reads a label's name, to which `mark` will lead.
bool while_read_target(Parser *parser, Mark mark);
void while_link(Parser *parser);

void while_read(Builder *builder);
void while_emit(const Emission *emission, Buffer *out);

#endif
