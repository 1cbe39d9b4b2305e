#include "report/case_text.h"
#include "report/marks.h"
#include "text/escape.h"

static void add_junit_case(const Marks *marks, const Submission *submission, size_t index,
                           Buffer *out) {
    escape_between(out, escape_xml, "    <testcase classname=\"", submission->path, "\"");
    if (submission->problem) {
        escape_between(out, escape_xml, " name=\"load\"><error message=\"", submission->problem,
                       "\"/></testcase>\n");
        return;
    }
    CaseText words = case_text_of(&marks->flags, submission, index);
    escape_between(out, escape_xml, " name=\"", words.inputs,
                   submission_fails(submission, index) ? "\">" : "\"/>\n");
    if (submission_fails(submission, index)) {
        escape_between(out, escape_xml, "<failure type=\"",
                       verdict_name(submission->grades[index].verdict), "\"");
        escape_between(out, escape_xml, " message=\"", words.finding, "\">");
        escape_between(out, escape_xml, "", words.command, "</failure></testcase>\n");
    }
    case_text_free(&words);
}

static void add_properties(const Marks *marks, const Submission *submission, Buffer *out) {
    buffer_format(out, "    <properties><property name=\"score\" value=\"%.10g\"/>",
                  submission_score(submission, false));
    if (marks->columns)
        escape_between(out, escape_xml, "<property name=\"columns\" value=\"", marks->columns,
                       "\"/>");
    buffer_add(out, "</properties>\n");
}

static void add_remarks(const Submission *submission, Buffer *out) {
    Strings remarks = case_text_remarks(submission);
    buffer_add(out, remarks.count ? "    <system-out>" : "");
    FOR_EACH (remark, remarks)
        escape_between(out, escape_xml, "", *remark, "\n");
    buffer_add(out, remarks.count ? "</system-out>\n" : "");
    strings_free(&remarks);
}

void marks_add_junit(const Marks *marks, Buffer *out) {
    const Submissions *submissions = marks->submissions;
    buffer_add(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n");
    FOR_EACH (submission, *submissions) {
        const size_t count = submission_graded(submission);
        escape_between(out, escape_xml, "  <testsuite name=\"", submission->path, "\"");
        buffer_format(out, " tests=\"%zu\" failures=\"%zu\" errors=\"%d\">\n", MAX(count, 1),
                      count - submission->counts[VERDICT_PASSED], submission->problem != NULL);
        add_properties(marks, submission, out);
        for (size_t i = 0; i < MAX(count, 1); i++)
            add_junit_case(marks, submission, i, out);
        add_remarks(submission, out);
        buffer_add(out, "  </testsuite>\n");
    }
    buffer_add(out, "</testsuites>\n");
}
