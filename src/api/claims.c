#include "api/handles.h"
#include "program/registers.h"
#include "report/comparison_report.h"
#include "report/marks.h"
#include "report/scope.h"
#include "service/comparing.h"
#include "service/explaining.h"
#include "service/marking.h"

enum { TEXT_WIDTH = 80 };

struct rmkit_claim {
    rmkit_verdict verdict;
    Buffer text, json;
    Strings inputs;
    Buffer result;
    bool is_guessed;
    Strings counterexample; // ends with NULL, unless it is empty
};

static Limits limits_for(Task task, double seconds) {
    Limits limits = service_usual_limits(task);
    if (seconds > 0)
        limits.seconds = seconds;
    return limits;
}

static rmkit_claim *new_claim(Equivalence equivalence, const Signature *signature,
                              const Program *program) {
    static const rmkit_verdict verdicts[] = {[EQUIVALENCE_NOT_ASKED] = RMKIT_UNKNOWN,
                                             [EQUIVALENCE_PROVED] = RMKIT_PROVED,
                                             [EQUIVALENCE_REFUTED] = RMKIT_REFUTED,
                                             [EQUIVALENCE_UNKNOWN] = RMKIT_UNKNOWN};
    rmkit_claim *claim = NEW(rmkit_claim);
    claim->verdict = verdicts[equivalence];
    claim->inputs = scope_inputs(signature, program);
    claim->is_guessed = signature->is_guessed;
    program_add_register(program, program->result, &claim->result);
    return claim;
}

static void set_counterexample(rmkit_claim *claim, const Strings *inputs) {
    FOR_EACH (input, *inputs)
        strings_add(&claim->counterexample, *input);
    if (claim->verdict == RMKIT_REFUTED)
        PUSH(claim->counterexample, NULL);
}

// Formulas are spelt differently for JSON, so that is a second request.
rmkit_claim *rmkit_explain(const rmkit_program *program, size_t arity, double seconds,
                           rmkit_diagnostics **diagnostics) {
    ExplainRequest request = {program->program, arity, .limits = limits_for(TASK_EXPLAIN, seconds)};
    Explained readable = {0};
    Explained strict = {0};
    Messages messages = {0};
    Messages repeated = {0};
    rmkit_claim *claim = NULL;
    if (service_explain(&request, &readable, &messages)) {
        request.format = FORMAT_JSON;
        service_explain(&request, &strict, &repeated);
        const bool is_complete = readable.explanation.description.is_complete &&
                                 strict.explanation.description.is_complete;
        claim = new_claim(is_complete ? EQUIVALENCE_PROVED : EQUIVALENCE_UNKNOWN,
                          &readable.explanation.signature, program->program);
        buffer_add(&claim->text, buffer_text(&readable.text));
        buffer_add(&claim->json, buffer_text(&strict.text));
    }
    api_hand_over(&messages, program->program->source->name, diagnostics);
    messages_free(&repeated);
    explained_free(&readable);
    explained_free(&strict);
    return claim;
}

rmkit_claim *rmkit_prove_equal(const rmkit_program *first, const rmkit_program *second,
                               size_t arity, double seconds, rmkit_diagnostics **diagnostics) {
    const Program *const programs[] = {first->program, second->program};
    const CompareRequest request = {programs, COUNT_OF(programs), .arity = arity,
                                    .proving = PROVE_EQUIVALENCE,
                                    .batch.limits = limits_for(TASK_COMPARE, seconds)};
    Comparison comparison = {0};
    Messages messages = {0};
    rmkit_claim *claim = NULL;
    if (service_compare(&request, &comparison, &messages)) {
        const Ruling *ruling = &LAST(comparison.candidates).ruling;
        claim = new_claim(ruling->equivalence, &comparison.signature,
                          compare_spokesman(&comparison)->program);
        set_counterexample(claim, &ruling->counterexample);
        compare_write_report(&comparison, FORMAT_TABLE, TEXT_WIDTH, writer_to_buffer(&claim->text));
        compare_write_report(&comparison, FORMAT_JSON, TEXT_WIDTH, writer_to_buffer(&claim->json));
    }
    api_hand_over(&messages, first->program->source->name, diagnostics);
    comparison_free(&comparison);
    return claim;
}

rmkit_claim *rmkit_prove_function(const rmkit_program *program, const char *formula, size_t arity,
                                  double seconds, rmkit_diagnostics **diagnostics) {
    const char *name = program->program->source->name;
    const MarkRequest request = {.function = formula ? formula : "",
                                 .arity = arity,
                                 .proves = true,
                                 .batch.limits = limits_for(TASK_MARK, seconds)};
    Marking marking = {0};
    Messages messages = {0};
    rmkit_claim *claim = NULL;
    PUSH(marking.submissions, (Submission){memory_copy_text(name), program->program});
    if (service_check_marking(&request, &messages) &&
        service_prepare_marking(&request, &marking, &messages)) {
        service_mark(&request, &marking, &messages);
        const Submission *submission = marking.submissions.items;
        const Marks marks = {&marking.submissions};
        claim = new_claim(submission->equivalence, &submission->signature, program->program);
        set_counterexample(claim, &submission->counterexample);
        marks_write(&marks, FORMAT_TABLE, writer_to_buffer(&claim->text));
        marks_write(&marks, FORMAT_JSON, writer_to_buffer(&claim->json));
    }
    api_hand_over(&messages, name, diagnostics);
    marking_free(&marking);
    return claim;
}

void rmkit_claim_free(rmkit_claim *claim) {
    if (!claim)
        return;
    buffer_free(&claim->text);
    buffer_free(&claim->json);
    buffer_free(&claim->result);
    strings_free(&claim->inputs);
    strings_free(&claim->counterexample);
    free(claim);
}

rmkit_verdict rmkit_claim_verdict(const rmkit_claim *claim) {
    return claim->verdict;
}

const char *rmkit_claim_text(const rmkit_claim *claim) {
    return buffer_text(&claim->text);
}

const char *rmkit_claim_json(const rmkit_claim *claim) {
    return buffer_text(&claim->json);
}

const char *rmkit_claim_input(const rmkit_claim *claim, size_t index) {
    return index < claim->inputs.count ? claim->inputs.items[index] : NULL;
}

const char *rmkit_claim_result(const rmkit_claim *claim) {
    return buffer_text(&claim->result);
}

bool rmkit_claim_is_guessed(const rmkit_claim *claim) {
    return claim->is_guessed;
}

const char *const *rmkit_claim_counterexample(const rmkit_claim *claim) {
    return (const char *const *)claim->counterexample.items;
}
