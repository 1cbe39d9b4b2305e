// The reports on a set of graded submissions.
#ifndef RMKIT_REPORT_MARKS_H
#define RMKIT_REPORT_MARKS_H

#include "judge/grading.h"
#include "report/table.h"

// `flags` are the options that a command needs to load a submission as it was marked.
void marks_write(const Submissions *submissions, Format format, const Strings *flags,
                 Writer writer);

#endif
