// Compiling a table with one tape.
#ifndef RMKIT_MACHINES_TURING_COMPILER_H
#define RMKIT_MACHINES_TURING_COMPILER_H

#include "turing.h"

#include "load/generator.h"
#include "tape/tape_run.h"

// The registers are the even cells, which leaves the odd ones for a tape in memory.
typedef enum {
    SLOT_COUNT,       // of the symbols that are not blank, once they are printed
    SLOT_TRANSITIONS, // made so far
    SLOT_SYMBOL,      // under the head
    SLOT_BLANKS,      // seen, but not printed yet
    SLOT_WORK,        // the first of the tape's own three
    SLOTS = SLOT_WORK + 3,
} TuringSlot;

typedef struct {
    Generator generator;
    const TapeTable *table;
    const Names *symbols; // with those that only the input has
    Symbols input;
    size_t head;
} TuringCompiler;

// A way to keep the tape. Between any two of these, SLOT_SYMBOL holds the code of the symbol under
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

#endif
