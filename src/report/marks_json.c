#include "report/case_text.h"
#include "report/json.h"
#include "report/marks.h"
#include "report/scope.h"

static void add_json_case(const Marks *marks, const Submission *submission, size_t index,
                          Buffer *out) {
    CaseText words = {0};
    if (submission_fails(submission, index))
        words = case_text_of(&marks->flags, submission, index);
    case_text_add_json(submission, index, words.command, out);
    case_text_free(&words);
}

static void add_json_scope(const Submission *submission, Buffer *out) {
    const bool is_proved = submission->equivalence == EQUIVALENCE_PROVED;
    scope_add_json(&submission->signature, submission->program, out);
    json_open(out, "caveats", '[');
    if (is_proved && scope_omits_printing(submission->program))
        json_text(out, NULL, "It is right in its result only; what it prints is not compared.");
    if (submission->caveat)
        json_text(out, NULL, submission->caveat);
    json_close(out, ']');
}

void marks_add_json(const Marks *marks, Buffer *out) {
    const Submissions *submissions = marks->submissions;
    json_open(out, NULL, '{');
    json_open(out, "submissions", '[');
    FOR_EACH (submission, *submissions) {
        json_open(out, NULL, '{');
        json_text(out, "file", submission->path);
        json_text(out, "status", submission_status(submission));
        json_count(out, "passed", submission->counts[VERDICT_PASSED]);
        json_count(out, "total", submission->cases->count);
        if (submission->problem)
            json_text(out, "message", submission->problem);
        json_texts(out, "warnings", &submission->warnings);
        json_open(out, "cases", '[');
        for (size_t i = 0; i < submission_graded(submission); i++)
            add_json_case(marks, submission, i, out);
        json_close(out, ']');
        json_real(out, "score", submission_score(submission, false));
        json_real(out, "full_score", submission_score(submission, true));
        json_text(out, "hint", submission->slip);
        if (submission->equivalence)
            json_text(out, "proof", equivalence_name(submission->equivalence));
        if (submission->counterexample.count)
            json_texts(out, "counterexample", &submission->counterexample);
        if (submission->function)
            json_text(out, "function", submission->function);
        if (submission->equivalence && submission->program)
            add_json_scope(submission, out);
        json_close(out, '}');
    }
    json_close(out, ']');
    json_text(out, "columns", marks->columns);
    buffer_add(out, "}\n");
}
