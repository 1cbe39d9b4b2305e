#include "run/run.h"

#include "core/machine.h"
#include "core/view.h"

enum {
    WARM_UP = 50000, // most classroom runs are over by then
    SHORTEST_WARM_UP = 2000,
    FIRST_BACKOFF = 1 << 18,
    FIRST_CREDIT = 1 << 20,
    LARGEST_CREDIT = 1 << 24,
    BACKOFF_PER_CREDIT = 64, // so tries that come to nothing take a few percent of the time
    SLICE = 1 << 20,         // plain steps between looks at the clock
    ADVANCES_PER_SLICE = 512,
    EFFORT_PER_STEP = 4,
    EFFORT_PER_SLICE = SLICE * EFFORT_PER_STEP,
    SLICES_AFTER_PROOF = 256,
    FIRST_LIFETIME = 64,
    FLOW_LIFETIME = 1024, // the proofs that explain more get their chance first
    LARGEST_SNAPSHOT = 1 << 22,
    TRANSITIONS_PER_SLICE = 1 << 12, // that a view may try, in search of a proof
    MOST_TRANSITIONS = 1 << 22,
};

static void drop_snapshot(Snapshot *snapshot) {
    state_free(&snapshot->state);
    values_free(&snapshot->counts);
    snapshot->age = 0;
}

void run_begin_limit(Run *run) {
    run->slices_after_proof = SLICES_AFTER_PROOF;
}

void run_state_changed(Run *run) {
    stepper_forget(&run->stepper);
    drop_snapshot(&run->snapshot);
    run->snapshot.lifetime = FIRST_LIFETIME;
    run->backoff = run->accelerator || run->pace == PACE_EAGER ? 0 : WARM_UP;
    run->slices = 0;
    run->has_view_proof = false;
    run->longest_backoff = FIRST_BACKOFF;
    run->starting_credit = FIRST_CREDIT;
    run_begin_limit(run);
    if (!run->accelerator)
        return;
    accelerator_lose_track(run->accelerator);
    run->accelerator->credit = run->starting_credit;
    free(run->accelerator->proof.reason);
    run->accelerator->proof = (Proof){0};
}

void run_traps_changed(Run *run) {
    run_state_changed(run);
    if (run->accelerator)
        accelerator_forget_rules(run->accelerator);
}

void run_restore(Run *run, const State *state) {
    state_free(&run->engine.state);
    run->engine.state = state_copy(state);
    run_state_changed(run);
}

void run_init(Run *run, const Program *program, Pace pace) {
    *run = (Run){.pace = pace};
    engine_init(&run->engine, program);
    run_state_changed(run);
}

void run_free(Run *run) {
    drop_snapshot(&run->snapshot);
    accelerator_free(run->accelerator);
    stepper_free(&run->stepper);
    engine_free(&run->engine);
}

const Proof *run_proof(const Run *run) {
    return run->accelerator && run->accelerator->proof.reason ? &run->accelerator->proof : NULL;
}

static void take_snapshot(Run *run) {
    Snapshot *snapshot = &run->snapshot;
    const Engine *engine = &run->engine;
    drop_snapshot(snapshot);
    snapshot->lifetime *= 2;
    if (engine->state.bytes <= MIN(LARGEST_SNAPSHOT, engine_room(engine))) {
        snapshot->state = state_copy(&engine->state);
        if (engine->profile)
            snapshot->counts = values_copy(&engine->profile->counts);
    }
    if (!run_proof(run) && !engine->traps.count &&
        snapshot->lifetime >= MAX(FLOW_LIFETIME, engine->state.program->code.count))
        run->accelerator->proof = proof_by_flow(engine);
}

static void repeat_gain(Value *counter, Value earlier, Value times) {
    Value gain = ZERO;
    value_subtract(&gain, *counter, earlier);
    value_add_product(counter, gain, times);
    value_clear(&gain);
}

// The run has come back to the snapshot, and will keep doing so.
static void skip_cycles(Run *run, Value limit) {
    Engine *engine = &run->engine;
    const Snapshot *snapshot = &run->snapshot;
    Value cycles = ZERO;
    Value period = ZERO;
    value_subtract(&period, engine->state.steps, snapshot->state.steps);
    value_subtract(&cycles, limit, engine->state.steps);
    value_divide(&cycles, cycles, period);
    repeat_gain(&engine->state.steps, snapshot->state.steps, cycles);
    for (size_t i = 0; engine->profile && i < engine->profile->counts.count; i++)
        repeat_gain(&engine->profile->counts.items[i],
                    i < snapshot->counts.count ? snapshot->counts.items[i] : ZERO, cycles);
    value_clear(&cycles);
    value_clear(&period);
}

static void detect_cycle(Run *run, const Value *limit) {
    Snapshot *snapshot = &run->snapshot;
    const State *state = &run->engine.state;
    if (snapshot->state.program && snapshot->state.pc == state->pc) {
        run->accelerator->credit -= (long)state->program->slots.count;
        if (state_repeats(state, &snapshot->state)) {
            if (!run_proof(run))
                run->accelerator->proof = proof_by_repetition(&run->engine, snapshot->state.steps);
            if (limit)
                skip_cycles(run, *limit);
            drop_snapshot(snapshot);
        }
    }
    if (++snapshot->age >= snapshot->lifetime)
        take_snapshot(run);
}

