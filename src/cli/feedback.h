// Writes a text for each submission, or for each student, into a folder.
#ifndef RMKIT_CLI_FEEDBACK_H
#define RMKIT_CLI_FEEDBACK_H

#include "report/class_marks.h"
#include "report/marks.h"

// These make the folder if need be, and print what is wrong.
bool feedback_write(const Marks *marks, const char *folder);
// A "folder" that ends in ".zip" becomes such an archive.
bool feedback_write_class(const ClassMarks *marks, const char *folder);

#endif
