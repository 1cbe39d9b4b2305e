// Runs on blocks, and leaps over the repetitions of a loop.
//
// A *shape* is the state, the head and the runs of blocks, without their counts. When one comes
// again after some steps, those may be a turn of a loop. The next turn is measured, which shows by
// how much each count changes: its slope. The turn after that is followed with the slopes, as
// "tape/blocks.h" describes. If it ends in the same shape, with each count changed by its slope and
// each slope as it was, then repetition t leads to the start of repetition t + 1, for as long as
// the runs last. All of those are made at once. If no slope is negative, they last for ever.
//
// Only the following proves anything. The rest guesses, and since measuring and following are steps
// of the run itself, a wrong guess costs little.
#ifndef RMKIT_TAPE_LEAPS_H
#define RMKIT_TAPE_LEAPS_H

#include "tape/blocks.h"

// When a shape was last seen. Two shapes may share one, and that only spoils a guess.
typedef struct {
    uint64_t shape;
    uint64_t time;  // as in Leaper
    uint32_t leaps; // made before then
    // A guess that failed is put off twice as long each time. The second of each is for a turn that
    // has a leap inside it.
    uint8_t failures[2];
    uint16_t wait[2];
} Sighting;

// The turn that is being measured or followed.
typedef struct {
    enum { ATTEMPT_NONE, ATTEMPT_MEASURING, ATTEMPT_FOLLOWING } phase;
    long period, left; // in steps
    Sighting *sighting;
    bool is_outer; // it would have had a leap inside it
    // As they were at its start.
    Control control;
    BlockRuns sides[2];
    int facing;
    uint32_t cell;
} Attempt;

typedef struct {
    Blocks blocks;
    Sighting *sightings;
    uint64_t time; // the steps that were made or leapt over; it may wrap around
    uint32_t leaps;
    long credit; // for attempts that cost more than the steps that they make
    Attempt attempt;
    bool is_endless;
} Leaper;

// With a blank tape; see "tape/block_packing.h".
Leaper *leaper_new(Actions *actions, size_t size);
void leaper_free(Leaper *leaper);
// Goes on for about so much work, in plain transitions, and returns what it took. It stops sooner
// at a halt, a trap or the limit, which may be NULL. It also stops when it first finds that the run
// is endless; the slopes of the runs are then those of the loop.
long leaper_run(Leaper *leaper, const Value *limit, long work);

#endif
