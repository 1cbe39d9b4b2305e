#include "course/choosing.h"

#include "course/answer_loading.h"
#include "course/by_name.h"
#include "course/hand_in.h"
#include "text/documents.h"

#include <string.h>

// Each is run on every open exercise, so their number bounds a student's share of the work.
enum { MOST_UNNAMED = 12, MOST_LISTED = 3 };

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

// Whether it is the student's own, and is not named for an exercise.
static bool is_unnamed(const Chooser *chooser, const WorkFile *file) {
    if (file->is_typed)
        return true;
    if (sheet_find_exercise(chooser->sheet, file->name) || work_file_is_spare(file->name) ||
        hand_in_is_handout(chooser->sheet, file))
        return false;
    FOR_EACH (exercise, chooser->sheet->exercises)
        FOR_EACH (given, exercise->rules.library)
            if (work_files_agree(given, file))
                return false;
    return true;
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
        if (file->problem || name_is_markdown(file->name) || !is_unnamed(chooser, file) ||
            is_superseded(chooser, file))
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
        trial->submission.path = memory_copy_text(list->items[i]->name);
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

static bool is_used(const Chooser *chooser, const WorkFile *file) {
    FOR_EACH (answer, chooser->student->answers) {
        const char *path = (*answer)->submission.path;
        if ((path && strcmp(path, file->name) == 0) || answer_calls(*answer, file))
            return true;
    }
    return false;
}

// With every exercise answered, a report or a note is of no concern, but a typed program still is.
static bool may_be_answer(const Chooser *chooser, const WorkFile *file) {
    for (size_t i = 0; i < chooser->sheet->exercises.count; i++)
        if (chooser->is_open[i] ||
            (file->is_typed && answer_looks_like_program(exercise_at(chooser, i), file)))
            return true;
    return false;
}

static void remark_on_unused(Chooser *chooser) {
    Remarks *remarks = &chooser->student->remarks;
    Buffer list = {0};
    size_t count = 0;
    FOR_EACH (file, chooser->files) {
        if (file->hides_files) {
            remark_on(remarks, CONCERN_UNREAD, "%s %s", file->name, file->problem);
        } else if (!file->is_handed_out && may_be_answer(chooser, file) &&
                   !is_used(chooser, file) && is_unnamed(chooser, file) && ++count <= MOST_LISTED) {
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
    for (size_t i = 0; i < count; i++) {
        Answer *answer = student->answers.items[i];
        answer_add_hints(exercise_at(&chooser, i), answer, limits);
        if (chooser.files.count)
            remark_on_answer(exercise_at(&chooser, i), answer, &student->remarks);
        blame_archive(&chooser, answer);
    }
    if (!chooser.files.count)
        remark_on(&student->remarks, CONCERN_NONE, "nothing was handed in");
    remark_on_unused(&chooser);
    free(chooser.files.items);
    free(chooser.is_open);
    free((void *)chooser.unnamed.items);
}
