// What a teacher has fetched from a course site, and whose each file in it is.
//
// That is decided from the names alone, before any file is read. So nothing inside a file or an
// archive can move it to another's upload, and each student can be given their own limits.
#ifndef RMKIT_COURSE_DOWNLOAD_H
#define RMKIT_COURSE_DOWNLOAD_H

#include "course/upload.h"

typedef enum { ITEM_FILE, ITEM_FOLDER, ITEM_LINK, ITEM_OTHER } ItemKind;

typedef enum {
    ROLE_IGNORED, // a folder, or what a system has added
    ROLE_STRAY,   // it belongs to nobody
    ROLE_HANDED_IN,
    ROLE_TYPED,
    ROLE_RECEIPT,
    ROLE_SUBMITTERS, // Gradescope's list of who handed in what
} Role;

typedef struct {
    char *path; // within the download, with one "/" between its parts
    ItemKind kind;
    int64_t time;
    char *problem; // why a folder could not be listed, or NULL

    // download_sort fills in the rest.
    Role role;
    uint32_t owner;  // the position of its upload, or NOT_FOUND
    char *own_name;  // see WorkFile; NULL without an owner
    int64_t attempt; // likewise
} Item;

// One of those who handed in a folder, where the site lists them apart.
typedef struct {
    char *folder;
    char *name, *id, *email; // may be NULL
} Submitter;

typedef struct {
    char *name;
    VECTOR(Submitter) submitters;
    VECTOR(Item) items;
    Uploads uploads;
    Site site;     // that named them, if any did
    bool is_whole; // it is all one student's
} Download;

// Finds the uploads, without their files. `student` owns all, unless it is NULL. Without a sheet,
// any file with a machine's extension is taken for an answer.
void download_sort(Download *download, const Sheet *sheet, const char *student);
void download_free(Download *download);

#endif
