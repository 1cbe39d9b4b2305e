// The reports on a set of graded submissions.
#ifndef RMKIT_REPORT_MARKS_H
#define RMKIT_REPORT_MARKS_H

#include "judge/grading.h"
#include "report/table.h"

typedef struct {
    const Submissions *submissions;
    Strings flags;       // the options that a command needs to load a submission as it was marked
    const char *columns; // how those of the cases file were read; may be NULL
} Marks;

void marks_write(const Marks *marks, Format format, Writer writer);
// A text for the student.
void marks_add_feedback(const Marks *marks, const Submission *submission, Buffer *out);

// The formats, each in a file of its own.
void marks_write_table(const Marks *marks, Format format, Writer writer);
void marks_add_json(const Marks *marks, Buffer *out);
void marks_add_tap(const Marks *marks, Buffer *out);
void marks_add_junit(const Marks *marks, Buffer *out);

#endif
