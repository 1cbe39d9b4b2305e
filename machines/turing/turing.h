// Turing machines. The reader compiles a table, with the input on its tape, to instructions that
// Tiny has one for one.
#ifndef RMKIT_MACHINES_TURING_TURING_H
#define RMKIT_MACHINES_TURING_TURING_H

#include "core/generator.h"

enum { TURING_BLANK = 0 };

typedef struct {
    uint32_t state, symbol, next, write;
    int move; // -1, 0 or 1
    Span span;
} Transition;

// States and symbols are numbered in the order in which they are met, after the blank.
typedef struct {
    Names states, symbols;
    VECTOR(Transition) transitions; // sorted by state, then symbol
    uint32_t start;
    VECTOR(uint32_t) input;
} TuringTable;

void turing_read_table(Builder *builder, TuringTable *table);
void turing_table_free(TuringTable *table);

// The cells are even, which leaves the odd ones for a tape in memory.
typedef struct {
    Generator generator;
    const TuringTable *table;
    Slot count;       // of the symbols that are not blank, once they are printed
    Slot transitions; // made so far
    Slot symbol;      // under the head
    Slot blanks;      // seen, but not printed yet
    Slot work[3];     // the tape's own
} TuringCompiler;

// A way to keep the tape. Between any two of these, `symbol` holds the code of the symbol under
// the head: its number plus `bias`, or less for a blank.
typedef struct {
    long bias;
    void (*load)(TuringCompiler *compiler);
    void (*write_and_move)(TuringCompiler *compiler, uint32_t symbol, int move);
    // For printing: go to the left end, and then take each symbol in turn, until none is left.
    void (*rewind)(TuringCompiler *compiler);
    void (*take_next)(TuringCompiler *compiler, Mark when_done);
} TuringTape;

extern const TuringTape turing_mmov_tape, turing_stacks_tape;

void turing_compile(Builder *builder, const TuringTable *table, const TuringTape *tape);

#endif
