#include "course/review.h"

#include "course/answer_loading.h"
#include "course/by_name.h"
#include "course/callable.h"
#include "course/handouts.h"

#include <string.h>

enum { MOST_LISTED = 3 };

typedef struct {
    const Sheet *sheet;
    Student *student;
    const WorkFiles *files;
    const bool *is_open;
} Review;

static void remark_on_answer(const Exercise *exercise, const Answer *answer, Remarks *remarks) {
    const char *name = exercise->name;
    const char *path = answer->submission.path;
    const size_t open = answer->submission.counts[VERDICT_LIMIT];
    const size_t before = remarks->count;
    if (answer->status == ANSWER_BREAKS_RULES)
        remark_on(remarks, CONCERN_NONE, "%s: %s breaks a rule: %s", name, path, answer->reason);
    else if (answer->status == ANSWER_UNREADABLE)
        remark_on(remarks, CONCERN_UNREAD, "%s: %s cannot be read: %s", name, path, answer->reason);
    else if (answer->status == ANSWER_MISSING && path)
        remark_on(remarks, CONCERN_NONE, "%s: %s does not count: %s", name, path, answer->reason);
    else if (answer->status == ANSWER_MISSING)
        remark_on(remarks, CONCERN_NONE, "%s: missing", name);
    else if (answer->status == ANSWER_UNDECIDED || (open && !exercise->is_all_or_nothing))
        remark_on(remarks, CONCERN_UNDECIDED, "%s: undecided in %zu case%s, for reaching a limit",
                  name, open, text_plural(open));
    if (remarks->count > before)
        LAST(*remarks).is_on_answer = true;
}

// One remark for an answer is enough to have it looked at.
static bool remark_on_calls(const Review *review, const Exercise *exercise, const Program *caller) {
    const Callable callable = {&exercise->rules, review->files};
    Names seen = {0};
    const Call *doubtful = NULL;
    FOR_EACH (call, caller->calls) {
        const char *path = call->callee->source->name;
        const bool is_own_file = call->callee->is_bound && strcmp(path, caller->source->name) != 0;
        if (is_own_file && !doubtful && names_count_in(&seen, call->name) == 1 &&
            callable_has_rival(&callable, call->name, caller->source->name))
            doubtful = call;
    }
    if (doubtful)
        remark_on(&review->student->remarks, CONCERN_CHOICE,
                  "%s: of several files for '%s', %s is called", exercise->name, doubtful->name,
                  doubtful->callee->source->name);
    names_free(&seen);
    return doubtful != NULL;
}

static void remark_on_callees(const Review *review, const Exercise *exercise,
                              const Program *program) {
    bool has_remarked = remark_on_calls(review, exercise, program);
    for (size_t i = 0; i < program->callees.count && !has_remarked; i++)
        has_remarked = remark_on_calls(review, exercise, program->callees.items[i]);
}

static bool is_used(const Review *review, const WorkFile *file) {
    FOR_EACH (answer, review->student->answers) {
        const char *path = (*answer)->submission.path;
        if ((path && strcmp(path, file->name) == 0) || answer_calls(*answer, file))
            return true;
    }
    return false;
}

// Where an exercise has no program, anything may be its answer. Where it has one that does not
// pass, another program may be the better version.
static bool may_be_answer(const Review *review, const WorkFile *file) {
    const Sheet *sheet = review->sheet;
    const bool is_handout = handouts_include(sheet, file);
    if (!is_handout && (file->is_handed_out || !by_name_is_unnamed(sheet, file)))
        return false;
    const bool has_extension = machines_for_file(machines_built_in(), file->name) != NULL;
    for (size_t i = 0; i < sheet->exercises.count; i++) {
        if (review->student->answers.items[i]->status == ANSWER_PASSED)
            continue;
        if (is_handout)
            return handouts_may_hold_answer(sheet, file);
        if (review->is_open[i] || has_extension ||
            answer_looks_like_program(&sheet->exercises.items[i], file))
            return true;
    }
    return false;
}

static void remark_on_unused(const Review *review) {
    Remarks *remarks = &review->student->remarks;
    Buffer list = {0};
    size_t count = 0;
    FOR_EACH (file, *review->files) {
        if (file->hides_files) {
            remark_on(remarks, CONCERN_UNREAD, "%s %s", file->name, file->problem);
        } else if (!is_used(review, file) && may_be_answer(review, file) &&
                   ++count <= MOST_LISTED) {
            buffer_format(&list, "%s%s", list.length ? ", " : "", file->name);
            if (file->problem)
                buffer_format(&list, " (it %s)", file->problem);
        }
    }
    if (count > MOST_LISTED)
        buffer_format(&list, " and %zu more", count - MOST_LISTED);
    if (count)
        remark_on(remarks, CONCERN_UNREAD, "not marked: %s", list.data);
    buffer_free(&list);
}

void review_marks(const Sheet *sheet, Student *student, const WorkFiles *files,
                  const bool *is_open) {
    const Review review = {sheet, student, files, is_open};
    if (!files->count) {
        remark_on(&student->remarks, CONCERN_NONE, "nothing was handed in");
        return;
    }
    for (size_t i = 0; i < sheet->exercises.count; i++) {
        const Exercise *exercise = &sheet->exercises.items[i];
        const Answer *answer = student->answers.items[i];
        remark_on_answer(exercise, answer, &student->remarks);
        if (answer->submission.program)
            remark_on_callees(&review, exercise, answer->submission.program);
    }
    remark_on_unused(&review);
}
