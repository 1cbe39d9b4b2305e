#include "report/marks.h"

#include "report/case_text.h"
#include "text/escape.h"

enum { MOST_FAILURES_SHOWN = 10 };

void marks_write(const Marks *marks, Format format, Writer writer) {
    Buffer out = {0};
    if (format == FORMAT_JSON)
        marks_add_json(marks, &out);
    else if (format == FORMAT_TAP)
        marks_add_tap(marks, &out);
    else if (format == FORMAT_JUNIT)
        marks_add_junit(marks, &out);
    else
        marks_write_table(marks, format, writer);
    writer_take(writer, &out);
}

void marks_add_feedback(const Marks *marks, const Submission *submission, Buffer *out) {
    const size_t passed = submission->counts[VERDICT_PASSED];
    escape_between(out, escape_terminal, "", submission->path, ": ");
    buffer_format(out, "%s\n%zu of %zu cases passed, for a score of %.10g out of %.10g\n",
                  submission_status(submission), passed, submission->cases->count,
                  submission_score(submission, false), submission_score(submission, true));
    if (submission->diagnostics && *submission->diagnostics)
        buffer_format(out, "\n%s", submission->diagnostics);
    if (submission->problem && (submission->program || !submission->diagnostics))
        escape_between(out, escape_terminal, "\n", submission->problem, "\n");
    case_text_add_findings(submission, "\n", out);
    size_t failures[MOST_FAILURES_SHOWN];
    const size_t shown = submission_smallest_failures(submission, failures, COUNT_OF(failures));
    for (size_t i = 0; i < shown; i++) {
        buffer_add(out, i ? "" : "\n");
        case_text_add_failure(&marks->flags, submission, failures[i], "", out);
    }
    if (submission_graded(submission) > passed + shown)
        buffer_format(out, "and %zu more\n", submission_graded(submission) - passed - shown);
}
