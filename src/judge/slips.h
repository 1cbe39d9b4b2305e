// Looks for one usual mistake that explains all of a submission's failures. No mark changes.
#ifndef RMKIT_JUDGE_SLIPS_H
#define RMKIT_JUDGE_SLIPS_H

#include "judge/grading.h"

// For graded submissions; sets the `slip` of those for which one is found.
void slips_find(Submissions *submissions, const Batch *batch);

// slip_patterns.c: such as "fails only when y = 0 in these cases", or NULL. The caller frees it.
char *slips_find_pattern(const Submission *submission);

#endif
