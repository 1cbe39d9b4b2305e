#include "course/student.h"

Student student_new(const char *name, const char *id) {
    return (Student){memory_copy_text(name), id && *id ? memory_copy_text(id) : NULL,
                     .row = SIZE_MAX};
}

static void copy_remarks(Student *student, const Remarks *remarks) {
    FOR_EACH (remark, *remarks)
        remark_on(&student->remarks, remark->concern, "%s", remark->text);
}

void student_add_upload(Student *student, const Upload *upload) {
    FOR_EACH (known, student->uploads)
        if (*known == upload)
            return;
    if (student->uploads.count)
        remark_on(&student->remarks, CONCERN_IDENTITY,
                  "the files of %s and of %s are all taken as theirs",
                  student->uploads.items[0]->path, upload->path);
    PUSH(student->uploads, upload);
    copy_remarks(student, &upload->remarks);
}

void student_join(Student *student, const Student *other) {
    FOR_EACH (upload, other->uploads)
        student_add_upload(student, *upload);
    copy_remarks(student, &other->remarks);
}

bool student_has_files(const Student *student) {
    FOR_EACH (upload, student->uploads)
        if ((*upload)->files.count)
            return true;
    return false;
}

Points student_total(const Student *student) {
    Points total = 0;
    FOR_EACH (answer, student->answers)
        total += (*answer)->points;
    return total;
}

bool student_has_concern(const Student *student, Concern concern) {
    FOR_EACH (remark, student->remarks)
        if (remark->concern == concern)
            return true;
    return false;
}

bool student_needs_look(const Student *student) {
    FOR_EACH (remark, student->remarks)
        if (remark->concern != CONCERN_NONE)
            return true;
    return false;
}

void students_free(Students *students) {
    FOR_EACH (student, *students) {
        free(student->name);
        free(student->id);
        free(student->email);
        free((void *)student->uploads.items);
        remarks_free(&student->remarks);
        FOR_EACH (answer, student->answers)
            answer_free(*answer);
        free((void *)student->answers.items);
    }
    free(students->items);
    *students = (Students){0};
}
