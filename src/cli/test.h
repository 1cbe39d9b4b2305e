// The reports on a set of graded submissions.
#ifndef RMKIT_CLI_TEST_H
#define RMKIT_CLI_TEST_H

#include "cli/table.h"
#include "tools/grading.h"

void test_write_report(const Submissions *submissions, Format format, const Options *options,
                       FILE *file);
// Appends the programs in a folder and those below it, in order. A file that is named is taken as
// it is.
void test_find_programs(const char *path, bool takes_any_file, Submissions *submissions);

#endif
