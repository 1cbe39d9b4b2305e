// The paths of the files in a download.
#ifndef RMKIT_COURSE_PATHS_H
#define RMKIT_COURSE_PATHS_H

#include "text/buffer.h"

// Tidies a path from an archive. The caller frees it.
char *path_tidy(const char *path);
// Where the first part starts that is hidden, or that a system has added; SIZE_MAX if none is.
size_t path_find_clutter(const char *path);

#endif
