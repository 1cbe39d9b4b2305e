// The files that a client has. The service opens none, but decides which one a call means.
#ifndef RMKIT_SERVICE_FILES_H
#define RMKIT_SERVICE_FILES_H

#include "text/buffer.h"

// A file's name, for messages and for its extension, and its bytes. All is borrowed.
typedef struct {
    const char *name;
    const char *bytes;
    size_t length;
    bool is_piped; // so nothing names its machine, and the default one is tried first
} FileText;

typedef struct {
    char *name;
    Buffer content;
} HeldFile;

// Files in memory, which count as one folder. Their order means nothing.
typedef VECTOR(HeldFile) HeldFiles;

// Where callees may be: in memory, or on a disk.
typedef struct {
    const HeldFiles *held;
    const char *advice; // how to hand over one more of those, for a message
    bool (*exists)(const char *path);
    bool (*read)(const char *path, Buffer *content, Buffer *why);
    // Appends the paths of the plain files in a folder. Only a sheet needs this.
    bool (*list)(const char *folder, Strings *paths, Buffer *why);
    Strings libraries; // the folders that are searched after the caller's own; borrowed
} Files;

// Keeps a copy, in place of any earlier file of that name.
void held_files_add(HeldFiles *files, FileText file);
void held_files_free(HeldFiles *files);

#endif
