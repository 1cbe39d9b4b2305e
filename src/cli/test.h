// The reports on a set of graded submissions.
#ifndef RMKIT_CLI_TEST_H
#define RMKIT_CLI_TEST_H

#include "cli/table.h"
#include "judge/grading.h"

// One case of one submission, in words.
typedef struct {
    char *inputs, *finding, *command;
} Account;

Account account_of(const Options *options, const Submission *submission, size_t index);
void account_free(Account *account);

void test_write_report(const Submissions *submissions, Format format, const Options *options,
                       FILE *file);
// Appends the programs in a folder and those below it, in order. A file that is named is taken as
// it is.
void test_find_programs(const char *path, bool takes_any_file, Submissions *submissions);

#endif
