// A trace's rows, as a table and as a page that plays them.
#ifndef RMKIT_REPORT_TRACE_REPORT_H
#define RMKIT_REPORT_TRACE_REPORT_H

#include "report/table.h"
#include "run/trace.h"

void trace_table_begin(Table *table, const Trace *trace);
void trace_table_add(Table *table, const Trace *trace, const TraceRow *row);

// Collects a row in `rows`, for the page.
void trace_page_add(Buffer *rows, const Trace *trace, const TraceRow *row);
// `chart` is the flowchart as SVG, or "".
void trace_page_fill(const Trace *trace, const Buffer *rows, const Strings *inputs,
                     const char *chart, Buffer *out);

#endif
