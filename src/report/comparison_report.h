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
// One sentence: that all agree, or where they first do not.
void compare_add_conclusion(const Comparison *comparison, Buffer *out);

#endif
