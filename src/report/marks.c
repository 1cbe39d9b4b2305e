#include "report/marks.h"
#include "report/case_text.h"
#include "report/json.h"
#include "text/escape.h"

enum { MOST_FAILURES_SHOWN = 10 };

typedef struct {
    const Strings *flags;
    Buffer out;
} Report;

static bool has_failed(const Submission *submission, size_t index) {
    return submission->grades[index].verdict != VERDICT_PASSED;
}

static size_t graded_count(const Submission *submission) {
    return submission->problem ? 0 : submission->cases->count;
}

static const char *status_of(const Submission *submission) {
    if (submission->problem)
        return submission->program ? "no-cases" : "unreadable";
    return submission_has_passed(submission) ? "passed" : "failed";
}

static void add_first_failure(const Report *report, const Submission *submission, Table *table) {
    size_t index = 0;
    while (index < graded_count(submission) && !has_failed(submission, index))
        index++;
    if (index == graded_count(submission)) {
        table_add(table, submission->problem ? submission->problem : "");
        table_add(table, "");
        return;
    }
    CaseText words = case_text_of(report->flags, submission, index);
    Buffer text = {0};
    buffer_format(&text, "%s: %s", words.inputs, words.finding);
    table_take(table, &text);
    table_add(table, words.command);
    case_text_free(&words);
}

// A row for each submission. A terminal's leaves the details for below.
static void write_sheet(const Report *report, const Submissions *submissions, Table *table) {
    const bool is_full = table->format != FORMAT_TABLE;
    table_add_column(table, "file", false);
    table_add_column(table, "status", false);
    table_add_column(table, "cases", true);
    for (Verdict verdict = 0; verdict < VERDICT_COUNT; verdict++)
        table_add_column(table, verdict_name(verdict), true);
    if (is_full) {
        table_add_column(table, "first failure", false);
        table_add_column(table, "reproduce", false);
        table_add_column(table, "first warning", false);
    }
    FOR_EACH (submission, *submissions) {
        table_add(table, submission->path);
        table_add(table, status_of(submission));
        table_add_count(table, submission->cases->count);
        for (Verdict verdict = 0; verdict < VERDICT_COUNT; verdict++)
            table_add_count(table, submission->counts[verdict]);
        if (is_full) {
            add_first_failure(report, submission, table);
            table_add(table, submission->warnings.count ? submission->warnings.items[0] : "");
        }
    }
    table_end(table);
}

static void add_line(Buffer *out, void (*escape)(Buffer *, const char *), const char *before,
                     const char *text, const char *after) {
    buffer_add(out, before);
    escape(out, text);
    buffer_add(out, after);
}

static void add_details(Report *report, const Submission *submission) {
    Buffer *out = &report->out;
    add_line(out, escape_terminal, "\n", submission->path, "\n");
    if (submission->problem)
        add_line(out, escape_terminal, "  ", submission->problem, "\n");
    FOR_EACH (warning, submission->warnings)
        add_line(out, escape_terminal, "  ", *warning, "\n");
    size_t failures = 0;
    for (size_t i = 0; i < graded_count(submission); i++) {
        if (!has_failed(submission, i) || ++failures > MOST_FAILURES_SHOWN)
            continue;
        CaseText words = case_text_of(report->flags, submission, i);
        add_line(out, escape_terminal, "  ", words.inputs, ": ");
        add_line(out, escape_terminal, "", words.finding, "\n");
        add_line(out, escape_terminal, "    ", words.command, "\n");
        case_text_free(&words);
    }
    if (failures > MOST_FAILURES_SHOWN)
        buffer_format(out, "  and %zu more; --format tap lists them all\n",
                      failures - MOST_FAILURES_SHOWN);
}

static void add_terminal_details(Report *report, const Submissions *submissions) {
    size_t passed = 0;
    FOR_EACH (submission, *submissions) {
        passed += submission_has_passed(submission);
        if (!submission_has_passed(submission) || submission->warnings.count)
            add_details(report, submission);
    }
    buffer_format(&report->out, "\n%zu of %zu program%s passed\n", passed, submissions->count,
                  text_plural(submissions->count));
}

static void add_json_case(Report *report, const Submission *submission, size_t index) {
    Buffer *out = &report->out;
    const Case *item = &submission->cases->items[index];
    const Grade *grade = &submission->grades[index];
    json_open(out, NULL, '{');
    json_texts(out, "inputs", &item->inputs);
    json_text(out, "verdict", verdict_name(grade->verdict));
    json_text(out, "expected", item->expected ? item->expected : "never-halts");
    json_text(out, "actual", grade->actual);
    json_text(out, "steps", grade->steps);
    if (grade->reason)
        json_text(out, "message", grade->reason);
    if (has_failed(submission, index)) {
        CaseText words = case_text_of(report->flags, submission, index);
        json_text(out, "reproduce", words.command);
        case_text_free(&words);
    }
    json_close(out, '}');
}

