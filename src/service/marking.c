#include "service/marking.h"

#include "judge/proving.h"
#include "judge/remarks.h"
#include "judge/slips.h"
#include "report/scope.h"
#include "service/answers.h"
#include "service/signatures.h"

bool service_marks_class(const MarkRequest *request) {
    return request->cases || request->reference || request->function;
}

bool service_check_marking(const MarkRequest *request, Messages *messages) {
    const bool has_function = request->reference || request->function;
    if (request->reference && request->function)
        return messages_refuse(messages,
                               "the answers come from --against or --function, not from both");
    if ((request->grid.count || request->proves) && !has_function)
        return messages_refuse(
            messages, "--%s needs --against, a program that gives the right answers, or --function",
            request->grid.count ? "input" : "prove");
    if (request->arity && !request->proves)
        return messages_refuse(messages, "--arity says what a proof covers, so it needs --prove");
    return signatures_check_arity(request->arity, messages) &&
           service_check_reading(&request->reading, messages);
}

static void give_cases(const MarkRequest *request, Marking *marking, Submission *submission) {
    submission->cases = &marking->cases;
    if (service_marks_class(request) || submission->problem)
        return;
    if (request->exercise && request->exercise->cases.count)
        submission->cases = &request->exercise->cases;
    else if (submission->program->cases.count)
        submission->cases = &submission->program->cases;
    else
        submission->problem = memory_copy_text("no cases: it has no @expect lines");
}

bool service_prepare_marking(const MarkRequest *request, Marking *marking, Messages *messages) {
    FOR_EACH (submission, marking->submissions)
        give_cases(request, marking, submission);
    if (request->cases && !answers_from_file(request, marking, messages))
        return false;
    if (request->reference)
        return answers_from_reference(request, marking, messages);
    return !request->function || answers_from_formula(request, marking, messages);
}

// Unless the teacher's --arity has the last word, a proof covers a submission's own inputs too.
static void prove(const MarkRequest *request, Marking *marking) {
    FOR_EACH (submission, marking->submissions) {
        size_t arity = marking->signature.arity;
        if (submission->program && !request->arity)
            arity = signatures_own_arity(submission->program, &marking->signature);
        submission->signature = signature_with_arity(&marking->signature, arity);
    }
    const Subject source = {marking->reference, &marking->formula};
    proving_run(&marking->submissions, source, &marking->signature, &request->batch);
}

// A pass holds with fewer inputs too. But which cases there are may be a guess, and then every
// failure's score is one; or else the counterexample may need an input that is only guessed.
static bool rests_on_guess(const Marking *marking, const Submission *submission) {
    if (submission->problem || submission_has_passed(submission))
        return false;
    return marking->has_guessed_cases ||
           (submission->own_cases.count &&
            signature_is_strained_by(&marking->signature, &submission->counterexample));
}

static void withhold_guesses(Marking *marking, Messages *messages) {
    size_t count = 0;
    FOR_EACH (submission, marking->submissions) {
        if (!rests_on_guess(marking, submission))
            continue;
        Buffer inputs = {0};
        scope_add_inputs(&marking->signature, marking->reference, &inputs);
        submission_withhold(submission, &marking->cases,
                            text_format("undecided: it fails if the reference takes %s, but that "
                                        "is a guess; --arity N states the number of inputs",
                                        inputs.data));
        buffer_free(&inputs);
        count++;
    }
    if (count)
        messages_note(messages,
                      "%zu mark%s would rest on a guess, and so %s undecided; give --arity N",
                      count, text_plural(count), count == 1 ? "is" : "are");
}

void service_mark(const MarkRequest *request, Marking *marking, Messages *messages) {
    Submissions *submissions = &marking->submissions;
    const Signature *signature = &marking->signature;
    grading_run(submissions, &request->batch);
    FOR_EACH (submission, *submissions)
        remarks_on_cases(submission);
    if (request->proves)
        prove(request, marking);
    if (signature->is_guessed)
        withhold_guesses(marking, messages);
    if (!signature->named.count)
        proving_describe(submissions, signature->arity, &request->batch);
    slips_find(submissions, &request->batch);
}

Standing service_marking_standing(const Marking *marking) {
    Standing standing = STANDING_RIGHT;
    FOR_EACH (submission, marking->submissions) {
        if (submission_is_wrong(submission))
            return STANDING_WRONG;
        if (submission->problem)
            standing = STANDING_UNMARKED;
        else if (submission->counts[VERDICT_LIMIT] && standing == STANDING_RIGHT)
            standing = STANDING_UNKNOWN;
    }
    return standing;
}

void marking_free(Marking *marking) {
    submissions_free(&marking->submissions);
    cases_free(&marking->cases);
    buffer_free(&marking->columns);
    program_free(marking->reference);
    formula_free(&marking->formula);
    signature_free(&marking->signature);
}
