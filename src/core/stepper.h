// Fast stepping. The first time a stretch of the program runs, engine_step executes it and the path
// it takes is recorded; from then on the path runs as threaded code, and its steps are counted all
// at once.
//
// So every instruction on a path has marked its registers as touched, and no path crosses a trap.
#ifndef RMKIT_CORE_STEPPER_H
#define RMKIT_CORE_STEPPER_H

#include "core/engine.h"
#include "core/threaded.h"

// All zeros is ready. The paths point into the engine's state.
typedef struct {
    Path **paths;
    bool *is_unsettled; // by slot: storing to it again might change it
    VECTOR(Pc) starts;
    size_t operations;
    size_t most_effort;
    Value unused; // what a computed jump without a result stores to
} Stepper;

// Makes up to `steps` steps, fewer if the engine's effort passes `most_effort`. Returns STOP_NONE
// if none of them stopped the run.
Stop stepper_run(Stepper *stepper, Engine *engine, long steps, size_t most_effort);
// Needed whenever the state is replaced or the traps change.
void stepper_forget(Stepper *stepper);
void stepper_free(Stepper *stepper);

#endif
