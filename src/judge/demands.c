#include "judge/demands.h"

#include "judge/grid.h"
#include "run/on_tapes.h"
#include "tape/checks.h"
#include "tape/input.h"

enum { LARGEST_COUNT_TRIED = 4, WORK_OF_A_TRY = 1 << 20 };

static void inspect(void *context, const Run *run) {
    Sample *sample = context;
    sample->tape = tape_run_describe_as_check(run_tapes(run));
}

Sample sample_take(Subject task, const Strings *inputs, const Limits *limits, Pace pace) {
    Sample sample = {0};
    if (!task.program) {
        sample.outcome = subject_evaluate(task, inputs, limits);
        return sample;
    }
    const TapeTable *table = task.program->table;
    const Inspector inspector = {table && table->input.pattern ? inspect : NULL, &sample};
    const Outcome outcome = evaluate_and_inspect(task.program, inputs, limits, pace, inspector);
    sample.outcome = outcome;
    return sample;
}

void sample_free(Sample *sample) {
    outcome_free(&sample->outcome);
    free(sample->tape);
}

bool demand_finds_rejection(const Program *program, const Limits *limits) {
    const TapeTable *table = program->table;
    if (!table || !table->accepts || !table->input.pattern)
        return false;
    Grid grid = {0};
    for (size_t axis = 0; axis < tape_pattern_arity(table->input.pattern); axis++) {
        PUSH(grid, (Values){0});
        for (long count = 0; count <= LARGEST_COUNT_TRIED; count++)
            PUSH(LAST(grid), value_of(count));
    }
    const Limits each = {.work = WORK_OF_A_TRY, .memory = limits->memory};
    bool rejects = false;
    for (size_t point = 0; point < grid_size(&grid) && !rejects; point++) {
        Strings inputs = grid_inputs(&grid, point);
        Outcome outcome = evaluate(program, &inputs, &each, PACE_ACCELERATED);
        rejects = outcome.acceptance == ACCEPTANCE_REJECTED;
        outcome_free(&outcome);
        strings_free(&inputs);
    }
    grid_free(&grid);
    return rejects;
}

// What some of the cases expect.
typedef struct {
    bool verdicts, results, tapes;
} Habits;

static Habits habits_of(const Cases *cases) {
    Habits habits = {0};
    FOR_EACH (item, *cases) {
        habits.verdicts |= case_verdict(item) != NULL;
        habits.results |= item->expected != NULL;
        FOR_EACH (check, item->checks)
            habits.tapes |= case_check_tape(*check) == 1;
    }
    return habits;
}

static bool has_any(Habits habits) {
    return habits.verdicts || habits.results || habits.tapes;
}

// A task without tapes has 1 for accepting, and 0 for rejecting.
static bool can_decide(const DemandQuestion *question) {
    const Program *reference = question->task.program;
    if (reference && reference->table)
        return reference->table->accepts != NULL;
    for (size_t i = 0; i < question->count; i++) {
        const Outcome *outcome = &question->samples[i].outcome;
        const bool is_truth = value_is_zero(outcome->result) || value_equal(outcome->result, ONE);
        if (outcome->status == STATUS_HALTED && !is_truth)
            return false;
    }
    return true;
}

static bool seems_to_decide(const DemandQuestion *question, const Limits *limits) {
    const Program *reference = question->task.program;
    if (!reference || !reference->table)
        return question->answers == ANSWERS_ON_PATTERN;
    for (size_t i = 0; i < question->count; i++)
        if (question->samples[i].outcome.acceptance == ACCEPTANCE_REJECTED)
            return true;
    return demand_finds_rejection(reference, limits);
}

Demand demand_choose(const DemandQuestion *question, const Limits *limits) {
    const Program *reference = question->task.program;
    const TapeTable *table = reference ? reference->table : NULL;
    if (question->answers == ANSWERS_ON_REGISTERS)
        return (Demand){DEMAND_RESULT};
    Habits habits = habits_of(question->stated);
    if (!has_any(habits) && table)
        habits = habits_of(&reference->cases);
    Demand demand = {DEMAND_RESULT, habits.verdicts, has_any(habits)};
    if (habits.results && !habits.tapes)
        return demand;
    const bool decides = !habits.tapes && can_decide(question) &&
                         (habits.verdicts || seems_to_decide(question, limits));
    demand.is_in_doubt = decides && !habits.verdicts && table && tape_computes_numbers(table);
    if (decides && !demand.is_in_doubt)
        demand.kind = DEMAND_VERDICT;
    else if (table && table->input.pattern)
        demand.kind = DEMAND_TAPE;
    return demand;
}

bool demand_apply(Demand demand, const Sample *sample, Case *item) {
    const Outcome *outcome = &sample->outcome;
    free(item->expected);
    item->expected = NULL;
    strings_free(&item->checks);
    if (outcome->status != STATUS_HALTED)
        return outcome->status == STATUS_NEVER_HALTS;
    const bool rejects = outcome->is_on_tapes ? outcome->acceptance == ACCEPTANCE_REJECTED
                                              : value_is_zero(outcome->result);
    if (demand.kind == DEMAND_VERDICT ||
        (demand.takes_rejections && outcome->is_on_tapes && rejects)) {
        strings_add(&item->checks, case_verdict_check(!rejects));
        return true;
    }
    item->forbids_rejection = outcome->acceptance == ACCEPTANCE_ACCEPTED;
    if (demand.kind == DEMAND_TAPE) {
        strings_add(&item->checks, sample->tape);
        return true;
    }
    Buffer digits = {0};
    value_print(&digits, outcome->result);
    item->expected = buffer_take(&digits);
    return true;
}
