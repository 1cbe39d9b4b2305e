// Finds the files to mark, and loads them.
#ifndef RMKIT_CLI_SUBMISSIONS_H
#define RMKIT_CLI_SUBMISSIONS_H

#include "service/marking.h"

typedef struct {
    const MarkRequest *request;
    // For a class, files count by their content, and each student's folder gets a row. Otherwise
    // only files with a machine's extension do, unless a machine is named.
    bool is_class;
    Strings excluded; // the paths of the marking's own files
} Search;

// Appends the programs in a folder and those below it, in order. A file that is named is taken as
// it is.
void submissions_find(const Search *search, const char *path, Submissions *submissions);

#endif
