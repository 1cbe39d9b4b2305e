// Reads and writes archives in memory; nothing is unpacked to a disk. Either archive.c or, in a
// build without libarchive, archive_none.c provides this.
#ifndef RMKIT_CLI_ARCHIVE_H
#define RMKIT_CLI_ARCHIVE_H

#include "service/downloads.h"

// A file if there is a path, and otherwise bytes. All is borrowed.
typedef struct {
    const char *path;
    const Buffer *bytes;
    const char *name; // a file that is only compressed is called this, without its ending
    // After a damaged file, the archive is opened again to get at the next. That takes time for
    // each, so it is only for the download itself.
    bool resumes;
} Packed;

typedef struct Unpacker Unpacker;

typedef struct {
    const char *path; // in UTF-8; it lasts until the next call
    ItemKind kind;
    int64_t time;
    bool is_encrypted;
} PackedItem;

Unpacker *unpacker_open(Packed packed);
// False at the end, or where the archive cannot be read on.
bool unpacker_next(Unpacker *unpacker, PackedItem *item);
// Reads up to `most` bytes of that item. Returns NULL, or a phrase such as "is damaged".
const char *unpacker_read(Unpacker *unpacker, size_t most, Buffer *content);
// The same phrase for why unpacker_next returned false; NULL if that was the end.
const char *unpacker_problem(const Unpacker *unpacker);
// The bytes that have been unpacked, and those that must be in order to reach the next item.
uint64_t unpacker_cost(const Unpacker *unpacker);
void unpacker_close(Unpacker *unpacker);

// Makes a zip archive of the files. Returns NULL, or why it cannot.
const char *packer_zip(const WorkFiles *files, Buffer *out);

#endif
