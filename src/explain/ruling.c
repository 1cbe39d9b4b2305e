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

static void name_inputs(const Signature *signature, Strings *inputs) {
    for (size_t i = 0; inputs->count && i < signature->named.count; i++) {
        char **word = &inputs->items[signature->arity + i];
        char *value = *word;
        *word = text_format("%s=%s", signature->named.items[i], value);
        free(value);
    }
}

// Each subject has a signature of its own. The one with fewer inputs ignores the last of the
// other's.
static Ruling decide(const Question *question, const Signature signatures[2],
                     const Limits *limits) {
    const Signature *widest = signature_count(&signatures[0]) > signature_count(&signatures[1])
                                  ? &signatures[0]
                                  : &signatures[1];
    Ruling ruling = {EQUIVALENCE_UNKNOWN};
    Claim claim = {.arity = signature_count(widest), .faults_agree = question->faults_agree};
    Program views[2] = {0};
    if (claim.arity > MOST_INPUTS)
        ruling.obstacle = text_format("A proof can cover %d inputs, and here there are %zu.",
                                      MOST_INPUTS, claim.arity);
    for (size_t i = 0; i < 2 && !ruling.obstacle; i++) {
        claim.subjects[i] = question->subjects[i];
        if (!question->subjects[i].program)
            continue;
        ruling.obstacle = bind(&signatures[i], question->subjects[i].program, &views[i]);
        claim.subjects[i].program = &views[i];
    }
    if (!ruling.obstacle)
        ruling.equivalence = equivalence_decide(&claim, limits, &ruling.counterexample);
    name_inputs(widest, &ruling.counterexample);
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
    if (signature->named.count) // they would not be in the same places
        return (Ruling){EQUIVALENCE_UNKNOWN};
    return decide(question, (Signature[]){{.arity = arity}, *signature}, limits);
}

// Whether a plain input from `first` to `end` goes to a register that the program can look at.
static bool can_see_inputs(const Program *program, size_t first, size_t end) {
    if (!program)
        return false;
    bool can_see = program_find_opcode(program, OP_MMOV) != NOT_FOUND;
    Value number = ZERO;
    for (size_t i = first; i < end && program_input_register(program, i, &number); i++)
        can_see |= program_find_register(program, number) != NOT_FOUND ||
                   value_equal(number, program->result);
    value_clear(&number);
    return can_see;
}

char *ruling_doubt(const Question *question, const Signature *signature, const Limits *limits) {
    const size_t doubt = signature->doubt;
    if (question->is_translation ||
        (!can_see_inputs(question->subjects[0].program, signature->arity, doubt) &&
         !can_see_inputs(question->subjects[1].program, signature->arity, doubt)))
        return NULL;
    const Signature wider = signature_with_arity(signature, doubt);
    const Limits share = limits_share(limits, 1, DOUBT_SHARE);
    Ruling ruling = ruling_make(question, &wider, &share);
    Buffer text = {0};
    if (ruling.equivalence != EQUIVALENCE_PROVED) {
        buffer_add(&text, signature->is_guessed ? "The number of inputs is a guess, and it "
                                                : "There may be more inputs, and that ");
        if (ruling.equivalence == EQUIVALENCE_REFUTED) {
            buffer_format(&text, "matters: with --arity %zu, the results differ at ", doubt);
            ruling_add_inputs(&ruling.counterexample, &text);
        } else {
            buffer_format(&text, "may matter: with --arity %zu, no proof was found", doubt);
        }
        buffer_add_char(&text, '.');
    }
    ruling_free(&ruling);
    return text.data;
}

Ruling ruling_on_more_inputs(const Program *program, const Signature *signature,
                             const Limits *limits) {
    if (!can_see_inputs(program, signature->arity, signature->doubt))
        return (Ruling){EQUIVALENCE_PROVED};
    const Question question = {{{program}, {program}}, .faults_agree = true};
    const Limits share = limits_share(limits, 1, DOUBT_SHARE);
    return ruling_make_wider(&question, &(Signature){signature->arity}, signature->doubt, &share);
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
