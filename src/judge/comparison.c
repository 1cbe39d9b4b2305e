#include "judge/comparison.h"

#include "judge/fit.h"

typedef struct {
    const Comparison *comparison;
    const Batch *batch;
} Task;

static void run_one(void *context, size_t index) {
    const Task *task = context;
    const Comparison *comparison = task->comparison;
    const Entrant *entrant = &comparison->entrants.items[index % comparison->entrants.count];
    const size_t point = index / comparison->entrants.count;
    Strings inputs = grid_inputs(&comparison->grid, point);
    entrant->outcomes[point] =
        evaluate(entrant->program, &inputs, &task->batch->limits, task->batch->pace);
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
    FOR_EACH (entrant, comparison->entrants)
        entrant->outcomes = NEW_ARRAY(Outcome, size);
    batch_run(batch, size * comparison->entrants.count, run_one, &(Task){comparison, batch});
    FOR_EACH (entrant, comparison->entrants)
        entrant->formula = fit_steps(&comparison->grid, entrant->outcomes);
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
    FOR_EACH (entrant, comparison->entrants) {
        const Outcome *outcome = &entrant->outcomes[point];
        if (!is_known(outcome))
            finding.agreement = AGREEMENT_UNKNOWN;
        else if (!finding.first)
            finding.first = entrant;
        else if (!agree(outcome, &finding.first->outcomes[point]))
            return (Finding){AGREEMENT_DIFFERENT, finding.first, entrant};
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

size_t entrant_registers(const Entrant *entrant) {
    Values named = program_named_registers(entrant->program);
    const size_t count = named.count;
    values_free(&named);
    return count;
}

void comparison_free(Comparison *comparison) {
    FOR_EACH (entrant, comparison->entrants) {
        for (size_t point = 0; entrant->outcomes && point < grid_size(&comparison->grid); point++)
            outcome_free(&entrant->outcomes[point]);
        free(entrant->outcomes);
        free(entrant->formula);
        free(entrant->name);
        program_free(entrant->program);
    }
    free(comparison->entrants.items);
    grid_free(&comparison->grid);
}
