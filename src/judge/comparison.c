#include "judge/comparison.h"

#include "explain/description.h"
#include "judge/demands.h"
#include "judge/fit.h"
#include "load/load.h"
#include "tape/input.h"

#include <string.h>

typedef struct {
    const Comparison *comparison;
    const Batch *batch;
    bool compares_all;
} Task;

// The step formulas are not asked for, so they get little time.
static const double FORMULA_SECONDS = 0.5;
enum { LONGEST_FORMULA = 200, MOST_FORMULA_INPUTS = 3 };

static void run_one(void *context, size_t index) {
    const Task *task = context;
    const Comparison *comparison = task->comparison;
    const Candidate *candidate =
        &comparison->candidates.items[index % comparison->candidates.count];
    const size_t point = index / comparison->candidates.count;
    Strings inputs = grid_inputs(&comparison->grid, point);
    candidate->outcomes[point] =
        evaluate(candidate->program, &inputs, &task->batch->limits, task->batch->pace);
    strings_free(&inputs);
}

static char *fit_steps(const Grid *grid, const Outcome *outcomes) {
    const size_t size = grid_size(grid);
    Value *steps = NEW_ARRAY(Value, size);
    bool all_halted = true;
    for (size_t point = 0; point < size; point++) {
        steps[point] = outcomes[point].steps;
        all_halted &= outcomes[point].status == STATUS_HALTED;
    }
    char *formula = all_halted && !grid->words.count ? fit_polynomial(grid, steps) : NULL;
    free(steps);
    return formula;
}

static bool rejects_something(const Comparison *comparison, const Candidate *candidate,
                              const Limits *limits) {
    for (size_t point = 0; point < grid_size(&comparison->grid); point++)
        if (candidate->outcomes[point].acceptance == ACCEPTANCE_REJECTED)
            return true;
    return demand_finds_rejection(candidate->program, limits);
}

static void find_deciders(Comparison *comparison, const Limits *limits) {
    bool decides = false;
    bool has_numbers = false;
    const Candidate *without = NULL;
    FOR_EACH (candidate, comparison->candidates) {
        const TapeTable *table = candidate->program->table;
        decides = decides || rejects_something(comparison, candidate, limits);
        has_numbers |= table && tape_computes_numbers(table);
        if (!without && (!table || !table->accepts))
            without = candidate;
    }
    comparison->judges_verdicts = decides && !without && !has_numbers;
    comparison->lacks_verdicts = decides ? without : NULL;
}

void comparison_run(Comparison *comparison, const Batch *batch) {
    const size_t size = grid_size(&comparison->grid);
    FOR_EACH (candidate, comparison->candidates)
        candidate->outcomes = NEW_ARRAY(Outcome, size);
    batch_run(batch, size * comparison->candidates.count, run_one, &(Task){comparison, batch});
    FOR_EACH (candidate, comparison->candidates)
        candidate->formula = fit_steps(&comparison->grid, candidate->outcomes);
    find_deciders(comparison, &batch->limits);
}

static bool is_known(const Outcome *outcome) {
    return outcome->status == STATUS_HALTED || outcome->status == STATUS_FAULT ||
           outcome->status == STATUS_NEVER_HALTS;
}

static bool agree(const Comparison *comparison, const Outcome *a, const Outcome *b) {
    if (comparison->judges_verdicts)
        return a->acceptance == b->acceptance;
    if (a->acceptance && b->acceptance && a->acceptance != b->acceptance)
        return false;
    return (a->status == STATUS_HALTED) == (b->status == STATUS_HALTED) &&
           value_equal(a->result, b->result);
}

static char *prove_steps(const Program *program, size_t arity, const Batch *batch) {
    const bool takes_inputs = program_inputs_taken(program, arity) == arity;
    if (explore_refusal(program) || !arity || arity > MOST_FORMULA_INPUTS || !takes_inputs ||
        batch->pace == PACE_STEPPED)
        return NULL;
    const Limits limits = {.seconds = FORMULA_SECONDS, .interrupt = batch->limits.interrupt};
    Description description = describe(program, arity, STYLE_READABLE, &limits);
    char *steps = NULL;
    if (description.steps && strlen(description.steps) <= LONGEST_FORMULA)
        steps = memory_copy_text(description.steps);
    description_free(&description);
    return steps;
}

