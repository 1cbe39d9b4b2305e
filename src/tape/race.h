// Finds the size of block that suits a tape, by running each for the same amount of work.
#ifndef RMKIT_TAPE_RACE_H
#define RMKIT_TAPE_RACE_H

#include "tape/leaps.h"

typedef struct {
    const Configuration *start;
    Actions *actions;
    const Value *limit; // on transitions; may be NULL
    long work;          // for each size
    size_t loose_cells; // a size is left out if more would have to be spelt out for it
    size_t incumbent;   // the size that is in use, which wins unless it is far behind; or 0
} Race;

typedef struct {
    Leaper *winner; // as far as it has got; NULL if every size was left out
    bool is_done;   // it has come to a halt, a trap or the limit, or found that the run is endless
    long work;      // of them all
} RaceResult;

RaceResult race_run(const Race *race);

#endif
