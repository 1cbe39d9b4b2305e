// A translation, and its translation back, compute what the plain interpreter says the source does.
#include "run/evaluate.h"
#include "support/plain.h"
#include "support/samples.h"
#include "translate/translate.h"

// Values stay small in a short run, so that even counting them out is quick.
enum { SOURCE_STEPS = 150, LARGEST_BITS = 24, ENDLESS_STEPS = 5000 };

typedef enum { GIVES_RESULT, GIVES_NOTHING, IS_UNKNOWN } Expectation;

typedef struct {
    Expectation expectation;
    Value result;
} Answer;

static Answer ask_source(const Sample *sample) {
    Run run;
    Plain plain;
    sample_start(sample, sample->program, PACE_STEPPED, &run);
    plain_init(&plain, &run.engine.state);
    plain_run(&plain, SOURCE_STEPS);
    Answer answer = {plain.status == PLAIN_HALTED ? GIVES_RESULT : GIVES_NOTHING};
    FOR_EACH (cell, plain.cells)
        if (mpz_sizeinbase((*cell)->value, 2) > LARGEST_BITS)
            answer.expectation = IS_UNKNOWN;
    if (answer.expectation == GIVES_RESULT)
        answer.result = value_from_mpz(plain_register(&plain, VIEW(sample->program->result)));
    // No instruction is translated to less than a step, but for a few gotos and idle stores.
    plain_run(&plain, 20UL * ENDLESS_STEPS *
                              (plain.status == PLAIN_RUNNING && answer.expectation != IS_UNKNOWN) +
                          plain.steps);
    if (answer.expectation == GIVES_NOTHING && plain.status == PLAIN_HALTED)
        answer.expectation = IS_UNKNOWN;
    plain_free(&plain);
    run_free(&run);
    return answer;
}

static void check_answer(const Sample *sample, const Program *program, Answer answer) {
    const Value limit = value_of(ENDLESS_STEPS);
    const Limits limits = {.step = answer.expectation == GIVES_RESULT ? NULL : &limit,
                           .seconds = 60,
                           .memory = DEFAULT_MEMORY_LIMIT};
    if (answer.expectation == IS_UNKNOWN)
        return;
    Outcome outcome = evaluate(program, &sample->inputs, &limits, PACE_ACCELERATED);
    if (answer.expectation == GIVES_RESULT)
        REQUIRE(sample,
                outcome.status == STATUS_HALTED && value_equal(outcome.result, answer.result));
    else
        REQUIRE(sample, outcome.status == STATUS_NEVER_HALTS || outcome.status == STATUS_LIMIT);
    outcome_free(&outcome);
}

// A plain translation reads back without so much as a warning.
static Program *translate_to(Sample *sample, const Program *program, const Machine *target,
                             bool is_bare) {
    const Translation translation = {target, is_bare,
                                     machine_source_notation(target) && sample_draw(sample, 2)};
    Diagnostics diagnostics = {0};
    Program *translated = translate_and_load(program, &translation, "translation", &diagnostics);
    REQUIRE(sample, translated != NULL && !diagnostics.list.count);
    return translated;
}

static void check_every_direction(Sample *sample) {
    const Machines machines = machines_built_in();
    const Answer answer = ask_source(sample);
    for (size_t i = 0; i < machines.count; i++) {
        const Machine *target = machines.items[i];
        if (!target->emitter || target->view) // a tape is too slow for these numbers
            continue;
        Answer there = answer;
        if (!target->registers.is_signed && value_sign(answer.result) < 0)
            there.expectation = GIVES_NOTHING;
        const bool is_bare = sample_draw(sample, 2);
        Program *translated = translate_to(sample, sample->program, target, is_bare);
        check_answer(sample, translated, there);
        if (!is_bare) {
            Program *back = translate_to(sample, translated, sample->program->machine, false);
            check_answer(sample, back, there);
            program_free(back);
        }
        program_free(translated);
    }
}

static void random_sequences_keep_their_function(void **state) {
    (void)state;
    for_samples(SHAPE_SEQUENCE | ONLY_TRANSLATABLE, 400, check_every_direction);
}

static void nested_loops_keep_their_function(void **state) {
    (void)state;
    for_samples(SHAPE_NESTED | ONLY_TRANSLATABLE, 100, check_every_direction);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_sequences_keep_their_function),
        cmocka_unit_test(nested_loops_keep_their_function),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
