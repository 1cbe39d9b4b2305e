// Marks programs against cases.
#ifndef RMKIT_JUDGE_GRADING_H
#define RMKIT_JUDGE_GRADING_H

#include "run/batch.h"
#include "run/evaluate.h"

typedef enum {
    VERDICT_PASSED,
    VERDICT_WRONG,
    VERDICT_NEVER_HALTS,
    VERDICT_LIMIT,
    VERDICT_FAULT,
    VERDICT_COUNT
} Verdict;

// Numbers are kept as text, shortened if they are enormous, so that no program can hoard memory.
typedef struct {
    Verdict verdict;
    char *actual; // the result, or NULL without one
    char *steps;
    char *reason; // why there is no result
} Grade;

typedef struct {
    char *path;
    Program *program;   // NULL if it could not be read
    char *problem;      // why it has no grades; otherwise NULL
    Strings warnings;   // from reading it, which may explain its grades
    const Cases *cases; // borrowed
    Grade *grades;      // one for each case
    size_t counts[VERDICT_COUNT];
} Submission;

typedef VECTOR(Submission) Submissions;

// Grades each submission that has no problem.
void grading_run(Submissions *submissions, const Batch *batch);
// Replaces each case's expected result with the reference's. Explains a false result in `why`.
bool grading_ask_reference(Cases *cases, const Program *reference, const Batch *batch, Buffer *why);
bool submission_has_passed(const Submission *submission);
// "passed", "wrong", "never-halts", "limit" or "fault".
const char *verdict_name(Verdict verdict);
void submissions_free(Submissions *submissions);

#endif
