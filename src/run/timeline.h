// A run that can go backwards, by restoring a checkpoint and running on from there.
//
// Checkpoints are dense near the place last visited and sparse elsewhere, so memory is bounded.
// An edit is a change from outside; it lies between two steps, and going back past it undoes it.
#ifndef RMKIT_RUN_TIMELINE_H
#define RMKIT_RUN_TIMELINE_H

#include "run/run.h"

typedef struct {
    State state;
    Configuration tapes; // if the run is on tapes
    size_t bytes;        // of those two
    double distance;     // the running time from the checkpoint before, in seconds
    bool is_pinned;      // the start, or just after an edit: nothing earlier leads to it
} Checkpoint;

typedef struct {
    State before;
    size_t checkpoint; // the one just after it
} Edit;

typedef struct {
    Run run;
    VECTOR(Checkpoint) checkpoints; // in the order of the run
    VECTOR(Edit) edits;
    Limits limits;                       // `step` bounds timeline_continue only
    double deadline;                     // of the present move
    void (*on_progress)(const Run *run); // called while a move takes long; may be NULL
} Timeline;

// Call it once `run` has its inputs.
void timeline_begin(Timeline *timeline);
// Gives the moves that follow the time that `limits` allows, together.
void timeline_start_clock(Timeline *timeline);
void timeline_free(Timeline *timeline);

// These three pay no heed to traps, and give STOP_STEP_LIMIT on arrival.
Stop timeline_go_to(Timeline *timeline, Value step);
// Undoing an edit counts as one step.
Stop timeline_back(Timeline *timeline, Value steps);
Stop timeline_reset(Timeline *timeline);

Stop timeline_continue(Timeline *timeline);
// To the last step before this one that triggers a trap; without one, to the last edit or the
// start.
Stop timeline_reverse(Timeline *timeline);

// Makes `changed`, which it takes over, the present state. It has the same step count.
void timeline_edit(Timeline *timeline, State *changed);

#endif
