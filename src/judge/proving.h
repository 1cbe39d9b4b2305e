// Goes on from the cases of a marking to all inputs.
#ifndef RMKIT_JUDGE_PROVING_H
#define RMKIT_JUDGE_PROVING_H

#include "judge/grading.h"

// For graded submissions. If one has passed and is refuted, the counterexample becomes one more
// case. `signature` is the teacher's, and each submission has its own, which may have more inputs.
// Nothing is proved unless it holds for those too, but they never cost a mark.
void proving_run(Submissions *submissions, Subject reference, const Signature *signature,
                 const Batch *batch);
// Sets `function` for those that fail.
void proving_describe(Submissions *submissions, size_t arity, const Batch *batch);

#endif
