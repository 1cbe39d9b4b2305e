// Writes a text for each submission into a folder.
#ifndef RMKIT_CLI_FEEDBACK_H
#define RMKIT_CLI_FEEDBACK_H

#include "report/marks.h"

// Makes the folder if need be. Prints what is wrong.
bool feedback_write(const Marks *marks, const char *folder);

#endif
