// The names of files of feedback. Whatever a student is called, theirs is one plain name of its
// own.
#ifndef RMKIT_REPORT_FEEDBACK_NAMES_H
#define RMKIT_REPORT_FEEDBACK_NAMES_H

#include "course/student.h"

// One name for a whole path, with ".txt" added, which differs from those taken even where case is
// ignored. The caller frees it.
char *feedback_claim_name(const char *path, Names *taken);
// `is_on_moodle` says that the roster is Moodle's. For Moodle it is in a folder like the download's
// own, so that the site takes it back. A team gets one file, and the result is NULL for its later
// members.
char *feedback_claim_path(const Student *student, bool is_on_moodle, Names *taken);

#endif
