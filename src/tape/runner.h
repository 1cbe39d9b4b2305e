// Moves a configuration on by a deterministic table, as fast as it can, and looks for a proof that
// it never halts. Wherever it stops, the configuration is one that plain stepping goes through.
//
// It starts on flat tapes. Each time that its work has doubled, it spends a small share on a
// review: it looks for a cycle, and races all the sizes of block against each other. It goes over
// to the best of them if that is clearly faster than flat stepping, and comes back when it no
// longer is. So it is never much slower than flat stepping, and yet every try gets long enough in
// the end.
//
// Work is counted in the time of one plain transition. No result depends on it.
#ifndef RMKIT_TAPE_RUNNER_H
#define RMKIT_TAPE_RUNNER_H

#include "tape/store.h"
#include "tape/sweeps.h"

// It must not move once it has advanced.
typedef struct {
    const TapeTable *table;
    const Names *symbols; // of the table and the input
    Store store;
    bool accelerates; // otherwise there are no leaps and no proofs
    size_t memory;    // in bytes
    Values uses; // if it has a count for each transition, those are kept, and there are no leaps

    bool *traps;     // for each transition: whether to stop before it; or NULL
    Actions actions; // if there is one tape
    Sweeper sweeper;
    int64_t work, restored_at, next_review; // the last two are amounts of `work`

    char *proof;              // why it never halts, or NULL
    const Transition *blamed; // one that it makes from then on
} Runner;

// It takes over the configuration, and borrows the others.
void runner_init(Runner *runner, const TapeTable *table, const Names *symbols, Configuration start);
void runner_free(Runner *runner);
// Each of these takes over its argument, and drops the proof.
void runner_restore(Runner *runner, Configuration configuration);
void runner_set_traps(Runner *runner, bool *traps);

// Makes transitions for a moment, and at least one. There must be one to make, within the limit,
// which may be NULL. It stops on arrival at a trap. False, with none made, if memory is too short.
bool runner_advance(Runner *runner, const Value *limit);
// Makes just this one, which applies. False likewise.
bool runner_step(Runner *runner, const Transition *transition);

#endif
