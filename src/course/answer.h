// One file, marked as the answer to one exercise.
#ifndef RMKIT_COURSE_ANSWER_H
#define RMKIT_COURSE_ANSWER_H

#include "course/exercise.h"
#include "judge/grading.h"

typedef enum {
    ANSWER_PASSED,
    ANSWER_FAILED,
    ANSWER_BREAKS_RULES,
    ANSWER_UNREADABLE,
    ANSWER_MISSING,
    ANSWER_UNDECIDED, // nothing is wrong with it so far, but some case reached a limit
    ANSWER_STATUS_COUNT
} AnswerStatus;

// It must not move, since its submission may point into itself.
typedef struct {
    AnswerStatus status;
    Points points;
    char *reason; // why it has no points without having failed; otherwise NULL
    // Its `path` is the file's name, or NULL without a file. It has grades if the answer has
    // passed, failed or is undecided.
    Submission submission;
    // These are for when its program has been let go, and may be NULL.
    char *scope;    // of its proof
    char *feedback; // lines for its author
} Answer;

// For an exercise that has no file.
Answer *answer_missing(const Exercise *exercise);
// Reads, runs and proves the file. `own` are its author's files, and the limits are for all its
// cases.
Answer *answer_judge(const Exercise *exercise, const WorkFile *file, const WorkFiles *own,
                     const Limits *limits);
// Looks for what a failing one does compute, and for a usual slip.
void answer_add_hints(const Exercise *exercise, Answer *answer, const Limits *limits);
// Whether its program calls that file.
bool answer_calls(const Answer *answer, const WorkFile *file);
// "passed", "breaks-rules" and so on.
const char *answer_status_name(AnswerStatus status);
// It may be NULL.
void answer_free(Answer *answer);

#endif
