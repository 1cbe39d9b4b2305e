#include "judge/comparison.h"

#include "core/view.h"
#include "judge/fit.h"

#include "explain/description.h"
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
    char *formula = all_halted ? fit_polynomial(grid, steps) : NULL;
    free(steps);
    return formula;
}

void comparison_run(Comparison *comparison, const Batch *batch) {
    const size_t size = grid_size(&comparison->grid);
    FOR_EACH (candidate, comparison->candidates)
        candidate->outcomes = NEW_ARRAY(Outcome, size);
    batch_run(batch, size * comparison->candidates.count, run_one, &(Task){comparison, batch});
    FOR_EACH (candidate, comparison->candidates)
        candidate->formula = fit_steps(&comparison->grid, candidate->outcomes);
}

static void prove_one(void *context, size_t index) {
    const Task *task = context;
    Candidate *first = task->comparison->candidates.items;
    Candidate *own = first + index;
    const size_t arity = task->comparison->grid.count;
    Limits limits = {.seconds = FORMULA_SECONDS, .interrupt = task->batch->limits.interrupt};
    if (!explore_refusal(own->program) && arity <= MOST_FORMULA_INPUTS &&
        task->batch->pace != PACE_STEPPED) {
        Description description = describe(own->program, arity, STYLE_READABLE, &limits);
        if (description.steps && strlen(description.steps) <= LONGEST_FORMULA)
            own->proved = memory_copy_text(description.steps);
        description_free(&description);
    }
    limits.seconds = task->batch->limits.seconds > 0 ? task->batch->limits.seconds : CLAIM_SECONDS;
    if (index && task->compares_all)
        own->equivalence =
            equivalence_decide(&(Claim){{{own->program}, {first->program}}, arity, true}, &limits,
                               &own->counterexample);
}

void comparison_prove(Comparison *comparison, const Batch *batch, bool compares_all) {
    batch_run(batch, comparison->candidates.count, prove_one,
              &(Task){comparison, batch, compares_all});
}

Equivalence comparison_equivalence(const Comparison *comparison) {
    Equivalence all = EQUIVALENCE_NOT_ASKED;
    FOR_EACH (candidate, comparison->candidates)
        all = all == EQUIVALENCE_REFUTED || candidate->equivalence == EQUIVALENCE_REFUTED
                  ? EQUIVALENCE_REFUTED
                  : MAX(all, candidate->equivalence);
    return all;
}

static bool is_known(const Outcome *outcome) {
    return outcome->status == STATUS_HALTED || outcome->status == STATUS_FAULT ||
           outcome->status == STATUS_NEVER_HALTS;
}

static bool agree(const Outcome *a, const Outcome *b) {
    return (a->status == STATUS_HALTED) == (b->status == STATUS_HALTED) &&
           value_equal(a->result, b->result);
}

Finding comparison_at(const Comparison *comparison, size_t point) {
    Finding finding = {0};
    FOR_EACH (candidate, comparison->candidates) {
        const Outcome *outcome = &candidate->outcomes[point];
        if (!is_known(outcome))
            finding.agreement = AGREEMENT_UNKNOWN;
        else if (!finding.first)
            finding.first = candidate;
        else if (!agree(outcome, &finding.first->outcomes[point]))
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

static bool counts_transitions(const Program *program) {
    return program->diagram && program->diagram->counts_transitions;
}

size_t candidate_instructions(const Candidate *candidate) {
    const Program *program = candidate->program;
    return counts_transitions(program) ? program->diagram->transitions.count : program->count;
}

size_t candidate_registers(const Candidate *candidate) {
    Values named = program_named_registers(candidate->program);
    const size_t count = counts_transitions(candidate->program) ? 0 : named.count;
    values_free(&named);
    return count;
}

void comparison_free(Comparison *comparison) {
    FOR_EACH (candidate, comparison->candidates) {
        for (size_t point = 0; candidate->outcomes && point < grid_size(&comparison->grid); point++)
            outcome_free(&candidate->outcomes[point]);
        free(candidate->outcomes);
        free(candidate->formula);
        free(candidate->proved);
        strings_free(&candidate->counterexample);
        free(candidate->name);
        program_free(candidate->program);
    }
    free(comparison->candidates.items);
    grid_free(&comparison->grid);
}
