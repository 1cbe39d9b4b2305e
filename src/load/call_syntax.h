// Calls as every machine writes them: "R3 = add(R1, R2)", or Cutland's "add[1,2 -> 3]".
//
// Scanning and attaching are apart, since some readers know their registers and positions only when
// they have seen the whole file. The callee is looked up later still, by "load/link.h".
#ifndef RMKIT_LOAD_CALL_SYNTAX_H
#define RMKIT_LOAD_CALL_SYNTAX_H

#include "load/builder.h"

typedef struct {
    Span whole, name, result;
    VECTOR(Span) arguments;
    bool is_bracketed; // its numbers are then registers, whatever the machine
} CallText;

// Turns an operand into a slot, or reports why not.
typedef struct {
    bool (*read)(Builder *builder, Span span, Slot *slot, void *context);
    void *context;
} OperandReader;

bool call_is_next(Scanner *scanner);
// After that has said yes. False after an error, and then there is nothing to free.
bool call_scan(Scanner *scanner, CallText *text);
// Makes the instruction at `site` the call, and frees the text.
bool call_attach(Builder *builder, Pc site, CallText *text, OperandReader reader);
// All of that, with a new instruction.
bool call_read(Builder *builder, OperandReader reader);

#endif
