// The reports on a comparison.
#ifndef RMKIT_REPORT_COMPARISON_REPORT_H
#define RMKIT_REPORT_COMPARISON_REPORT_H

#include "judge/comparison.h"
#include "report/table.h"

// The whole report. FORMAT_TABLE keeps to `width` columns.
void compare_write_report(const Comparison *comparison, Format format, size_t width, Writer writer);
void compare_add_page(const Comparison *comparison, Buffer *out);

// Their parts.
void compare_write_programs(const Comparison *comparison, Format format, Writer writer);
void compare_write_runs(const Comparison *comparison, Format format, size_t width, Writer writer);
void compare_add_json(const Comparison *comparison, Buffer *out);
// For one program: its result and its steps on each input.
void compare_write_values(const Comparison *comparison, Format format, Writer writer);

// comparison_conclusion.c: that all agree, or where they first do not; what is proved; and the
// caveats. The caller frees the sentences that these two return.
Strings compare_conclude(const Comparison *comparison);
// What the answer leaves open.
Strings compare_caveats(const Comparison *comparison);
// The candidate in whose registers the scope is given: the first that takes all the inputs.
const Candidate *compare_spokesman(const Comparison *comparison);

#endif
