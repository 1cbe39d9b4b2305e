// For each input exactly one case of a description applies, and its formulas equal the run. Proofs
// and refutations of equivalence are borne out by runs too.
//
// An answer of "unknown" is never wrong, so each test also demands a number of real answers. All
// limits are in work, so those numbers do not depend on how fast or how busy the computer is.
#include "explain/description.h"
#include "explain/equivalence.h"
#include "load/load.h"
#include "run/evaluate.h"
#include "support/plain.h"
#include "support/samples.h"

#include <string.h>

enum { ARITY = 3, PLAIN_STEPS = 2000, SMALL_POINTS = 16, HUGE_POINTS = 3, LEAVES_CHECKED = 20 };

static const Limits patience = {.work = 1 << 25, .memory = 1 << 20};
static const Limits haste = {.work = 1 << 20, .memory = 1 << 20};

static struct { size_t tried, described, points, huge_points, proved, refuted; } counts;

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
        counts.points += !is_huge;
        counts.huge_points += is_huge;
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
    counts.tried++;
    if (explore_refusal(sample->program))
        return;
    Description description = describe(sample->program, ARITY, STYLE_STRICT, &patience);
    counts.described += description.is_complete;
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

static void check_proof(Sample *sample, const Program *mutant) {
    for (int i = 0; i < SMALL_POINTS; i++) {
        draw_inputs(sample, false);
        Outcome a = run_plainly(sample, sample->program);
        Outcome b = run_plainly(sample, mutant);
        REQUIRE(sample, a.status == STATUS_LIMIT || b.status == STATUS_LIMIT ||
                            (a.status == b.status && value_equal(a.result, b.result)));
        outcome_free(&a);
        outcome_free(&b);
    }
}

// The sample's inputs are the counterexample.
static void check_refutation(const Sample *sample, const Program *mutant) {
    Outcome a = run_plainly(sample, sample->program);
    Outcome b = run_plainly(sample, mutant);
    REQUIRE(sample, a.status != STATUS_HALTED || b.status != STATUS_HALTED ||
                        !value_equal(a.result, b.result));
    outcome_free(&a);
    outcome_free(&b);
}

static void check_equivalence(Sample *sample) {
    Program *mutant = mutate(sample);
    counts.tried++;
    if (!mutant)
        return;
    const Claim claim = {{{sample->program}, {mutant}}, ARITY};
    strings_free(&sample->inputs);
    const Equivalence answer = equivalence_decide(&claim, &patience, &sample->inputs);
    if (answer == EQUIVALENCE_PROVED) {
        counts.proved++;
        check_proof(sample, mutant);
    } else if (answer == EQUIVALENCE_REFUTED) {
        counts.refuted++;
        check_refutation(sample, mutant);
    }
    program_free(mutant);
}

// In a form, each "@" is an operand.
static void write_formula(Sample *sample, unsigned depth, Buffer *out) {
    static const char *const forms[] = {
        "(@ + @)",  "(@ - @)",   "(@ ∸ @)",   "(@ * @)",        "(@ div @)", "(@ mod @)",
        "(@ / @)",  "(-@)",      "(@^2)",     "(2^@)",          "(0^@)",     "floor(@)",
        "abs(@)",   "min(@, @)", "max(@, @)", "(@ < @)",        "(@ = @)",   "(@ != @)",
        "(@ >= @)", "(@ and @)", "(@ or @)",  "(@ if @ else @)"};
    if (!depth || !sample_draw(sample, 4)) {
        buffer_add_char(out, "xyzxyz0123"[sample_draw(sample, 10)]);
        return;
    }
    for (const char *c = forms[sample_draw(sample, COUNT_OF(forms))]; *c; c++) {
        if (*c == '@')
            write_formula(sample, depth - 1, out);
        else
            buffer_add_char(out, *c);
    }
}

// The leaf's result as text, in the inputs, is evaluated as the formula itself is.
static void check_leaf(Sample *sample, Exploration *exploration, Leaf *leaf) {
    const Answer answer = cover_leaf(exploration, leaf, OF_RESULT);
    if (answer.status == STATUS_LIMIT)
        return;
    Buffer text = {0};
    if (answer.poly)
        notation_add_poly((Notation){&exploration->atoms, STYLE_STRICT}, answer.poly, &text);
    for (size_t index = 0; index < SMALL_POINTS; index++) {
        strings_free(&sample->inputs);
        sample->inputs = region_sample(&exploration->space, &leaf->valuation.region, index * index);
        Value value = ZERO;
        const Status status = value_of_text(sample, sample->text.data, &sample->inputs, &value);
        if (status == STATUS_HALTED || status == STATUS_NEVER_HALTS)
            REQUIRE(sample, status == answer.status);
        if (status == STATUS_HALTED) {
            counts.points++;
            check_formula(sample, text.data, value);
        }
        value_clear(&value);
    }
    buffer_free(&text);
}

// The sample's program is not used: its text is replaced by a formula, for a failure to show.
static void check_random_formula(Sample *sample) {
    Formula formula = {0};
    Exploration exploration;
    buffer_free(&sample->text);
    write_formula(sample, 3, &sample->text);
    REQUIRE(sample, formula_parse_function(sample->text.data, &formula, &(size_t){0}) == NUMBER_OK);
    explore(&exploration, &(Subject){.formula = &formula}, 1, ARITY, &patience);
    counts.tried++;
    counts.described += !exploration.obstacle;
    for (size_t i = 0; i < MIN(exploration.leaves.count, LEAVES_CHECKED); i++)
        check_leaf(sample, &exploration, &exploration.leaves.items[i]);
    exploration_free(&exploration);
    formula_free(&formula);
}

static void count_samples(unsigned shape, unsigned long usual_count,
                          void (*check)(Sample *sample)) {
    memset(&counts, 0, sizeof counts);
    for_samples(shape, usual_count, check);
}

static void descriptions_equal_runs(void **state) {
    (void)state;
    count_samples(SHAPE_SEQUENCE, 1200, check_description);
    REQUIRE_SHARE(counts.described, counts.tried, 60);
    REQUIRE_SHARE(counts.points, counts.tried, 400);
    REQUIRE_SHARE(counts.huge_points, counts.tried, 70);
    count_samples(SHAPE_NESTED, 300, check_description);
    REQUIRE_SHARE(counts.described, counts.tried, 50);
    REQUIRE_SHARE(counts.points, counts.tried, 400);
    REQUIRE_SHARE(counts.huge_points, counts.tried, 70);
    count_samples(SHAPE_ARITHMETIC, 30, check_description);
    REQUIRE_SHARE(counts.points, counts.tried, 100);
}

static void what_is_proved_equal_is_equal(void **state) {
    (void)state;
    count_samples(SHAPE_SEQUENCE, 600, check_equivalence);
    REQUIRE_SHARE(counts.proved, counts.tried, 30);
    REQUIRE_SHARE(counts.refuted, counts.tried, 4);
    count_samples(SHAPE_NESTED, 150, check_equivalence);
    REQUIRE_SHARE(counts.proved, counts.tried, 30);
    REQUIRE_SHARE(counts.refuted, counts.tried, 4);
}

static void formulas_in_regions_equal_their_values(void **state) {
    (void)state;
    count_samples(SHAPE_SEQUENCE, 600, check_random_formula);
    REQUIRE_SHARE(counts.described, counts.tried, 80);
    REQUIRE_SHARE(counts.points, counts.tried, 3000);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(descriptions_equal_runs),
                                       cmocka_unit_test(what_is_proved_equal_is_equal),
                                       cmocka_unit_test(formulas_in_regions_equal_their_values)};
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
