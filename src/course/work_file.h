// One file that a student handed in, or that the teacher lets them call, and what its name says.
#ifndef RMKIT_COURSE_WORK_FILE_H
#define RMKIT_COURSE_WORK_FILE_H

#include "program/machine.h"

// As on any disk. Only an archive can have a longer name, which is then nobody's answer.
enum { LONGEST_FILE_NAME = 255 };

typedef struct {
    // As its author named it, without a course site's prefix, and after the folders and archives
    // that it is in: "work.zip/src/mul.rm".
    char *name;
    Buffer content;
    char *problem;      // why it has no content, such as "is a PDF document"; otherwise NULL
    bool hides_files;   // it is an archive or a folder that could not be read to its end
    bool is_typed;      // into the course site, or cut from a longer text; its name says nothing
    bool is_shared;     // another upload has the same file under the same name
    bool is_handed_out; // most have, and no course site has collected them
    int64_t attempt;    // grows from one upload to the next, where the site tells; otherwise 0
    int64_t time;       // of its last change, in seconds
} WorkFile;

typedef VECTOR(WorkFile) WorkFiles;

// What a file's name says once a copy's suffix and an added ".txt" are taken off.
typedef struct {
    bool has_stem;   // it is the stem that was asked about, in any letter case
    long copy;       // the number in "mul (2).rm" or "mul-2.rm"; otherwise 0
    char *extension; // in lower case and without its dot; empty if there is none
} Naming;

// The caller frees the extension.
Naming work_file_naming(const char *name, const char *stem);
// Whether it is an editor's spare copy of another file.
bool work_file_is_spare(const char *name);
// Positive if the first is the later one, negative if the second is, and 0 if nothing tells. The
// numbers are those of their namings.
int work_file_compare_age(const WorkFile *a, long a_copy, const WorkFile *b, long b_copy);
// The caller frees it.
Source *work_file_decode(const WorkFile *file);
// Whether they have the same text, in whatever encoding.
bool work_files_agree(const WorkFile *a, const WorkFile *b);
void work_file_free(WorkFile *file);
void work_files_free(WorkFiles *files);

#endif
