// From the uploads of a download, once they are read, to its students.
#ifndef RMKIT_COURSE_ENROLMENT_H
#define RMKIT_COURSE_ENROLMENT_H

#include "course/download.h"
#include "course/student.h"

// They are in the order of their names, and borrow the uploads. Texts that hold several programs
// are taken apart on the way.
Students enrolment_find_students(Download *download, const Sheet *sheet);

#endif
