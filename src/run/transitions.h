// Follows a run on tapes, one transition to a row.
#ifndef RMKIT_RUN_TRANSITIONS_H
#define RMKIT_RUN_TRANSITIONS_H

#include "run/trace.h"

// Returns false if the row could not be written.
typedef bool (*TakeConfiguration)(void *context, const TapeRun *run);

// Like trace_rows, from transition `first` on.
Stop trace_transitions(Trace *trace, Value first, TakeConfiguration take);

#endif
