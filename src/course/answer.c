#include "course/answer.h"

#include "course/answer_loading.h"
#include "course/rules.h"
#include "judge/proving.h"
#include "judge/remarks.h"
#include "judge/slips.h"

#include <math.h>
#include <string.h>

// A proof, or a search for hints, gets this share of the work that the cases get.
enum { SHARE_OF_A_PROOF = 4 };

static Batch batch_for_proof(const Limits *limits) {
    return (Batch){limits_share_keeping_memory(limits, SHARE_OF_A_PROOF), PACE_ACCELERATED};
}

static bool is_covered_by_proof(const Exercise *exercise, const Case *item) {
    FOR_EACH (input, item->inputs)
        if (strchr(*input, '=') || **input == '-')
            return false;
    return !item->checks.count && !item->out && !exercise->rules.most_steps.count;
}

// What a proof covers is right, even where running it would take too long.
static void pass_proved_cases(const Exercise *exercise, Submission *submission) {
    for (size_t i = 0; i < submission->cases->count; i++) {
        Grade *grade = &submission->grades[i];
        if (grade->verdict != VERDICT_LIMIT ||
            !is_covered_by_proof(exercise, &submission->cases->items[i]))
            continue;
        free(grade->reason);
        grade->reason = memory_copy_text("it is right by the proof, and was not run to its end");
        grade->verdict = VERDICT_PASSED;
        submission->counts[VERDICT_LIMIT]--;
        submission->counts[VERDICT_PASSED]++;
    }
}

// Otherwise a machine that does nothing would pass for an adder.
static void fail_tapes_without_number(Submission *submission) {
    for (size_t i = 0; i < submission->cases->count; i++) {
        Grade *grade = &submission->grades[i];
        if (!grade->is_no_number || grade->verdict != VERDICT_PASSED)
            continue;
        free(grade->actual);
        grade->actual = memory_copy_text("a tape that is not one block of ones");
        grade->verdict = VERDICT_WRONG;
        submission->counts[VERDICT_PASSED]--;
        submission->counts[VERDICT_WRONG]++;
    }
}

// The signature is the sheet's, whatever else the program reads.
static void prove(const Exercise *exercise, Submission *submission, const Limits *limits) {
    const Subject task = exercise_task(exercise);
    const Signature signature = {.arity = exercise->arity, .firm = exercise->arity};
    const Batch batch = batch_for_proof(limits);
    if (!task.program && !task.formula)
        return;
    submission->signature = signature;
    proving_run(&(Submissions){submission, 1, 1}, task, &signature, &batch);
    if (submission->equivalence == EQUIVALENCE_PROVED)
        pass_proved_cases(exercise, submission);
}

static AnswerStatus find_status(const Submission *submission) {
    if (submission_has_passed(submission))
        return ANSWER_PASSED;
    const bool is_wrong =
        submission_is_wrong(submission) || submission->equivalence == EQUIVALENCE_REFUTED;
    return is_wrong ? ANSWER_FAILED : ANSWER_UNDECIDED;
}

// Weights such as 0.1 are not exact, so a share that should be whole may fall just short of it.
// Only a pass has full points, even if what fails weighs nothing.
static Points find_points(const Exercise *exercise, const Answer *answer) {
    if (answer->status == ANSWER_PASSED)
        return exercise->points;
    if (exercise->is_all_or_nothing || !exercise->points)
        return 0;
    const Submission *submission = &answer->submission;
    const double share = submission_score(submission, false) / submission_score(submission, true);
    const double points = floor((double)exercise->points * share * (1 + 1e-12));
    return points < (double)exercise->points ? (Points)points : exercise->points - 1;
}

Answer *answer_missing(const Exercise *exercise) {
    Answer *answer = NEW(Answer);
    *answer = (Answer){ANSWER_MISSING, .submission.cases = &exercise->cases};
    return answer;
}

Answer *answer_judge(const Exercise *exercise, const WorkFile *file, const WorkFiles *own,
                     const Limits *limits) {
    Answer *answer = answer_missing(exercise);
    Submission *submission = &answer->submission;
    if (!answer_load(answer, exercise, file, own))
        return answer;
    grading_run_within(submission, limits);
    answer->reason = rules_judge_steps(&exercise->rules, submission);
    if (answer->reason) {
        answer->status = ANSWER_BREAKS_RULES;
        submission_drop_grades(submission);
        return answer;
    }
    fail_tapes_without_number(submission);
    remarks_on_cases(submission);
    prove(exercise, submission, limits);
    answer->status = find_status(submission);
    answer->points = find_points(exercise, answer);
    return answer;
}

void answer_add_hints(const Exercise *exercise, Answer *answer, const Limits *limits) {
    Submissions one = {&answer->submission, 1, 1};
    const Batch batch = batch_for_proof(limits);
    if (answer->status != ANSWER_FAILED)
        return;
    proving_describe(&one, exercise->arity, &batch);
    slips_find(&one, &batch);
}

bool answer_calls(const Answer *answer, const WorkFile *file) {
    const Program *program = answer->submission.program;
    if (!program || strcmp(program->source->name, file->name) == 0)
        return false;
    FOR_EACH (callee, program->callees)
        if (strcmp((*callee)->source->name, file->name) == 0)
            return true;
    return false;
}

const char *answer_status_name(AnswerStatus status) {
    static const char *const names[ANSWER_STATUS_COUNT] = {"passed",     "failed",  "breaks-rules",
                                                           "unreadable", "missing", "undecided"};
    return names[status];
}

void answer_free(Answer *answer) {
    if (!answer)
        return;
    submission_free(&answer->submission);
    free(answer->reason);
    free(answer->scope);
    free(answer->feedback);
    free(answer);
}
