// The teacher's own texts, which come back with a student's work. Their examples earn nothing.
#ifndef RMKIT_COURSE_HANDOUTS_H
#define RMKIT_COURSE_HANDOUTS_H

#include "course/upload.h"

// Sets `is_shared` and `is_handed_out` for all their files.
void handouts_find_shared(Uploads *uploads);
// Whether the file is a README, a copy of the sheet, or a document that most of the class has.
bool handouts_include(const Sheet *sheet, const WorkFile *file);
// For such a file: whether the student may have written an answer into it.
bool handouts_may_hold_answer(const Sheet *sheet, const WorkFile *file);

#endif
