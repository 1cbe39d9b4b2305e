// Reads Gradescope's submission_metadata.yml. Either submitters.c or, in a build without libyaml,
// submitters_none.c provides this.
#ifndef RMKIT_CLI_SUBMITTERS_H
#define RMKIT_CLI_SUBMITTERS_H

#include "service/downloads.h"

// Adds to the download's submitters. What goes wrong costs only their names, and gets a note.
void submitters_read(const char *path, const Buffer *content, Download *download);

#endif
