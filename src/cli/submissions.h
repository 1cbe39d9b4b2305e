// Finds the files to mark.
#ifndef RMKIT_CLI_SUBMISSIONS_H
#define RMKIT_CLI_SUBMISSIONS_H

#include "judge/grading.h"

// Appends the programs in a folder and those below it, in order. A file that is named is taken as
// it is.
void submissions_find(const char *path, bool takes_any_file, Submissions *submissions);

#endif
