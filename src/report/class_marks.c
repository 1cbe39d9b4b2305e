#include "report/class_marks.h"

#include "report/class_summary.h"

static void add_points(Table *table, Points points) {
    char *text = points_text(points);
    table_add(table, text);
    free(text);
}

static void write_table(const ClassMarks *marks, Table *table) {
    table_add_column(table, "student", false);
    table_add_column(table, "id", false);
    FOR_EACH (exercise, marks->sheet->exercises)
        table_add_column(table, exercise->name, true);
    table_add_column(table, "total", true);
    table_add_column(table, "remarks", false);
    FOR_EACH (student, marks->students) {
        table_add(table, student->name);
        table_add(table, student->id ? student->id : "");
        FOR_EACH (answer, student->answers)
            add_points(table, (*answer)->points);
        add_points(table, student_total(student));
        Buffer remarks = {0};
        FOR_EACH (remark, student->remarks)
            buffer_format(&remarks, "%s%s", remarks.length ? " | " : "", remark->text);
        table_take(table, &remarks);
    }
    table_end(table);
}

void class_marks_write(const ClassMarks *marks, Format format, Writer writer) {
    Buffer text = {0};
    if (format == FORMAT_JSON)
        class_json_write(marks, writer);
    else if (format == FORMAT_GRADESCOPE)
        class_json_add_gradescope(marks, &text);
    else if (format == FORMAT_MOODLE || format == FORMAT_CANVAS)
        class_gradebook_add(marks, &text);
    else
        write_table(marks, &(Table){format, writer});
    if (format == FORMAT_TABLE) {
        buffer_add_char(&text, '\n');
        class_summary_add(marks, &text);
    }
    writer_take(writer, &text);
}
