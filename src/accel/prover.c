#include "accel/prover.h"

#include "accel/closed_set.h"

#include <assert.h>

enum { LONGEST_PROGRAM = 20000, LARGEST_LIMIT = 200, WORK_PER_INSTRUCTION = 100 };

typedef struct {
    const State *state;
    Flow flow;
    Relevance all;
    bool *can_return; // by position: to where the run is now
    Work budget, spent;
    Proof proof;
} Prover;

// Each search may take a share of what is left.
static Trial begin_trial(const Prover *prover) {
    return (Trial){.budget = (prover->budget - prover->spent) / 5};
}

static void try_with_all(Prover *prover, const Domain *domain, int32_t limit, int32_t modulus) {
    if (prover->proof.reason || prover->all.width > MOST_COLUMNS)
        return;
    Trial trial = begin_trial(prover);
    prover->proof = closed_set_search((Search){&prover->all, domain, limit, modulus}, &trial);
    prover->spent += trial.spent;
}

// The positions from which the run can come back to where it is now: the loop that it is in.
static bool *find_returns(const State *state, const Flow *flow) {
    const Program *program = state->program;
    bool *can_return = NEW_ARRAY(bool, program->code.count);
    can_return[state->pc] = true;
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (Pc after = (Pc)program->code.count; after > 0; after--) {
            const Pc pc = after - 1;
            const Instruction *instruction = program_at(program, pc);
            const bool by_next = flow->ways[pc] & CAN_GO_ON && can_return[instruction->next];
            const bool by_jump = flow->ways[pc] & CAN_JUMP &&
                                 (instruction->is_indirect || can_return[instruction->target]);
            if (!can_return[pc] && (by_next || by_jump)) {
                can_return[pc] = true;
                has_changed = true;
            }
        }
    }
    return can_return;
}

// Most registers have no part in why a loop is never left, and only multiply the states. So this
// starts with none, and after each failure adds those of the last test that it had to guess.
static void try_with_few(Prover *prover, const Domain *domain, int32_t limit, int32_t modulus) {
    const Program *program = prover->state->program;
    bool *chosen = NEW_ARRAY(bool, program->slots.count);
    Trial trial = begin_trial(prover);
    trial.is_inside = prover->can_return;
    const Work budget = trial.budget;
    while (!prover->proof.reason && trial.spent < budget) {
        Relevance few;
        trial.guess = NOT_FOUND;
        trial.budget = budget - trial.spent;
        trial.spent += WORK_PER_INSTRUCTION * (Work)program->code.count;
        const bool fits = relevance_init(&few, prover->state, &prover->flow, chosen);
        if (fits)
            prover->proof = closed_set_search((Search){&few, domain, limit, modulus}, &trial);
        relevance_free(&few);
        if (trial.guess == NOT_FOUND)
            break;
        const Instruction *test = program_at(program, trial.guess);
        // A test of chosen registers is never a guess, so each round makes progress.
        assert(!chosen[test->a] || (test->op != OP_DECJZ && !chosen[test->b]));
        chosen[test->a] = true;
        if (test->op != OP_DECJZ)
            chosen[test->b] = true;
    }
    prover->spent += trial.spent;
    free(chosen);
}

// A number that stays as it is, such as an input, is a likely bound and a likely modulus.
static void try_own_numbers(Prover *prover) {
    int32_t largest = 0;
    for (size_t column = 1; column < MIN(prover->all.width, MOST_COLUMNS); column++) {
        const Value value = relevance_value(&prover->all, column);
        if (prover->flow.moves[prover->all.slots[column]] || !value_is_below(value, LARGEST_LIMIT))
            continue;
        const int32_t number = (int32_t)value_small(value);
        largest = MAX(largest, number);
        if (number > 6) // the smaller moduli are tried anyway
            try_with_all(prover, &remainders_domain, number + 1, number);
    }
    for (int32_t modulus = 1; modulus <= 2 && largest > 1; modulus++)
        try_with_all(prover, &remainders_domain, largest + 2, modulus);
}

// The coarse ones come first.
static void try_each(Prover *prover) {
    static const int32_t moduli[] = {3, 4, 6, 5, 12};
    for (int32_t modulus = 1; modulus <= 2; modulus++) {
        try_with_few(prover, &remainders_domain, 8 * modulus, 1);
        try_with_few(prover, &differences_domain, modulus, modulus);
        try_with_all(prover, &remainders_domain, modulus, modulus);
        try_with_all(prover, &differences_domain, modulus, modulus);
    }
    try_with_all(prover, &remainders_domain, 4, 1);
    try_own_numbers(prover);
    for (size_t i = 0; i < COUNT_OF(moduli); i++) {
        try_with_all(prover, &remainders_domain, moduli[i], moduli[i]);
        try_with_all(prover, &differences_domain, moduli[i], moduli[i]);
    }
}

Proof proof_by_closed_set(const State *state, Work *budget) {
    const Program *program = state->program;
    if (program->mask || program->code.count > LONGEST_PROGRAM)
        return (Proof){0};
    Prover prover = {state, flow_from_state(state), .budget = *budget};
    prover.can_return = find_returns(state, &prover.flow);
    relevance_init(&prover.all, state, &prover.flow, NULL);
    try_each(&prover);
    *budget = prover.spent;
    relevance_free(&prover.all);
    flow_free(&prover.flow);
    free(prover.can_return);
    return prover.proof;
}
