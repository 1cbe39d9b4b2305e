// The reports on a comparison.
#ifndef RMKIT_CLI_COMPARE_H
#define RMKIT_CLI_COMPARE_H

#include "cli/table.h"
#include "judge/comparison.h"

void compare_write_programs(const Comparison *comparison, Format format, FILE *file);
void compare_write_runs(const Comparison *comparison, Format format, FILE *file);
void compare_add_json(const Comparison *comparison, Buffer *out);
// One sentence: that all agree, or where they first do not.
void compare_add_conclusion(const Comparison *comparison, Buffer *out);
// Prints what is wrong.
bool compare_write_page(const Comparison *comparison, const Options *options);

#endif
