#include "report/case_text.h"
#include "report/marks.h"
#include "text/escape.h"

static void add_remarks(const Submission *submission, Buffer *out) {
    Strings remarks = case_text_remarks(submission);
    FOR_EACH (remark, remarks) {
        escape_between(out, escape_terminal, "# ", submission->path, ": ");
        escape_between(out, escape_terminal, "", *remark, "\n");
    }
    strings_free(&remarks);
}

void marks_add_tap(const Marks *marks, Buffer *out) {
    const Submissions *submissions = marks->submissions;
    size_t number = 0;
    FOR_EACH (submission, *submissions)
        number += MAX(submission_graded(submission), 1);
    buffer_format(out, "TAP version 13\n1..%zu\n", number);
    if (marks->columns)
        escape_between(out, escape_terminal, "# columns: ", marks->columns, "\n");
    number = 0;
    FOR_EACH (submission, *submissions) {
        add_remarks(submission, out);
        for (size_t i = 0; i < MAX(submission_graded(submission), 1); i++) {
            const bool is_bad = submission->problem || submission_fails(submission, i);
            CaseText words =
                submission->problem ? (CaseText){0} : case_text_of(&marks->flags, submission, i);
            buffer_format(out, "%sok %zu", is_bad ? "not " : "", ++number);
            escape_between(out, escape_tap, " - ", submission->path, ": ");
            escape_between(out, escape_tap, "",
                           submission->problem ? submission->problem : words.inputs, "\n");
            if (is_bad && !submission->problem) {
                escape_between(out, escape_terminal, "# ", words.finding, "\n");
                escape_between(out, escape_terminal, "# ", words.command, "\n");
            }
            case_text_free(&words);
        }
    }
}
