// Lists all that is in a folder, at any depth, without following a link.
#ifndef RMKIT_CLI_LISTING_H
#define RMKIT_CLI_LISTING_H

#include "service/downloads.h"

// `excluded` has the paths of the teacher's own files and folders, which may lie in there too; but
// a file with a machine's extension is never left out. False, with errno, if the folder cannot be
// read.
bool listing_add_folder(Download *download, const char *folder, const Strings *excluded);
// The caller frees it.
char *listing_path(const char *folder, const Item *item);

#endif
