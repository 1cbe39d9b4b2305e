// Remarks on a student's answers, and on what they handed in that has had no part in them.
#ifndef RMKIT_COURSE_REVIEW_H
#define RMKIT_COURSE_REVIEW_H

#include "course/student.h"

// The answers still have their programs. `is_open` says for each exercise that it has found none.
void review_marks(const Sheet *sheet, Student *student, const WorkFiles *files,
                  const bool *is_open);

#endif
