// What a student is told. It speaks of a hidden case only by counting it.
#ifndef RMKIT_REPORT_FEEDBACK_H
#define RMKIT_REPORT_FEEDBACK_H

#include "course/student.h"

// Sets the answer's `scope` and `feedback`, while it still has its program.
void feedback_describe(const Exercise *exercise, Answer *answer);
// "failed, 1.5 of 4 points" and the lines below that.
void feedback_add_answer(const Exercise *exercise, const Answer *answer, Buffer *out);
// Those of the remarks that the answers do not tell, one line each.
void feedback_add_remarks(const Student *student, Buffer *out);
void feedback_add_whole(const Sheet *sheet, const Student *student, Buffer *out);

#endif
