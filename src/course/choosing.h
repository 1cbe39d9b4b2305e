// Which of a student's files answers which exercise.
//
// A file's name decides. Only an exercise that has no program by name looks among the other files,
// and then the student's remarks say so.
#ifndef RMKIT_COURSE_CHOOSING_H
#define RMKIT_COURSE_CHOOSING_H

#include "course/student.h"

// Fills in the student's answers, with their hints, and adds to their remarks.
void choosing_mark(const Sheet *sheet, Student *student, const Limits *limits);

#endif
