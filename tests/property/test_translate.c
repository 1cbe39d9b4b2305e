// A translation, and its translation back, compute what the plain interpreter says the source does.
#include "run/outcome.h"
#include "support/plain.h"
#include "support/samples.h"
#include "translate/translate.h"

#include <string.h>

// Values stay small in a short run, so that even counting them out is quick.
enum { SOURCE_STEPS = 150, LARGEST_BITS = 24, ENDLESS_STEPS = 5000 };
// Far more than any right translation needs. It ends one that wrongly goes on forever.
static const Work PATIENCE = 1024 * (Work)WORK_SLICE;

typedef enum { GIVES_RESULT, GIVES_NOTHING, IS_UNKNOWN } Expectation;

typedef struct {
    Expectation expectation;
    Value result;
} Answer;

// The samples of each kind. The translations of an unknown one are loaded, but not run.
static unsigned long checked[IS_UNKNOWN + 1];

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
    if (plain.status == PLAIN_RUNNING && answer.expectation != IS_UNKNOWN)
        plain_run(&plain, plain.steps + 20UL * ENDLESS_STEPS);
    if (answer.expectation == GIVES_NOTHING && plain.status == PLAIN_HALTED)
        answer.expectation = IS_UNKNOWN;
    plain_free(&plain);
    run_free(&run);
    return answer;
}

static void check_answer(const Sample *sample, const Program *program, Answer answer) {
    if (answer.expectation == IS_UNKNOWN)
        return;
    const Value limit = value_of(ENDLESS_STEPS);
    const Limits limits = {.step = answer.expectation == GIVES_RESULT ? NULL : &limit,
                           .memory = DEFAULT_MEMORY_LIMIT};
    Run run;
    sample_start(sample, program, PACE_ACCELERATED, &run);
    Outcome outcome = outcome_of(&run, run_within(&run, limits, PATIENCE));
    if (answer.expectation == GIVES_RESULT)
        REQUIRE(sample,
                outcome.status == STATUS_HALTED && value_equal(outcome.result, answer.result));
    else
        REQUIRE(sample, outcome.status == STATUS_NEVER_HALTS || outcome.status == STATUS_LIMIT);
    outcome_free(&outcome);
    run_free(&run);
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
    checked[answer.expectation]++;
    for (size_t i = 0; i < machines.count; i++) {
        const Machine *target = machines.items[i];
        if (!target->emitter || target->has_tapes) // a tape is too slow for these numbers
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

static unsigned long count_checks(unsigned shape, unsigned long usual_count) {
    memset(checked, 0, sizeof checked);
    return for_samples(shape | ONLY_TRANSLATABLE, usual_count, check_every_direction);
}

static void random_sequences_keep_their_function(void **state) {
    (void)state;
    const unsigned long samples = count_checks(SHAPE_SEQUENCE, 400);
    REQUIRE_SHARE(checked[GIVES_RESULT], samples, 25);
    REQUIRE_SHARE(checked[GIVES_NOTHING], samples, 20);
}

static void nested_loops_keep_their_function(void **state) {
    (void)state;
    const unsigned long samples = count_checks(SHAPE_NESTED, 100);
    REQUIRE_SHARE(checked[GIVES_RESULT], samples, 25);
    REQUIRE_SHARE(checked[GIVES_NOTHING], samples, 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_sequences_keep_their_function),
        cmocka_unit_test(nested_loops_keep_their_function),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
