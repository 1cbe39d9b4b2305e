// What an emitter is given: a program that is already in its machine's dialect.
//
// In every dialect each instruction goes on to the following one, no jump is computed, JUMP is
// allowed, and the last instruction is the only HALT. Beyond that:
//
//   counter      ADD r = r + 1, and DECJZ
//   copying      ADD r = r + 1, SET from a register or 0, and JEQ of two registers
//   subtracting  SUBNEG, whose `a` is a register or 0, and whose `b` is a register or natural
//   natural      SET, ADD, SUB that is never negative, MUL, DIV, MOD, JEQ and JLT, with constants
//   full         all but DECJZ, SUBNEG, MUL, DIV and MOD;
//                arithmetic has `to` for `a`, and a comparison has at
//                least one register
#ifndef RMKIT_PROGRAM_EMISSION_H
#define RMKIT_PROGRAM_EMISSION_H

#include "program/machine.h"

// The text from this offset on stands for that line of the source; 0 for none.
typedef struct {
    size_t offset;
    uint32_t line;
} Origin;

typedef VECTOR(Origin) Origins;

struct Emission {
    const Program *program; // an instruction's `text` holds the comment lines that go above it
    Strings labels;         // by position; "" where there is none. Every target has one.
    long spare;             // a register that the program does not use
    bool is_bare;           // only what the original implementation accepts
    bool is_source;         // in the machine's second notation
    Origins *origins;       // filled in, unless it is NULL
};

// Adds the comments above the instruction, unless the emission is bare.
void emission_add_comments(const Emission *emission, Pc pc, Buffer *out);
// Adds the comments, then the label, if any, and the indentation.
void emission_begin_line(const Emission *emission, Pc pc, Buffer *out);
// The number of a register, or the value of a constant.
void emission_add_slot(const Emission *emission, Slot slot, Buffer *out);

#endif
