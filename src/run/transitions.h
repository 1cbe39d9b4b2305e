// Follows a machine that has a view, one transition to a row.
#ifndef RMKIT_RUN_TRANSITIONS_H
#define RMKIT_RUN_TRANSITIONS_H

#include "core/view.h"
#include "run/trace.h"

// Returns false if the row could not be written. `next` is NULL where the machine halts.
typedef bool (*TakeConfiguration)(void *context, const Configuration *configuration,
                                  const Transition *next);

// Like trace_rows, but `first` and the step limit count transitions.
Stop trace_transitions(Trace *trace, Value first, TakeConfiguration take);

#endif
