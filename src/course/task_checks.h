// Finds tasks that no answer could meet: a case that contradicts the function, a negative value for
// a machine of natural numbers, and the like. The exercise's number of inputs must be settled.
#ifndef RMKIT_COURSE_TASK_CHECKS_H
#define RMKIT_COURSE_TASK_CHECKS_H

#include "course/exercise.h"

// The stated cases against the task and each other, and the reference against its own cases.
void task_check_stated(const Exercise *exercise, const Limits *limits, Diagnostics *diagnostics);

// Start it as {exercise, diagnostics}.
typedef struct {
    const Exercise *exercise;
    Diagnostics *diagnostics;
    bool has_failed, has_warned; // each is reported once, for the smallest inputs
} TaskCheck;

// For what the task gives for the inputs of one of the usual cases.
void task_check_answer(TaskCheck *check, const Case *item, const Outcome *outcome);
// After those are added: a reference with tapes against all the cases.
void task_check_on_tapes(TaskCheck *check, const Limits *limits);
// After those, as far as a proof can tell.
void task_check_all_inputs(TaskCheck *check, const Limits *limits);

#endif
