#include "service/explaining.h"

#include "core/inputs.h"
#include "explain/ruling.h"
#include "load/lint.h"
#include "report/scope.h"
#include "service/signatures.h"

static const double LONGEST_SECONDS = 1e9;

static bool check_signature(const ExplainRequest *request, const Signature *signature,
                            Messages *messages) {
    const size_t listed = request->program->inputs.count;
    if (signature_count(signature) > MOST_INPUTS)
        return messages_refuse(messages, "explain takes 1 to %d inputs%s", MOST_INPUTS,
                               request->lacks_options ? "" : "; --arity N gives their number");
    if (listed && signature->arity > listed)
        return messages_refuse(messages, "--arity is %zu, but the program takes %zu",
                               signature->arity, listed);
    return true;
}

static Signature choose_signature(const ExplainRequest *request) {
    const Program *program = request->program;
    const size_t least = program_inputs_taken(program, inputs_count_plain(&request->example));
    return signatures_choose(&(ArityQuestion){&program, 1, least, request->arity});
}

static char *find_doubt(const ExplainRequest *request, const Signature *signature,
                        const Limits *limits) {
    Ruling ruling = ruling_on_more_inputs(request->program, signature, limits);
    Buffer text = {0};
    if (ruling.equivalence != EQUIVALENCE_PROVED) {
        const Signature wider = signature_with_arity(signature, signature->doubt);
        ruling_begin_doubt(signature, ruling.equivalence, &text);
        if (request->lacks_options)
            buffer_format(&text, "giving %zu inputs", wider.arity);
        else
            buffer_format(&text, "--arity %zu", wider.arity);
        buffer_add(&text, " explains it for all ");
        scope_add_inputs(&wider, request->program, &text);
        buffer_add_char(&text, '.');
    }
    ruling_free(&ruling);
    return text.data;
}

static Style style_for(Format format) {
    if (format == FORMAT_JSON)
        return STYLE_STRICT;
    return format == FORMAT_LATEX ? STYLE_LATEX : STYLE_READABLE;
}

// The doubt is settled first, and the description gets the time that is left.
static void explain(const ExplainRequest *request, const Program *view, Explanation *explanation) {
    const Signature *signature = &explanation->signature;
    Limits limits = request->limits;
    if (limits.seconds <= 0)
        limits.seconds = LONGEST_SECONDS;
    const double deadline = limits_deadline(&limits);
    explanation->caveat = find_doubt(request, signature, &limits);
    limits.seconds = MAX(deadline - clock_seconds(), limits.seconds / 2);
    explanation->description =
        describe(view, signature_count(signature), style_for(request->format), &limits);
}

static void write_answer(const ExplainRequest *request, Explained *answer) {
    const char *name =
        request->name ? request->name : name_without_folder(request->program->source->name);
    if (request->format == FORMAT_JSON)
        explanation_add_json(&answer->explanation, &answer->text);
    else if (request->format == FORMAT_LATEX)
        explanation_add_latex(&answer->explanation, &answer->text);
    else
        explanation_add_text(&answer->explanation, name, &answer->text);
}

static void warn(const ExplainRequest *request, const Signature *signature, Messages *messages) {
    Diagnostics warnings = {0};
    signatures_note_guess(signature, request->program,
                          request->lacks_options ? "@in says otherwise"
                                                 : "--arity N or --in says otherwise",
                          messages);
    lint_result(request->program, &warnings);
    messages_take(messages, &warnings);
}

bool service_explain(const ExplainRequest *request, Explained *answer, Messages *messages) {
    const Program *program = request->program;
    Explanation *explanation = &answer->explanation;
    const char *refusal = explore_refusal(program);
    if (refusal)
        return messages_refuse(messages, "%s cannot be explained: %s",
                               request->name ? request->name : program->source->name, refusal);
    if (!signatures_check_arity(request->arity, messages))
        return false;
    explanation->program = program;
    explanation->signature = choose_signature(request);
    if (!check_signature(request, &explanation->signature, messages))
        return false;

    Program view;
    Buffer why = {0};
    const bool is_bound = signature_bind(&explanation->signature, program, &view, &why);
    if (is_bound) {
        warn(request, &explanation->signature, messages);
        explain(request, &view, explanation);
        write_answer(request, answer);
    }
    signature_unbind(&view);
    return is_bound || messages_refuse_for(messages, &why);
}

void explained_free(Explained *answer) {
    description_free(&answer->explanation.description);
    signature_free(&answer->explanation.signature);
    free(answer->explanation.caveat);
    buffer_free(&answer->text);
}
