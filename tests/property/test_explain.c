// For each input exactly one case of a description applies, and its formulas equal the run. A proof
// of equivalence is borne out by runs too.
#include "explain/description.h"
#include "explain/equivalence.h"
#include "load/load.h"
#include "run/evaluate.h"
#include "support/plain.h"
#include "support/samples.h"

#include <string.h>

enum { ARITY = 3, PLAIN_STEPS = 2000, SMALL_POINTS = 16, HUGE_POINTS = 3 };

static const Limits patience = {.seconds = 0.03, .memory = 1 << 20};
static const Limits haste = {.seconds = 0.002, .memory = 1 << 20};
static size_t described, proved;

static Status value_of_text(const Sample *sample, const char *text, const Strings *inputs,
                            Value *value) {
    Formula formula = {0};
    REQUIRE(sample, formula_parse_function(text, &formula, &(size_t){0}) == NUMBER_OK);
    const Status status = formula_value_at(&formula, inputs, value);
    formula_free(&formula);
    return status;
}

// NULL if the numbers are too large to tell.
static const Clause *find_clause(const Sample *sample, const Description *description) {
    const Clause *found = NULL;
    FOR_EACH (clause, description->clauses) {
        Value holds = ONE;
        for (size_t i = 0; i < clause->when.count && !value_is_zero(holds); i++) {
            const Status status =
                value_of_text(sample, clause->when.items[i], &sample->inputs, &holds);
            if (status == STATUS_LIMIT)
                return NULL;
            REQUIRE(sample, status == STATUS_HALTED);
        }
        REQUIRE(sample, value_is_zero(holds) || !found);
        found = value_is_zero(holds) ? found : clause;
    }
    REQUIRE(sample, found != NULL);
    return found;
}

static Outcome run_plainly(const Sample *sample, const Program *program) {
    Run run;
    Plain plain;
    sample_start(sample, program, PACE_STEPPED, &run);
    plain_init(&plain, &run.engine.state);
    plain_run(&plain, PLAIN_STEPS);
    const Outcome outcome = {plain.status == PLAIN_HALTED    ? STATUS_HALTED
                             : plain.status == PLAIN_FAULTED ? STATUS_FAULT
                                                             : STATUS_LIMIT,
                             value_of((long)plain.steps),
                             value_from_mpz(plain_register(&plain, VIEW(program->result)))};
    plain_free(&plain);
    run_free(&run);
    return outcome;
}

static void check_formula(const Sample *sample, const char *text, Value expected) {
    Value value = ZERO;
    const Status status =
        text ? value_of_text(sample, text, &sample->inputs, &value) : STATUS_LIMIT;
    REQUIRE(sample,
            status == STATUS_LIMIT || (status == STATUS_HALTED && value_equal(value, expected)));
    value_clear(&value);
}

static void draw_inputs(Sample *sample, bool is_huge) {
    const unsigned most = sample_draw(sample, 3) ? 5 : 40;
    strings_free(&sample->inputs);
    for (int i = 0; i < ARITY; i++)
        PUSH(sample->inputs,
             text_format(is_huge && sample_draw(sample, 3) ? "%u+10^30*%u" : "%u+%u*0",
                         sample_draw(sample, most), 1 + sample_draw(sample, 3)));
}

static void check_at(Sample *sample, const Description *description, bool is_huge) {
    draw_inputs(sample, is_huge);
    const Clause *clause = find_clause(sample, description);
    if (!clause || clause->status == STATUS_LIMIT)
        return;
    Outcome outcome = is_huge ? evaluate(sample->program, &sample->inputs, &haste, PACE_ACCELERATED)
                              : run_plainly(sample, sample->program);
    REQUIRE(sample, outcome.status == STATUS_LIMIT || outcome.status == clause->status);
    if (outcome.status == STATUS_HALTED) {
        check_formula(sample, clause->result, outcome.result);
        check_formula(sample, clause->steps, outcome.steps);
    } else if (!is_huge && outcome.status == STATUS_LIMIT && clause->steps) {
        Value steps = ZERO;
        REQUIRE(sample,
                value_of_text(sample, clause->steps, &sample->inputs, &steps) == STATUS_LIMIT ||
                    !value_is_below(steps, PLAIN_STEPS));
        value_clear(&steps);
    }
    outcome_free(&outcome);
}

static void check_description(Sample *sample) {
    if (explore_refusal(sample->program))
        return;
    Description description = describe(sample->program, ARITY, STYLE_STRICT, &patience);
    described += description.is_complete;
    for (int i = 0; i < SMALL_POINTS + HUGE_POINTS; i++)
        check_at(sample, &description, i >= SMALL_POINTS);
    description_free(&description);
}

// The same program with one digit changed, if that can be read.
static Program *mutate(Sample *sample) {
    char *text = memory_copy_text(sample->text.data);
    char *at = text + sample_draw(sample, (unsigned)sample->text.length);
    at += strcspn(at, "0123");
    if (*at)
        *at = (char)('0' + sample_draw(sample, 4));
    Diagnostics diagnostics = {0};
    Program *program =
        program_load("mutant", text, strlen(text),
                     &(LoadOptions){machines_built_in(), sample->program->machine}, &diagnostics);
    diagnostics_free(&diagnostics);
    free(text);
    return program;
}

static void check_equivalence(Sample *sample) {
    Program *mutant = mutate(sample);
    Strings counterexample = {0};
    const bool is_proved =
        mutant && equivalence_decide(&(Claim){{{sample->program}, {mutant}}, ARITY}, &patience,
                                     &counterexample) == EQUIVALENCE_PROVED;
    proved += is_proved;
    for (int i = 0; is_proved && i < SMALL_POINTS; i++) {
        draw_inputs(sample, false);
        Outcome a = run_plainly(sample, sample->program);
        Outcome b = run_plainly(sample, mutant);
        REQUIRE(sample, a.status == STATUS_LIMIT || b.status == STATUS_LIMIT ||
                            (a.status == b.status && value_equal(a.result, b.result)));
        outcome_free(&a);
        outcome_free(&b);
    }
    strings_free(&counterexample);
    program_free(mutant);
}

static void descriptions_equal_runs(void **state) {
    (void)state;
    for_samples(SHAPE_SEQUENCE, 1200, check_description);
    for_samples(SHAPE_NESTED, 300, check_description);
    for_samples(SHAPE_ARITHMETIC, 30, check_description);
    assert_true(described > 0);
}

static void what_is_proved_equal_is_equal(void **state) {
    (void)state;
    for_samples(SHAPE_SEQUENCE, 600, check_equivalence);
    for_samples(SHAPE_NESTED, 150, check_equivalence);
    assert_true(proved > 0);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(descriptions_equal_runs),
                                       cmocka_unit_test(what_is_proved_equal_is_equal)};
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