// The grid may hold inputs that no proof speaks of, such as negative ones, and the programs may be
// such that no proof is tried.
static void refute_by_grid(const Comparison *comparison, Candidate *own) {
    const Candidate *first = comparison->candidates.items;
    for (size_t point = 0; point < grid_size(&comparison->grid); point++) {
        const Outcome *a = &first->outcomes[point];
        const Outcome *b = &own->outcomes[point];
        if (is_known(a) && is_known(b) && !agree(comparison, a, b)) {
            ruling_free(&own->ruling);
            own->ruling = (Ruling){EQUIVALENCE_REFUTED, grid_inputs(&comparison->grid, point)};
            return;
        }
    }
}

static void compare_with_first(const Comparison *comparison, Candidate *own, const Batch *batch) {
    const Question question = {{{own->program}, {comparison->candidates.items[0].program}},
                               .faults_agree = true,
                               .is_translation = own->translation != NULL};
    const Limits limits = ruling_limits(&batch->limits);
    own->ruling = ruling_make(&question, &comparison->signature, &limits);
    if (own->ruling.equivalence != EQUIVALENCE_REFUTED)
        refute_by_grid(comparison, own);
    if (own->ruling.equivalence == EQUIVALENCE_PROVED)
        own->doubt = ruling_doubt(&question, &comparison->signature, &limits);
}

static void prove_one(void *context, size_t index) {
    const Task *task = context;
    const Comparison *comparison = task->comparison;
    Candidate *own = &comparison->candidates.items[index];
    own->proved = prove_steps(own->program, comparison->grid.count, task->batch);
    if (index && task->compares_all)
        compare_with_first(comparison, own, task->batch);
}

void comparison_prove(Comparison *comparison, const Batch *batch, bool compares_all) {
    batch_run(batch, comparison->candidates.count, prove_one,
              &(Task){comparison, batch, compares_all});
}

Equivalence comparison_equivalence(const Comparison *comparison) {
    Equivalence all = EQUIVALENCE_NOT_ASKED;
    FOR_EACH (candidate, comparison->candidates) {
        if (candidate->ruling.equivalence == EQUIVALENCE_REFUTED)
            return EQUIVALENCE_REFUTED;
        all = MAX(all, candidate->ruling.equivalence);
    }
    return all;
}

Finding comparison_at(const Comparison *comparison, size_t point) {
    Finding finding = {0};
    FOR_EACH (candidate, comparison->candidates) {
        const Outcome *outcome = &candidate->outcomes[point];
        if (!is_known(outcome))
            finding.agreement = AGREEMENT_UNKNOWN;
        else if (!finding.first)
            finding.first = candidate;
        else if (!agree(comparison, outcome, &finding.first->outcomes[point]))
            return (Finding){AGREEMENT_DIFFERENT, finding.first, candidate};
    }
    return finding;
}

size_t comparison_worst_point(const Comparison *comparison) {
    size_t worst = 0;
    for (size_t point = 1; point < grid_size(&comparison->grid); point++)
        if (comparison_at(comparison, point).agreement > comparison_at(comparison, worst).agreement)
            worst = point;
    return worst;
}

Signature candidate_signature(const Comparison *comparison, const Candidate *candidate) {
    const Signature *signature = &comparison->signature;
    if (!candidate->translation)
        return *signature;
    return (Signature){.arity = signature_count(signature), .is_guessed = signature->is_guessed};
}

static ProgramSize size_of(const Program *program) {
    Values named = program_named_registers(program);
    const ProgramSize size = {program->count, named.count};
    values_free(&named);
    return size;
}

ProgramSize candidate_size(const Candidate *candidate, bool is_for_scripts) {
    const Program *program = candidate->program;
    const TapeTable *table = program->table;
    Diagnostics ignored = {0};
    Program *code = NULL;
    if (is_for_scripts && table && table->can_be_compiled && !tape_takes_numbers(table))
        code = program_reread(program, NULL, &program->defaults, &ignored);
    const ProgramSize size = size_of(code ? code : program);
    program_free(code);
    diagnostics_free(&ignored);
    return size;
}

void comparison_free(Comparison *comparison) {
    FOR_EACH (candidate, comparison->candidates) {
        for (size_t point = 0; candidate->outcomes && point < grid_size(&comparison->grid); point++)
            outcome_free(&candidate->outcomes[point]);
        free(candidate->outcomes);
        free(candidate->formula);
        free(candidate->proved);
        ruling_free(&candidate->ruling);
        free(candidate->doubt);
        free(candidate->name);
        program_free(candidate->translation);
    }
    free(comparison->candidates.items);
    grid_free(&comparison->grid);
    signature_free(&comparison->signature);
}
