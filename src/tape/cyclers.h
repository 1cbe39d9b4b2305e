// Proves that a run is endless because a configuration comes again, in the same place or further
// along the tapes.
//
// Take two moments with the same state, and on each tape the cells that the head has looked at in
// between. If the head is back where it was, those cells must be as they were. If it has moved on
// to the right, then so must they have, along with all that lies further right; and likewise to the
// left. The machine then does the same again, for ever. The earlier moment is taken anew at
// intervals that double, as in Brent's method.
#ifndef RMKIT_TAPE_CYCLERS_H
#define RMKIT_TAPE_CYCLERS_H

#include "tape/flat.h"

typedef struct {
    long period; // in transitions; 0 if no repeat was found
    const Transition *next;
    // Of the first tape whose head moves on, or else of the first: by how much it moves in a
    // period, and how far it looks back.
    size_t tape;
    long shift, hindsight;
    bool is_blank_ahead;
} Cycle;

// A search with so much work moves no head as far as this.
size_t cyclers_reach(long work);
// Steps the machine, for about so much work. It gives up at a halt or a trap; `traps` may be NULL.
Cycle cyclers_find(FlatMachine *machine, const TapeTable *table, const bool *traps, long work);

#endif
