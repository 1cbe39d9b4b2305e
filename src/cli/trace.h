// What a trace's rows are made of, for its table and for its page.
#ifndef RMKIT_CLI_TRACE_H
#define RMKIT_CLI_TRACE_H

#include "cli/job.h"

// The state before something is done, and what is done then.
typedef struct {
    Pc pc;
    Value step;
    Values registers;
    Buffer action;
    Buffer turns; // of a folded loop
    Buffer printed;
} TraceRow;

typedef struct {
    const Program *program;
    Values shown; // register numbers
    Buffer rows;  // JSON
} TracePage;

void trace_page_add(TracePage *page, const TraceRow *row);
// Frees the rows. Prints what is wrong.
bool trace_page_write(TracePage *page, const Strings *inputs, const Options *options);

#endif
