// Goes on from the cases of a marking to all inputs.
#ifndef RMKIT_JUDGE_PROVING_H
#define RMKIT_JUDGE_PROVING_H

#include "judge/grading.h"

// For graded submissions. If one has passed and is refuted, the counterexample becomes one more
// case.
void proving_run(Submissions *submissions, Subject reference, size_t arity, const Batch *batch);
// Sets `function` for those that fail.
void proving_describe(Submissions *submissions, size_t arity, const Batch *batch);

#endif
