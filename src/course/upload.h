// All that one student, or one team, handed in.
#ifndef RMKIT_COURSE_UPLOAD_H
#define RMKIT_COURSE_UPLOAD_H

#include "course/remarks.h"
#include "course/sheet.h"
#include "course/sites.h"

// A larger file is no answer to an exercise.
enum { LARGEST_WORK_FILE = 1 << 20 };

// What some files take up in memory.
typedef struct {
    size_t files, bytes;
} Share;

typedef struct {
    Site site;
    char *name;
    char *id, *login; // may be NULL
    char *path;       // of its first folder or file in the download
    char *place;      // the site's part of the name of its folder or its files; may be NULL
    bool is_flat;     // that part starts the names of files, and is no folder
    bool is_loose;    // it is a file that lies by itself, and `name` is only that file's
    WorkFiles files;
    Remarks remarks;
    // What is named like a program has room of its own, so that other files cannot crowd it out.
    Share programs, others;
} Upload;

typedef VECTOR(Upload) Uploads;

// Takes the file over. Its content need not be read beyond one byte more than the largest, and is
// dropped if it cannot be a program.
void upload_add_file(Upload *upload, const Sheet *sheet, WorkFile file);
// The same for Blackboard's receipt, of which only the username and any typed text are kept.
void upload_add_receipt(Upload *upload, const Sheet *sheet, WorkFile receipt);
void upload_free(Upload *upload);

#endif
