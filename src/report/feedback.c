#include "report/feedback.h"

#include "report/case_text.h"
#include "text/escape.h"

enum { MOST_FAILURES_SHOWN = 5 };

// What a command needs to read the answer as it was marked.
static Strings list_flags(const Exercise *exercise) {
    Strings flags = {0};
    strings_add(&flags, "-m");
    strings_add(&flags, exercise->rules.machine->name);
    if (exercise->library_path.text) {
        strings_add(&flags, "--lib");
        strings_add(&flags, exercise->library_path.text);
    }
    settings_add_flags(&exercise->rules.settings, &flags);
    return flags;
}

// The commands are for the student's own folder, where the file has the name that was asked for.
static void add_failures(const Exercise *exercise, const Submission *submission, Buffer *out) {
    Shown shown;
    submission_show(submission, &shown);
    shown.submission.path = exercise->file.text;
    Strings flags = list_flags(exercise);
    size_t failures[MOST_FAILURES_SHOWN];
    const size_t listed =
        submission_smallest_failures(&shown.submission, failures, COUNT_OF(failures));
    const size_t failed = shown.cases.count - shown.submission.counts[VERDICT_PASSED];
    const size_t hidden = submission->cases->count - submission->counts[VERDICT_PASSED] - failed;
    for (size_t i = 0; i < listed; i++)
        case_text_add_failure(&flags, &shown.submission, failures[i], "", out);
    if (failed > listed)
        buffer_format(out, "and %zu more\n", failed - listed);
    if (hidden)
        buffer_format(out, "%zu hidden case%s did not pass\n", hidden, text_plural(hidden));
    strings_free(&flags);
    shown_free(&shown);
}

void feedback_describe(const Exercise *exercise, Answer *answer) {
    const Submission *submission = &answer->submission;
    const bool has_diagnostics = submission->diagnostics && *submission->diagnostics;
    Buffer text = {0};
    answer->scope = case_text_proved(submission);
    if (has_diagnostics)
        buffer_add(&text, submission->diagnostics);
    if (answer->reason && !(has_diagnostics && answer->status == ANSWER_UNREADABLE))
        escape_between(&text, escape_terminal, "", answer->reason, "\n");
    if (submission->grades) {
        buffer_format(&text, "%zu of %zu cases passed\n", submission->counts[VERDICT_PASSED],
                      submission->cases->count);
        add_failures(exercise, submission, &text);
    }
    case_text_add_findings(submission, "", &text);
    answer->feedback = text.data;
}

static void add_points(Points points, Points of, Buffer *out) {
    char *got = points_text(points);
    char *full = points_text(of);
    buffer_format(out, "%s of %s point%s\n", got, full, of == ONE_POINT ? "" : "s");
    free(got);
    free(full);
}

void feedback_add_answer(const Exercise *exercise, const Answer *answer, Buffer *out) {
    if (answer->submission.path)
        escape_between(out, escape_terminal, "", answer->submission.path, ": ");
    buffer_format(out, "%s, ", answer_status_name(answer->status));
    add_points(answer->points, exercise->points, out);
    buffer_add(out, answer->feedback ? answer->feedback : "");
}

// A remark on who they are may name a classmate.
void feedback_add_remarks(const Student *student, Buffer *out) {
    FOR_EACH (remark, student->remarks)
        if (remark->concern != CONCERN_IDENTITY && !remark->is_on_answer)
            escape_between(out, escape_terminal, "note: ", remark->text, "\n");
}

void feedback_add_whole(const Sheet *sheet, const Student *student, Buffer *out) {
    escape_between(out, escape_terminal, "", sheet->title, "\n");
    escape_between(out, escape_terminal, "", student->name, ": ");
    add_points(student_total(student), sheet_points(sheet), out);
    feedback_add_remarks(student, out);
    for (size_t i = 0; i < sheet->exercises.count; i++) {
        const Exercise *exercise = &sheet->exercises.items[i];
        escape_between(out, escape_terminal, "\n== ", exercise->name, "");
        if (exercise->title)
            escape_between(out, escape_terminal, ": ", exercise->title, "");
        buffer_add_char(out, '\n');
        feedback_add_answer(exercise, student->answers.items[i], out);
    }
}
