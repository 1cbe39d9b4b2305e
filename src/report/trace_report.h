// A trace's rows, as a table and as a page that plays them.
#ifndef RMKIT_REPORT_TRACE_REPORT_H
#define RMKIT_REPORT_TRACE_REPORT_H

#include "report/table.h"
#include "run/transitions.h"

void trace_table_begin(Table *table, const Trace *trace);
void trace_table_add(Table *table, const Trace *trace, const TraceRow *row);

// Collects a row in `rows`, for the page.
void trace_page_add(Buffer *rows, const Trace *trace, const TraceRow *row);
// `chart` is the flowchart as SVG, or "". `tape` is empty, unless the rows are transitions.
void trace_page_fill(const Trace *trace, const Buffer *rows, const Buffer *tape,
                     const Strings *inputs, const char *chart, Buffer *out);

void transition_table_begin(Table *table);
void transition_table_add(Table *table, const TapeRun *run);
void transition_page_add(Buffer *rows, const Program *program, const TapeRun *run);
// The tapes of the first row, as far as `radius` from the heads.
void transition_page_add_tapes(Buffer *tapes, const TapeRun *run, size_t radius);

#endif
