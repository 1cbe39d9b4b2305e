// Reads a course site's download from a folder or an archive.
#ifndef RMKIT_CLI_DOWNLOAD_H
#define RMKIT_CLI_DOWNLOAD_H

#include "service/downloads.h"

typedef struct {
    const char *path;
    const Sheet *sheet;
    const char *student; // whose it all is; may be NULL
    Strings excluded;    // see listing_add_folder
} DownloadSource;

// Prints what is wrong. The download must be freed either way.
bool download_read(const DownloadSource *source, Download *download);

#endif
