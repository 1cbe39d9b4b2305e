// Tapes as arrays of cells, and one transition on them. This file defines what a transition means;
// "tape/sweeps.h" and "tape/leaps.h" are faster ways to the same configurations.
#ifndef RMKIT_TAPE_FLAT_H
#define RMKIT_TAPE_FLAT_H

#include "tape/configuration.h"

// The cells from `low` to before `high` have been written. The one beyond each end holds `unseen`,
// a number that is no symbol, so a fast loop meets the ends without comparing positions. The head
// may be on those two.
typedef struct {
    Symbol *cells;
    size_t size;
    size_t head, low, high;
    Symbol unseen;
} Flat;

typedef struct {
    Control control;
    VECTOR(Flat) tapes;
} FlatMachine;

// The symbol that is so far to the right of the head.
static inline Symbol flat_at(const Flat *tape, long offset) {
    const size_t cell = tape->head + (size_t)offset;
    return cell >= tape->low && cell < tape->high ? tape->cells[cell] : BLANK;
}

// If the head is beyond an end, its cell becomes a written blank.
void flat_visit(Flat *tape);
Flat flat_copy(const Flat *tape);
Contents flat_contents(const Flat *tape);

// The configuration must be short enough to spell out.
FlatMachine flat_unpack(const Configuration *configuration, Symbol unseen);
Configuration flat_pack(const FlatMachine *machine);
size_t flat_bytes(const FlatMachine *machine);
void flat_free(FlatMachine *machine);

// The first that applies, or NULL.
const Transition *flat_next(const FlatMachine *machine, const TapeTable *table);
// Leaves the weight to the caller.
void flat_step(FlatMachine *machine, const TapeTable *table, const Transition *transition);

#endif
