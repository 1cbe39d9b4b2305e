#include "report/case_text.h"
#include "report/class_summary.h"
#include "report/feedback.h"
#include "report/json.h"

#include <assert.h>

static void add_points(Buffer *out, const char *key, Points points) {
    json_real(out, key, (double)points / ONE_POINT);
}

static void add_answer(const Exercise *exercise, const Answer *answer, Buffer *out) {
    const Submission *submission = &answer->submission;
    json_open(out, NULL, '{');
    json_text(out, "exercise", exercise->name);
    json_text(out, "file", submission->path);
    json_text(out, "status", answer_status_name(answer->status));
    add_points(out, "points", answer->points);
    json_text(out, "proof", equivalence_name(submission->equivalence));
    json_open(out, "cases", '[');
    for (size_t i = 0; submission->grades && i < submission->cases->count; i++)
        case_text_add_json(submission, i, NULL, out);
    json_close(out, ']');
    json_text(out, "hint", submission->slip);
    json_text(out, "message", answer->reason);
    json_text(out, "function", submission->function);
    json_text(out, "scope", answer->scope);
    json_texts(out, "warnings", &submission->warnings);
    json_close(out, '}');
}

static void add_student(const Sheet *sheet, const Student *student, Buffer *out) {
    json_open(out, NULL, '{');
    json_text(out, "name", student->name);
    json_text(out, "id", student->id);
    add_points(out, "total", student_total(student));
    json_open(out, "remarks", '[');
    FOR_EACH (remark, student->remarks)
        json_text(out, NULL, remark->text);
    json_close(out, ']');
    json_open(out, "exercises", '[');
    for (size_t i = 0; i < sheet->exercises.count; i++)
        add_answer(&sheet->exercises.items[i], student->answers.items[i], out);
    json_close(out, ']');
    json_truth(out, "look", student_needs_look(student));
    json_close(out, '}');
}

// A large class has a million cases, so it is written one student at a time.
void class_json_write(const ClassMarks *marks, Writer writer) {
    Buffer out = {0};
    json_open(&out, NULL, '{');
    add_points(&out, "full_points", sheet_points(marks->sheet));
    json_open(&out, "students", '[');
    FOR_EACH (student, marks->students) {
        buffer_add(&out, student == marks->students.items ? "\n" : ",\n");
        writer_take(writer, &out);
        add_student(marks->sheet, student, &out);
    }
    json_close(&out, ']');
    class_summary_add_json(marks, &out);
    buffer_add(&out, "}\n");
    writer_take(writer, &out);
}

void class_json_add_gradescope(const ClassMarks *marks, Buffer *out) {
    assert(marks->students.count == 1);
    const Student *student = marks->students.items;
    Buffer text = {0};
    feedback_add_remarks(student, &text);
    json_open(out, NULL, '{');
    add_points(out, "score", student_total(student));
    json_text(out, "output", buffer_text(&text));
    json_open(out, "tests", '[');
    for (size_t i = 0; i < marks->sheet->exercises.count; i++) {
        const Exercise *exercise = &marks->sheet->exercises.items[i];
        buffer_truncate(&text, 0);
        feedback_add_answer(exercise, student->answers.items[i], &text);
        json_open(out, NULL, '{');
        json_text(out, "name", exercise->name);
        add_points(out, "score", student->answers.items[i]->points);
        add_points(out, "max_score", exercise->points);
        json_text(out, "output", text.data);
        json_text(out, "visibility", "visible");
        json_close(out, '}');
    }
    json_close(out, ']');
    buffer_add(out, "}\n");
    buffer_free(&text);
}
