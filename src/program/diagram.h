// The table of transitions of a machine with states and a tape, and where each is in its code.
#ifndef RMKIT_PROGRAM_DIAGRAM_H
#define RMKIT_PROGRAM_DIAGRAM_H

#include "program/program.h"

enum { BLANK = 0 };

typedef struct {
    uint32_t state, symbol, next, write;
    int move; // -1, 0 or 1
    Span span;
    Pc tests, first,
        counted; // in its code: the start, the first change, and the one that counts it
} Transition;

// States and symbols are numbered in the order in which they are met, after the blank.
struct Diagram {
    Names states, symbols;
    VECTOR(Transition) transitions; // sorted by state, then symbol
    uint32_t start;
    Strings words;           // the inputs as they were given
    VECTOR(uint32_t) input;  // and as symbols
    Pc halt;                 // where the code goes when no transition applies
    Slot last_state;         // set on the way there
    bool counts_transitions; // comparisons take those for its steps
};

// NULL if there is none, so that the machine halts.
const Transition *diagram_find(const Diagram *diagram, uint32_t state, uint32_t symbol);
bool diagram_state_halts(const Diagram *diagram, uint32_t state);
void diagram_free(Diagram *diagram);

#endif
