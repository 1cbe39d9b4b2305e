// Finds the branches of a download that are students', and makes an upload for each student.
#ifndef RMKIT_COURSE_OWNERS_H
#define RMKIT_COURSE_OWNERS_H

#include "course/tree.h"

// Sets the `owner` of those branches.
void owners_find(Download *download, Branch *root, const Sheet *sheet, const char *student);

#endif
