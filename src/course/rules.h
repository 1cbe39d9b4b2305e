// Whether an answer keeps to the rules of its exercise. Each breach is a text that the caller
// frees.
#ifndef RMKIT_COURSE_RULES_H
#define RMKIT_COURSE_RULES_H

#include "course/exercise.h"
#include "judge/grading.h"

// Whether every program that keeps to them halts.
bool rules_force_halting(const Rules *rules);
// The first breach that shows in the code, or NULL. The library's programs are exempt.
char *rules_judge_code(const Exercise *exercise, const Program *program);
// The same for the runs of a graded answer. It names no hidden case.
char *rules_judge_steps(const Rules *rules, const Submission *submission);

#endif
