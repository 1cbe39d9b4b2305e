#include "service/classes.h"

#include "course/choosing.h"
#include "course/enrolment.h"
#include "course/matching.h"
#include "report/feedback.h"
#include "text/documents.h"

// Beyond this, more effort is only more work.
enum { MOST_MEMORY_EFFORT = 256 };

typedef struct {
    ClassMarks *marks;
    Limits limits;
} Marker;

// Programs are let go at once, so that only as many are in memory as there are threads.
static void mark_student(void *context, size_t index) {
    const Marker *marker = context;
    const Sheet *sheet = marker->marks->sheet;
    Student *student = &marker->marks->students.items[index];
    choosing_mark(sheet, student, &marker->limits);
    for (size_t i = 0; i < sheet->exercises.count; i++) {
        Answer *answer = student->answers.items[i];
        feedback_describe(&sheet->exercises.items[i], answer);
        program_free(answer->submission.loaded);
        answer->submission.loaded = NULL;
        answer->submission.program = NULL;
    }
}

static void reveal(Sheet *sheet) {
    FOR_EACH (exercise, sheet->exercises)
        FOR_EACH (item, exercise->cases)
            item->is_hidden = false;
}

bool service_load_roster(FileText file, Roster *roster, Messages *messages) {
    const char *document = document_if_not_text(file.name, file.bytes, file.length);
    *roster = (Roster){0};
    if (document)
        return messages_refuse(messages, "%s is %s; save it as CSV, and give that to --roster",
                               file.name, document);
    Diagnostics diagnostics = {0};
    const bool is_read = roster_read(roster, file.name, file.bytes, file.length, &diagnostics);
    messages_take(messages, &diagnostics);
    return is_read;
}

static bool fills_in_roster(Format format) {
    return format == FORMAT_MOODLE || format == FORMAT_CANVAS;
}

static bool find_gradebook(const ClassRequest *request, Gradebook *book, Messages *messages) {
    const Site site = request->format == FORMAT_MOODLE ? SITE_MOODLE : SITE_CANVAS;
    if (request->columns.comment && request->format != FORMAT_MOODLE)
        return messages_refuse(messages, "--comment-column is for --format moodle");
    if (!fills_in_roster(request->format))
        return true;
    if (!request->roster || request->roster->site != site)
        return messages_refuse(
            messages, "this format fills in %s; give that to --roster",
            site == SITE_MOODLE
                ? "Moodle's grading worksheet, whose rows start like 'Participant 101'"
                : "Canvas's gradebook, with the columns Student, ID and Section");
    Diagnostics diagnostics = {0};
    book->roster = request->roster;
    const bool is_found = gradebook_find(book, request->columns, request->sheet->title,
                                         sheet_points(request->sheet), &diagnostics);
    messages_take(messages, &diagnostics);
    return is_found;
}

// Moodle numbers its participants anew for each assignment, so another's worksheet fits nobody, and
// would give everybody 0.
static bool find_students(const ClassRequest *request, ClassMarks *marks, Messages *messages) {
    Download *download = request->download;
    marks->students = enrolment_find_students(download, request->sheet);
    if (!marks->students.count)
        return messages_refuse(messages,
                               "no student's work was found in %s; if it is all one "
                               "student's, --student NAME says so",
                               download->name);
    if (download->is_whole)
        messages_note(messages, "%s is taken for the work of one student", download->name);
    const bool is_matched = !request->roster || matching_apply(request->roster, &marks->students);
    if (!is_matched && fills_in_roster(request->format))
        return messages_refuse(messages,
                               "nobody in %s is found on %s; is it for another assignment?",
                               download->name, request->roster->source->name);
    if (request->format == FORMAT_GRADESCOPE && marks->students.count != 1)
        return messages_refuse(messages,
                               "Gradescope's results are for one student, but here are %zu; "
                               "--student NAME says that all the files are one student's",
                               marks->students.count);
    return true;
}

// What an upload of the filled-in roster would change or leave out, beyond empty cells.
static void note_effects(const ClassMarks *marks, Messages *messages) {
    const Gradebook *book = &marks->gradebook;
    size_t replaced = 0;
    size_t kept = 0;
    FOR_EACH (student, marks->students) {
        if (student->row == SIZE_MAX) {
            char *total = points_text(student_total(student));
            messages_note(messages, "%s is not on the roster, so their total of %s is left out",
                          student->name, total);
            free(total);
            continue;
        }
        const Row *row = &book->roster->rows.items[student->row];
        if (gradebook_keeps(book, student->row, student_has_files(student)))
            kept++;
        else
            replaced += *row_text(row, book->grade) || *row_text(row, book->comment);
    }
    if (replaced)
        messages_note(messages, "an earlier grade or comment is replaced for %zu student%s",
                      replaced, text_plural(replaced));
    if (kept)
        messages_note(messages, "the grade stays for %zu who handed in nothing or %s excused", kept,
                      kept == 1 ? "is" : "are");
}

// As for a question whose answer is nearly always no.
static void note_easy_points(const Exercise *exercise, Messages *messages) {
    Names counts = {0};
    const char *commonest = NULL;
    size_t most = 0;
    FOR_EACH (item, exercise->cases) {
        const bool is_verdict = !item->expected && item->checks.count == 1 && case_verdict(item);
        const char *answer = is_verdict ? case_verdict(item) : item->expected;
        const size_t count = answer ? names_count_in(&counts, answer) : 0;
        if (count > most && (is_verdict || !item->checks.count))
            commonest = answer;
        most = MAX(most, count);
    }
    if (commonest && !exercise->is_all_or_nothing && counts.entries.count > 1 &&
        4 * most >= 3 * exercise->cases.count)
        messages_note(
            messages,
            "%s: always giving %.40s passes %zu of the %zu cases; 'scoring: all-or-nothing' "
            "gives that no points",
            exercise->name, commonest, most, exercise->cases.count);
    names_free(&counts);
}

bool service_mark_class(const ClassRequest *request, ClassMarks *marks, Messages *messages) {
    *marks = (ClassMarks){request->sheet, request->download, .roster = request->roster};
    if (!find_gradebook(request, &marks->gradebook, messages) ||
        !find_students(request, marks, messages))
        return false;
    FOR_EACH (exercise, request->sheet->exercises)
        note_easy_points(exercise, messages);
    if (request->reveals)
        reveal(request->sheet);
    Marker marker = {marks, service_usual_limits(TASK_SHEET)};
    marker.limits.work *= (Work)MAX(request->effort, 1);
    marker.limits.memory *= MIN(MAX(request->effort, 1), MOST_MEMORY_EFFORT);
    marker.limits.interrupt = request->batch.limits.interrupt;
    batch_run(&request->batch, marks->students.count, mark_student, &marker);
    if (fills_in_roster(request->format))
        note_effects(marks, messages);
    return true;
}

void class_marks_free(ClassMarks *marks) {
    students_free(&marks->students);
}
