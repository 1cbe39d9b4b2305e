// Follows a run row by row. A row is one step, or all the turns of a solved loop.
#ifndef RMKIT_RUN_TRACE_H
#define RMKIT_RUN_TRACE_H

#include "run/run.h"

// The state before something is done, and what is done then.
typedef struct {
    Pc pc;
    Value step;
    Values registers;
    Buffer action;
    Value turns; // of a folded loop; otherwise 0
    bool is_endless;
    Buffer printed;
} TraceRow;

typedef struct {
    Run *run;
    Limits limits;
    size_t most_rows;
    bool folds_loops;
    Values shown; // register numbers
    // Returns false if the row could not be written.
    bool (*take_row)(void *context, const TraceRow *row);
    void *context;
    size_t rows; // made so far
} Trace;

// Makes rows from where the run is. The last one shows where it stopped.
Stop trace_rows(Trace *trace);

#endif
