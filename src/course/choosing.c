#include "course/choosing.h"

#include "course/answer_loading.h"
#include "course/by_name.h"
#include "course/review.h"
#include "text/documents.h"

#include <string.h>

// Each is run on every open exercise, so their number bounds a student's share of the work.
enum { MOST_UNNAMED = 12 };

typedef VECTOR(const WorkFile *) FileList;

typedef struct {
    const Sheet *sheet;
    Student *student;
    const Limits *limits;
    WorkFiles files;  // borrowed from the uploads
    bool *is_open;    // for each exercise: it has no program yet
    FileList unnamed; // what might be a program for one of those, the likeliest first
} Chooser;

static const Exercise *exercise_at(const Chooser *chooser, size_t index) {
    return &chooser->sheet->exercises.items[index];
}

static Answer *judge(const Chooser *chooser, size_t index, const WorkFile *file) {
    return answer_judge(exercise_at(chooser, index), file, &chooser->files, chooser->limits);
}

// True if some exercise stays open.
static bool answer_by_name(Chooser *chooser) {
    bool is_any_open = false;
    for (size_t i = 0; i < chooser->sheet->exercises.count; i++) {
        const Exercise *exercise = exercise_at(chooser, i);
        const NamedFile named =
            by_name_find(chooser->sheet, exercise, &chooser->files, &chooser->student->remarks);
        Answer *answer = named.file ? judge(chooser, i, named.file) : answer_missing(exercise);
        PUSH(chooser->student->answers, answer);
        chooser->is_open[i] = !named.is_program && answer->status != ANSWER_PASSED;
        is_any_open |= chooser->is_open[i];
    }
    return is_any_open;
}

static bool is_meant_as_program(const WorkFile *file) {
    return file->is_typed || machines_for_file(machines_built_in(), file->name);
}

static bool goes_before(const WorkFile *a, const WorkFile *b) {
    if (is_meant_as_program(a) != is_meant_as_program(b))
        return is_meant_as_program(a);
    return work_file_compare_age(a, 0, b, 0) > 0;
}

static bool is_superseded(const Chooser *chooser, const WorkFile *file) {
    FOR_EACH (other, chooser->files)
        if (other->attempt > file->attempt && strcmp(other->name, file->name) == 0)
            return true;
    return false;
}

// A program in a Markdown text is more often an example than an answer.
static void list_unnamed(Chooser *chooser) {
    FileList *list = &chooser->unnamed;
    FOR_EACH (file, chooser->files) {
        if (file->problem || name_is_markdown(file->name) ||
            !by_name_is_unnamed(chooser->sheet, file) || is_superseded(chooser, file))
            continue;
        PUSH(*list, file);
        for (size_t i = list->count - 1; i && goes_before(file, list->items[i - 1]); i--) {
            list->items[i] = list->items[i - 1];
            list->items[i - 1] = file;
        }
        list->count = MIN(list->count, MOST_UNNAMED);
    }
}

static void adopt(Chooser *chooser, size_t index, Answer *answer, const char *why) {
    answer_free(chooser->student->answers.items[index]);
    chooser->student->answers.items[index] = answer;
    chooser->is_open[index] = false;
    remark_on(&chooser->student->remarks, CONCERN_CHOICE, "%s: %s is taken for it, %s",
              exercise_at(chooser, index)->name, answer->submission.path, why);
}

static void try_on_open_exercises(Chooser *chooser, const WorkFile *file) {
    Answer *passing = NULL;
    size_t index = 0;
    size_t passes = 0;
    for (size_t i = 0; i < chooser->sheet->exercises.count; i++) {
        Answer *answer = chooser->is_open[i] ? judge(chooser, i, file) : NULL;
        if (answer && answer->status == ANSWER_PASSED && ++passes == 1) {
            passing = answer;
            index = i;
        } else {
            answer_free(answer);
        }
    }
    if (passes == 1) {
        adopt(chooser, index, passing,
              file->is_handed_out ? "since it passes, but most of the class has the same file"
                                  : "since it passes");
        return;
    }
    if (passes)
        remark_on(&chooser->student->remarks, CONCERN_CHOICE,
                  "%s passes %zu missing exercises, and so counts for none", file->name, passes);
    answer_free(passing);
}

// No program passes, so the likeliest is taken that is no helper of another, and no example.
static void take_for_only_exercise(Chooser *chooser) {
    const FileList *list = &chooser->unnamed;
    const Exercise *exercise = exercise_at(chooser, 0);
    bool is_helper[MOST_UNNAMED] = {0};
    for (size_t i = 0; i < list->count; i++) {
        Answer *trial = answer_missing(exercise);
        answer_load(trial, exercise, list->items[i], &chooser->files);
        for (size_t k = 0; k < list->count; k++)
            is_helper[k] |= answer_calls(trial, list->items[k]);
        answer_free(trial);
    }
    for (size_t i = 0; i < list->count; i++) {
        const WorkFile *file = list->items[i];
        const bool is_program = machines_for_file(machines_built_in(), file->name) ||
                                answer_looks_like_program(exercise, file);
        if (is_program && !is_helper[i] && !file->is_handed_out &&
            !answer_is_blank(exercise, file)) {
            adopt(chooser, 0, judge(chooser, 0, file), "the only exercise");
            return;
        }
    }
}

// The answer may well be in there.
static void blame_archive(const Chooser *chooser, Answer *answer) {
    FOR_EACH (file, chooser->files) {
        if (!file->hides_files || answer->submission.path)
            continue;
        answer->status = ANSWER_UNREADABLE;
        answer->submission.path = memory_copy_text(file->name);
        answer->reason = text_format("it %s", file->problem);
    }
}

void choosing_mark(const Sheet *sheet, Student *student, const Limits *limits) {
    const size_t count = sheet->exercises.count;
    Chooser chooser = {sheet, student, limits, .is_open = NEW_ARRAY(bool, count)};
    FOR_EACH (upload, student->uploads)
        FOR_EACH (file, (*upload)->files)
            PUSH(chooser.files, *file);
    if (answer_by_name(&chooser))
        list_unnamed(&chooser);
    FOR_EACH (file, chooser.unnamed)
        try_on_open_exercises(&chooser, *file);
    if (count == 1 && chooser.is_open[0])
        take_for_only_exercise(&chooser);
    review_marks(sheet, student, &chooser.files, chooser.is_open);
    for (size_t i = 0; i < count; i++) {
        answer_add_hints(exercise_at(&chooser, i), student->answers.items[i], limits);
        blame_archive(&chooser, student->answers.items[i]);
    }
    free(chooser.files.items);
    free(chooser.is_open);
    free((void *)chooser.unnamed.items);
}
