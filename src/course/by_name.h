// The file that a student has named for an exercise.
#ifndef RMKIT_COURSE_BY_NAME_H
#define RMKIT_COURSE_BY_NAME_H

#include "course/remarks.h"
#include "course/sheet.h"

typedef struct {
    const WorkFile *file; // NULL if there is none
    bool is_program; // and no document, notes or untouched starter, which another file may replace
} NamedFile;

// Remarks on any choice between programs.
NamedFile by_name_find(const Sheet *sheet, const Exercise *exercise, const WorkFiles *files,
                       Remarks *remarks);
// Whether it is the student's own, and is not named for any exercise.
bool by_name_is_unnamed(const Sheet *sheet, const WorkFile *file);

#endif
