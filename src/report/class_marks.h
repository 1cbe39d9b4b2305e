// The reports on a class that has been marked by a sheet.
#ifndef RMKIT_REPORT_CLASS_MARKS_H
#define RMKIT_REPORT_CLASS_MARKS_H

#include "course/download.h"
#include "course/gradebook.h"
#include "course/student.h"
#include "report/table.h"

typedef struct {
    const Sheet *sheet;
    const Download *download;
    Students students;
    const Roster *roster; // may be NULL
    Gradebook gradebook;  // for the two formats that fill one in
} ClassMarks;

// In a table's format, as JSON, or for a site. Gradescope takes one student only.
void class_marks_write(const ClassMarks *marks, Format format, Writer writer);

// class_json.c
void class_json_write(const ClassMarks *marks, Writer writer);
void class_json_add_gradescope(const ClassMarks *marks, Buffer *out);
// class_gradebook.c
void class_gradebook_add(const ClassMarks *marks, Buffer *out);

#endif
