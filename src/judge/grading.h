// Marks programs against cases.
#ifndef RMKIT_JUDGE_GRADING_H
#define RMKIT_JUDGE_GRADING_H

#include "explain/equivalence.h"
#include "explain/signature.h"
#include "judge/demands.h"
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
    char *actual; // the result and the checked registers, or NULL without any
    char *steps;
    char *code_steps;  // on tapes, as in Outcome; otherwise NULL
    char *reason;      // why there is no result
    bool is_no_number; // the result is that of a tape that should be a number in unary, and is not
} Grade;

typedef struct {
    char *path;
    const Program *program; // NULL if it could not be read
    Program *loaded;        // the same, unless the program is borrowed
    bool is_undecided;      // it was graded, but the grades cannot be relied on
    char *problem;          // why it has no grades; otherwise NULL
    Strings warnings;       // which may explain its grades, one line each
    char *diagnostics;      // the same and its errors, with carets and hints; may be NULL
    char *slip;             // a usual mistake that explains all its failures; may be NULL
    const Cases *cases;     // borrowed
    Grade *grades;          // one for each case
    size_t counts[VERDICT_COUNT];
    Equivalence equivalence; // to the reference or the formula
    Signature signature;     // that this is about; its names are borrowed
    char *caveat;            // a sentence on what it leaves open; may be NULL
    Strings counterexample;
    Cases own_cases; // the shared ones, borrowed, and then the counterexample
    char *function;  // what a failing program does compute; may be NULL
} Submission;

typedef VECTOR(Submission) Submissions;

// Grades each submission that has no problem.
void grading_run(Submissions *submissions, const Batch *batch);
// Grades one, on this thread. The work of the limits is for all its cases together: each may take a
// share of what is left, so that a few slow ones do not starve the rest.
void grading_run_within(Submission *submission, const Limits *limits);
// For one case, with these inputs in place of its own.
Grade grading_grade(const Program *program, const Case *item, const Strings *inputs,
                    const Limits *limits, Pace pace);
void grade_free(Grade *grade);
// False, explained in `why`, if the reference fails one of its own cases.
bool grading_check_reference(const Program *reference, const Batch *batch, Buffer *why);
// The cases after the first `given` get what the reference demands. `why` is left empty unless it
// has no answer for one.
Demand grading_ask_reference(Cases *cases, size_t given, Subject reference, Answers answers,
                             const Batch *batch, Buffer *why);
// What the reference does instead of what the case expects, such as "gives 4"; the caller frees it.
// NULL if they agree, or if that cannot be told: registers that a case names are a submission's.
char *grading_find_contradiction(const Case *item, Subject reference, const Limits *limits);
// Its cases must be the shared ones, or no longer be used.
void submission_drop_grades(Submission *submission);
// Drops its grades and its proof. `cases` are the shared ones, and it takes over `problem`.
void submission_withhold(Submission *submission, const Cases *cases, char *problem);
bool submission_has_passed(const Submission *submission);
// Whether a case shows it to be wrong. One that reached a limit does not.
bool submission_is_wrong(const Submission *submission);
bool submission_fails(const Submission *submission, size_t index);
// How many cases it has grades for: all or none.
size_t submission_graded(const Submission *submission);
// "passed", "failed", "unreadable", "no-cases" or "undecided".
const char *submission_status(const Submission *submission);
// The weight of the cases that it passes, or of all its cases.
double submission_score(const Submission *submission, bool of_all);
// Fills `indexes` with up to `most` failed cases, smallest inputs first, and counts them.
size_t submission_smallest_failures(const Submission *submission, size_t *indexes, size_t most);
// A graded submission without its hidden cases. It borrows all else, and must not move.
typedef struct {
    Submission submission;
    Cases cases;
} Shown;

void submission_show(const Submission *submission, Shown *shown);
void shown_free(Shown *shown);

// "passed", "wrong", "never-halts", "limit" or "fault".
const char *verdict_name(Verdict verdict);
void submission_free(Submission *submission);
void submissions_free(Submissions *submissions);

#endif
