// Collects what may explain a submission's mark, apart from its runs.
#ifndef RMKIT_JUDGE_REMARKS_H
#define RMKIT_JUDGE_REMARKS_H

#include "judge/grading.h"
#include "load/load.h"

// From loading it. This sets its problem if it has no program, and frees the diagnostics.
void remarks_take(Submission *submission, const LoadOptions *load, Diagnostics *diagnostics);
// Once its cases are known: inputs and results that are in registers which it never names.
void remarks_on_cases(Submission *submission);

#endif