static void add_json(Report *report, const Submissions *submissions) {
    Buffer *out = &report->out;
    json_open(out, NULL, '{');
    json_open(out, "submissions", '[');
    FOR_EACH (submission, *submissions) {
        json_open(out, NULL, '{');
        json_text(out, "file", submission->path);
        json_text(out, "status", status_of(submission));
        json_count(out, "passed", submission->counts[VERDICT_PASSED]);
        json_count(out, "total", submission->cases->count);
        if (submission->problem)
            json_text(out, "message", submission->problem);
        json_texts(out, "warnings", &submission->warnings);
        json_open(out, "cases", '[');
        for (size_t i = 0; i < graded_count(submission); i++)
            add_json_case(report, submission, i);
        json_close(out, ']');
        json_close(out, '}');
    }
    buffer_add(out, "]}\n");
}

static void add_tap(Report *report, const Submissions *submissions) {
    Buffer *out = &report->out;
    size_t number = 0;
    FOR_EACH (submission, *submissions)
        number += MAX(graded_count(submission), 1);
    buffer_format(out, "TAP version 13\n1..%zu\n", number);
    number = 0;
    FOR_EACH (submission, *submissions) {
        for (size_t i = 0; i < MAX(graded_count(submission), 1); i++) {
            const bool is_bad = submission->problem || has_failed(submission, i);
            CaseText words =
                submission->problem ? (CaseText){0} : case_text_of(report->flags, submission, i);
            buffer_format(out, "%sok %zu", is_bad ? "not " : "", ++number);
            add_line(out, escape_tap, " - ", submission->path, ": ");
            add_line(out, escape_tap, "", submission->problem ? submission->problem : words.inputs,
                     "\n");
            if (is_bad && !submission->problem) {
                add_line(out, escape_terminal, "# ", words.finding, "\n");
                add_line(out, escape_terminal, "# ", words.command, "\n");
            }
            case_text_free(&words);
        }
    }
}

static void add_junit_case(Report *report, const Submission *submission, size_t index) {
    Buffer *out = &report->out;
    add_line(out, escape_xml, "    <testcase classname=\"", submission->path, "\"");
    if (submission->problem) {
        add_line(out, escape_xml, " name=\"load\"><error message=\"", submission->problem,
                 "\"/></testcase>\n");
        return;
    }
    CaseText words = case_text_of(report->flags, submission, index);
    add_line(out, escape_xml, " name=\"", words.inputs,
             has_failed(submission, index) ? "\">" : "\"/>\n");
    if (has_failed(submission, index)) {
        add_line(out, escape_xml, "<failure type=\"",
                 verdict_name(submission->grades[index].verdict), "\"");
        add_line(out, escape_xml, " message=\"", words.finding, "\">");
        add_line(out, escape_xml, "", words.command, "</failure></testcase>\n");
    }
    case_text_free(&words);
}

static void add_junit(Report *report, const Submissions *submissions) {
    Buffer *out = &report->out;
    buffer_add(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n");
    FOR_EACH (submission, *submissions) {
        const size_t count = graded_count(submission);
        add_line(out, escape_xml, "  <testsuite name=\"", submission->path, "\"");
        buffer_format(out, " tests=\"%zu\" failures=\"%zu\" errors=\"%d\">\n", MAX(count, 1),
                      count - submission->counts[VERDICT_PASSED], submission->problem != NULL);
        for (size_t i = 0; i < MAX(count, 1); i++)
            add_junit_case(report, submission, i);
        buffer_add(out, "  </testsuite>\n");
    }
    buffer_add(out, "</testsuites>\n");
}

void marks_write(const Submissions *submissions, Format format, const Strings *flags,
                 Writer writer) {
    Report report = {flags};
    if (format == FORMAT_JSON)
        add_json(&report, submissions);
    else if (format == FORMAT_TAP)
        add_tap(&report, submissions);
    else if (format == FORMAT_JUNIT)
        add_junit(&report, submissions);
    else
        write_sheet(&report, submissions, &(Table){format, writer});
    if (format == FORMAT_TABLE)
        add_terminal_details(&report, submissions);
    writer_take(writer, &report.out);
}