static void need_accelerator(Run *run) {
    if (run->accelerator)
        return;
    run->accelerator = accelerator_new(run->engine.state.program);
    run->accelerator->credit = run->starting_credit;
}

Stop run_advance(Run *run, const Value *limit) {
    need_accelerator(run);
    return accelerator_advance(run->accelerator, &run->engine, limit);
}

// Each try that comes to nothing earns a longer backoff, and then a longer try. The odd few steps
// keep the tries from always falling on the same places of a cycle.
static void back_off(Run *run) {
    Accelerator *accelerator = run->accelerator;
    const long spent = MIN(run->starting_credit - accelerator->credit, 2L * LARGEST_CREDIT);
    run->backoff = MIN(spent, run->longest_backoff / BACKOFF_PER_CREDIT) * BACKOFF_PER_CREDIT +
                   (long)(hash_word(run->snapshot.age) % 1024);
    run->longest_backoff = 4 * MIN(run->longest_backoff, INT_MAX / 8);
    run->starting_credit = MIN(run->starting_credit + run->starting_credit / 4, LARGEST_CREDIT);
    accelerator->credit = run->starting_credit;
    accelerator_lose_track(accelerator);
}

static bool is_at(const Run *run, const Value *limit) {
    return limit && value_compare(run->engine.state.steps, *limit) >= 0;
}

static Stop accelerate(Run *run, const Value *limit) {
    run->engine.effort = 0;
    for (int i = 0; i < ADVANCES_PER_SLICE && run->engine.effort < EFFORT_PER_SLICE; i++) {
        const Stop stop = run_advance(run, limit);
        if (stop != STOP_NONE)
            return stop;
        detect_cycle(run, limit);
        if (run->accelerator->credit < 0 && run->pace != PACE_EAGER)
            back_off(run);
        if (run->backoff || is_at(run, limit))
            break;
    }
    return STOP_NONE;
}

static Stop step_plainly(Run *run, const Value *limit) {
    long steps = run->pace == PACE_STEPPED ? SLICE : MIN(run->backoff, SLICE);
    if (limit) {
        Value left = ZERO;
        value_subtract(&left, *limit, run->engine.state.steps);
        if (value_is_below(left, (size_t)steps))
            steps = value_small(left);
        value_clear(&left);
    }
    // Steps on large values take much longer, so a slice that they cut short counts as a whole one.
    run->backoff -= MIN(run->backoff, steps);
    return stepper_run(&run->stepper, &run->engine, steps, (size_t)steps * EFFORT_PER_STEP);
}

// It is asked ever more seldom, and also to put a proof about the code in its own words.
static void consult_view(Run *run) {
    const State *state = &run->engine.state;
    const size_t slices = ++run->slices;
    if (run->has_view_proof || run->engine.traps.count ||
        (slices & (slices - 1) && !run_proof(run)))
        return;
    Proof proof = {0};
    proof.reason = state->program->machine->view->prove(
        state, MIN(slices * TRANSITIONS_PER_SLICE, MOST_TRANSITIONS), &proof.line);
    run->has_view_proof = proof.reason || run_proof(run);
    if (!proof.reason)
        return;
    need_accelerator(run);
    free(run->accelerator->proof.reason);
    run->accelerator->proof = proof;
}

// With a proof in hand a step limit is still aimed for, so that the state is that of stepping, but
// only with so much work.
static Stop check_limits(Run *run, const Limits *limits) {
    if (state_has_halted(&run->engine.state))
        return STOP_HALTED;
    // Inner instructions do not check the memory themselves.
    if (run->engine.state.program->has_inner && run->engine.state.bytes > run->engine.memory_limit)
        return STOP_MEMORY_LIMIT;
    const bool is_proved = run_proof(run) && !limits->ignores_proofs;
    if (is_at(run, limits->step))
        return is_proved ? STOP_NEVER_HALTS : STOP_STEP_LIMIT;
    if (is_proved && (!limits->step || run->slices_after_proof-- <= 0))
        return STOP_NEVER_HALTS;
    return STOP_NONE;
}

Stop run_until(Run *run, const Limits *limits) {
    const double deadline = limits_deadline(limits);
    if (limits->memory)
        run->engine.memory_limit = limits->memory;
    // A low step limit must leave room for a proof.
    if (!run->accelerator && limits->step && value_is_below(*limits->step, 4 * (size_t)WARM_UP))
        run->backoff = MIN(run->backoff, SHORTEST_WARM_UP);
    Stop stop = check_limits(run, limits);
    while (stop == STOP_NONE) {
        stop = run->pace == PACE_STEPPED || run->backoff ? step_plainly(run, limits->step)
                                                         : accelerate(run, limits->step);
        if (run->engine.state.program->diagram && run->pace != PACE_STEPPED &&
            (stop == STOP_NONE || stop == STOP_NEVER_HALTS))
            consult_view(run);
        if (stop == STOP_NONE)
            stop = check_limits(run, limits);
        if (stop == STOP_NONE)
            stop = limits_check_clock(limits, deadline);
    }
    if (stop == STOP_TRAP)
        drop_snapshot(&run->snapshot); // or a cycle through the trap would be skipped
    if (stop == STOP_MEMORY_LIMIT && run_proof(run) && !limits->ignores_proofs)
        return STOP_NEVER_HALTS;
    return stop;
}
