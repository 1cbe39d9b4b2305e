// One row of the marks.
#ifndef RMKIT_COURSE_STUDENT_H
#define RMKIT_COURSE_STUDENT_H

#include "course/answer.h"
#include "course/upload.h"

typedef struct {
    char *name;
    char *id;    // may be NULL
    char *email; // likewise; only for finding them on a roster
    size_t row;  // on the roster, or SIZE_MAX
    // Usually one. A team's is shared, and nobody has any who handed in nothing.
    VECTOR(const Upload *) uploads;
    Remarks remarks;
    VECTOR(Answer *) answers; // one for each exercise, once they are marked
} Student;

typedef VECTOR(Student) Students;

Student student_new(const char *name, const char *id);
// Their remarks become the student's.
void student_add_upload(Student *student, const Upload *upload);
// Takes the other's uploads and remarks too.
void student_join(Student *student, const Student *other);
bool student_has_files(const Student *student);
Points student_total(const Student *student);
bool student_has_concern(const Student *student, Concern concern);
// Whether any of their remarks has a concern.
bool student_needs_look(const Student *student);
void students_free(Students *students);

#endif
