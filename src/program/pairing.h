// The pairing function that Goedel codings are built on, and the interface of such a coding.
#ifndef RMKIT_PROGRAM_PAIRING_H
#define RMKIT_PROGRAM_PAIRING_H

#include "program/machine.h"

// <<x,y>> = 2^x (2y + 1), less `less`, which is 0 or 1. False if it is too large to hold.
bool pair_encode(Value x, Value y, long less, Value *code);
// `code + less` is positive.
void pair_decode(Value code, long less, Value *x, Value *y);

#define UNNUMBERED SIZE_MAX

// A program's number is that of the list of its instructions' numbers, less `less`.
// `working` receives the calculation as a student would write it, on one line.
struct Coding {
    const char *name;
    long less;
    // False if the number is too large to hold.
    bool (*encode)(const Program *program, Pc pc, Value *code, Buffer *working);
    // Writes the instruction, as line `index` of a program unless that is UNNUMBERED.
    void (*decode)(Value code, size_t index, Buffer *text, Buffer *working);
    // How the program had to be adjusted to fit the coding, or NULL. May itself be NULL.
    const char *(*adjustment)(const Program *program);
};

// Writes `form`, with each '$' replaced by the next of `values`, shortened.
void working_add(Buffer *working, const char *form, const Value *values);

#endif
