// How a class did, and whose work the teacher should look at.
#ifndef RMKIT_REPORT_CLASS_SUMMARY_H
#define RMKIT_REPORT_CLASS_SUMMARY_H

#include "report/class_marks.h"

void class_summary_add(const ClassMarks *marks, Buffer *out);
// The fields "exercises" and "strays".
void class_summary_add_json(const ClassMarks *marks, Buffer *out);

#endif
