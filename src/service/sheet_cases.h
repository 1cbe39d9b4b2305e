// Inside the service: an exercise's cases, once its files are read.
#ifndef RMKIT_SERVICE_SHEET_CASES_H
#define RMKIT_SERVICE_SHEET_CASES_H

#include "course/exercise.h"

// Settles the number of inputs, checks the stated cases and the task against each other, and adds
// the usual cases. The limits are those of one answer.
void sheet_cases_complete(Exercise *exercise, const Limits *limits, Diagnostics *diagnostics);

#endif
