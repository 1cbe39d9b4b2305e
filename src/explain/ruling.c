#include "explain/ruling.h"

#include "explain/notation.h"

#include <string.h>

// Trying more inputs is not what was asked for, so it gets only this share of the limits.
enum { DOUBT_SHARE = 4 };

Limits ruling_limits(const Limits *each_run) {
    Limits limits = limits_share(each_run, 1, 1);
    if (limits.seconds <= 0 && !limits.work)
        limits.seconds = CLAIM_SECONDS;
    return limits;
}

static char *describe_obstacle(const Program *program, const char *why) {
    return text_format("Nothing is proved of %s, because %s.",
                       name_without_folder(program->source->name), why);
}

// NULL, or the obstacle. A refusal is about the view, since its inputs decide what can be reached.
static char *bind(const Signature *signature, const Program *program, Program *view) {
    Buffer why = {0};
    char *obstacle = NULL;
    if (!signature_bind(signature, program, view, &why))
        obstacle = describe_obstacle(program, why.data);
    else if (explore_refusal(view))
        obstacle = describe_obstacle(program, explore_refusal(view));
    buffer_free(&why);
    return obstacle;
}

// In a claim the named inputs come first, so that they are in the same places for both subjects
// even if one takes fewer plain inputs. These two convert to that order, and back.
static void put_named_first(Values *inputs, size_t named) {
    for (size_t i = 0; i < named && inputs->count; i++) {
        const Value last = LAST(*inputs);
        memmove(inputs->items + 1, inputs->items, (inputs->count - 1) * sizeof(Value));
        inputs->items[0] = last;
    }
}

static Strings as_words(const Strings *values, const Strings *named) {
    Strings words = {0};
    for (size_t i = named->count; i < values->count; i++)
        strings_add(&words, values->items[i]);
    for (size_t i = 0; i < named->count && i < values->count; i++)
        PUSH(words, text_format("%s=%s", named->items[i], values->items[i]));
    return words;
}

// Each subject has a signature of its own, and the second's names the named inputs of both. The one
// with fewer plain inputs ignores the last of the other's.
static Ruling decide(const Question *question, const Signature signatures[2],
                     const Limits *limits) {
    const Strings *named = &signatures[1].named;
    const size_t count = MAX(signature_count(&signatures[0]), signature_count(&signatures[1]));
    Ruling ruling = {EQUIVALENCE_UNKNOWN};
    Strings values = {0};
    Claim claim = {.arity = count, .faults_agree = question->faults_agree};
    Program views[2] = {0};
    if (claim.arity > MOST_INPUTS)
        ruling.obstacle =
            text_format("A proof can cover %d inputs, and here there are more.", MOST_INPUTS);
    for (size_t i = 0; i < 2 && !ruling.obstacle; i++) {
        claim.subjects[i] = question->subjects[i];
        if (!question->subjects[i].program)
            continue;
        ruling.obstacle = bind(&signatures[i], question->subjects[i].program, &views[i]);
        put_named_first(&views[i].inputs, named->count);
        claim.subjects[i].program = &views[i];
    }
    if (!ruling.obstacle)
        ruling.equivalence = equivalence_decide(&claim, limits, &values);
    ruling.counterexample = as_words(&values, named);
    strings_free(&values);
    signature_unbind(&views[0]);
    signature_unbind(&views[1]);
    return ruling;
}

Ruling ruling_make(const Question *question, const Signature *signature, const Limits *limits) {
    const Signature all_plain = {.arity = signature_count(signature)};
    const Signature signatures[] = {question->is_translation ? all_plain : *signature, *signature};
    return decide(question, signatures, limits);
}

Ruling ruling_make_wider(const Question *question, const Signature *signature, size_t arity,
                         const Limits *limits) {
    const Signature signatures[] = {signature_with_arity(signature, arity), *signature};
    return decide(question, signatures, limits);
}

void ruling_begin_doubt(const Signature *signature, Equivalence wider, Buffer *out) {
    buffer_add(out, signature->is_guessed ? "The number of inputs is a guess, and it "
                                          : "There may be more inputs, and that ");
    buffer_add(out, wider == EQUIVALENCE_REFUTED ? "matters: " : "may matter: ");
}

char *ruling_doubt(const Question *question, const Signature *signature, const Limits *limits) {
    if (question->is_translation || !signature->doubt)
        return NULL;
    const Signature wider = signature_with_arity(signature, signature->doubt);
    const Limits share = limits_share(limits, 1, DOUBT_SHARE);
    Ruling ruling = ruling_make(question, &wider, &share);
    Buffer text = {0};
    if (ruling.equivalence != EQUIVALENCE_PROVED) {
        const bool is_refuted = ruling.equivalence == EQUIVALENCE_REFUTED;
        ruling_begin_doubt(signature, ruling.equivalence, &text);
        buffer_format(&text, "with --arity %zu, %s", wider.arity,
                      is_refuted ? "the results differ at " : "no proof was found");
        ruling_add_inputs(&ruling.counterexample, &text);
        buffer_add_char(&text, '.');
    }
    ruling_free(&ruling);
    return text.data;
}

Ruling ruling_on_more_inputs(const Program *program, const Signature *signature,
                             const Limits *limits) {
    if (!signature->doubt)
        return (Ruling){EQUIVALENCE_PROVED};
    const Question question = {{{program}, {program}}, .faults_agree = true};
    const Limits share = limits_share(limits, 1, DOUBT_SHARE);
    return ruling_make_wider(&question, signature, signature->doubt, &share);
}

void ruling_add_inputs(const Strings *inputs, Buffer *out) {
    for (size_t i = 0; i < inputs->count; i++) {
        buffer_add(out, i ? " " : "");
        if (!strchr(inputs->items[i], '=')) {
            notation_add_axis(i, out);
            buffer_add_char(out, '=');
        }
        buffer_add(out, inputs->items[i]);
    }
}

void ruling_free(Ruling *ruling) {
    strings_free(&ruling->counterexample);
    free(ruling->obstacle);
    *ruling = (Ruling){0};
}
