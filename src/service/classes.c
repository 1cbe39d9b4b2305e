#include "service/classes.h"

#include "course/choosing.h"
#include "course/enrolment.h"
#include "report/feedback.h"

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

bool service_mark_class(const ClassRequest *request, ClassMarks *marks, Messages *messages) {
    Download *download = request->download;
    *marks =
        (ClassMarks){request->sheet, download, enrolment_find_students(download, request->sheet)};
    if (!marks->students.count)
        return messages_refuse(messages,
                               "no student's work was found in %s; if it is all one "
                               "student's, --student NAME says so",
                               download->name);
    if (download->is_whole)
        messages_note(messages, "%s is taken for the work of one student", download->name);
    if (request->reveals)
        reveal(request->sheet);
    Marker marker = {marks, service_usual_limits(TASK_SHEET)};
    marker.limits.work *= (Work)MAX(request->effort, 1);
    marker.limits.interrupt = request->batch.limits.interrupt;
    batch_run(&request->batch, marks->students.count, mark_student, &marker);
    return true;
}

void class_marks_free(ClassMarks *marks) {
    students_free(&marks->students);
}
