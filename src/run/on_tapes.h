// The part of a run that is on tapes.
//
// After each move, the engine's state is made to reflect the tapes: its steps are the transitions,
// its position is that of the next one in the listing, and at a halt it gets the result and prints
// the tapes. So outcomes, profiles, traps and the timeline need not know which kind of run they
// have.
//
// With compiled code it is the other way round. The engine runs, and the tapes follow it.
#ifndef RMKIT_RUN_ON_TAPES_H
#define RMKIT_RUN_ON_TAPES_H

#include "run/run.h"

// For a client: the tapes as they are now. Inside a transition of compiled code, they are as before
// it.
const TapeRun *run_tapes(const Run *run);
// To a configuration that the run has been in, after run_restore.
void run_restore_tapes(Run *run, const Configuration *configuration);

// The rest is for "run/run.c".
bool on_tapes_begin(Run *run, const Strings *words, Diagnostics *warnings, Buffer *why);
Stop on_tapes_run(Run *run, const Limits *limits);
void on_tapes_set_traps(Run *run);
// Looks for a proof on behalf of compiled code, for about so much work.
void on_tapes_scout(Run *run, Work budget);

#endif
