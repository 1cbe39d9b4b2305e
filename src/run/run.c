#include "run/run.h"

enum {
    WARM_UP = 50000, // most classroom runs are over by then
    SHORTEST_WARM_UP = 2000,
    FIRST_REST = 1 << 18,
    FIRST_GRANT = 1 << 20,
    LARGEST_GRANT = 1 << 24,
    REST_PER_CREDIT = 64, // so tries that come to nothing take a few percent of the time
    SLICE = 1 << 20,      // plain steps between looks at the clock
    ADVANCES_PER_SLICE = 512,
    EFFORT_PER_STEP = 4,
    EFFORT_PER_SLICE = SLICE * EFFORT_PER_STEP,
    GRACE_SLICES = 256,
    FIRST_LIFETIME = 64,
    FLOW_LIFETIME = 1024, // the proofs that explain more get their chance first
    LARGEST_LANDMARK = 1 << 22,
};

static void drop_landmark(Landmark *landmark) {
    state_free(&landmark->state);
    values_free(&landmark->counts);
    landmark->age = 0;
}

void run_renew_grace(Run *run) {
    run->grace = GRACE_SLICES;
}

void run_state_changed(Run *run) {
    sprint_forget(&run->sprint);
    drop_landmark(&run->landmark);
    run->landmark.lifetime = FIRST_LIFETIME;
    run->rest = run->accelerator || run->pace == PACE_EAGER ? 0 : WARM_UP;
    run->longest_rest = FIRST_REST;
    run->grant = FIRST_GRANT;
    run_renew_grace(run);
    if (!run->accelerator)
        return;
    accelerator_lose_track(run->accelerator);
    run->accelerator->credit = run->grant;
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
    drop_landmark(&run->landmark);
    accelerator_free(run->accelerator);
    sprint_free(&run->sprint);
    engine_free(&run->engine);
}

const Proof *run_proof(const Run *run) {
    return run->accelerator && run->accelerator->proof.reason ? &run->accelerator->proof : NULL;
}

static void move_landmark(Run *run) {
    Landmark *landmark = &run->landmark;
    const Engine *engine = &run->engine;
    drop_landmark(landmark);
    landmark->lifetime *= 2;
    if (engine->state.bytes <= MIN(LARGEST_LANDMARK, engine_room(engine))) {
        landmark->state = state_copy(&engine->state);
        if (engine->profile)
            landmark->counts = values_copy(&engine->profile->counts);
    }
    if (!run_proof(run) && !engine->traps.count &&
        landmark->lifetime >= MAX(FLOW_LIFETIME, engine->state.program->code.count))
        run->accelerator->proof = proof_by_flow(engine);
}

static void repeat_gain(Value *counter, Value earlier, Value times) {
    Value gain = ZERO;
    value_subtract(&gain, *counter, earlier);
    value_add_product(counter, gain, times);
    value_clear(&gain);
}

// The run has come back to the landmark, and will keep doing so.
static void skip_cycles(Run *run, Value limit) {
    Engine *engine = &run->engine;
    const Landmark *landmark = &run->landmark;
    Value cycles = ZERO;
    Value period = ZERO;
    value_subtract(&period, engine->state.steps, landmark->state.steps);
    value_subtract(&cycles, limit, engine->state.steps);
    value_divide(&cycles, cycles, period);
    repeat_gain(&engine->state.steps, landmark->state.steps, cycles);
    for (size_t i = 0; engine->profile && i < engine->profile->counts.count; i++)
        repeat_gain(&engine->profile->counts.items[i],
                    i < landmark->counts.count ? landmark->counts.items[i] : ZERO, cycles);
    value_clear(&cycles);
    value_clear(&period);
}

static void look_back(Run *run, const Value *limit) {
    Landmark *landmark = &run->landmark;
    const State *state = &run->engine.state;
    if (landmark->state.program && landmark->state.pc == state->pc) {
        run->accelerator->credit -= (long)state->program->slots.count;
        if (state_repeats(state, &landmark->state)) {
            if (!run_proof(run))
                run->accelerator->proof = proof_by_repetition(&run->engine, landmark->state.steps);
            if (limit)
                skip_cycles(run, *limit);
            drop_landmark(landmark);
        }
    }
    if (++landmark->age >= landmark->lifetime)
        move_landmark(run);
}

Stop run_advance(Run *run, const Value *limit) {
    if (!run->accelerator) {
        run->accelerator = accelerator_new(run->engine.state.program);
        run->accelerator->credit = run->grant;
    }
    return accelerator_advance(run->accelerator, &run->engine, limit);
}

// Each try that comes to nothing earns a longer rest, and then a longer try. The odd few steps keep
// the tries from always falling on the same places of a cycle.
static void take_a_rest(Run *run) {
    Accelerator *accelerator = run->accelerator;
    const long spent = MIN(run->grant - accelerator->credit, 2L * LARGEST_GRANT);
    run->rest = MIN(spent, run->longest_rest / REST_PER_CREDIT) * REST_PER_CREDIT +
                (long)(hash_word(run->landmark.age) % 1024);
    run->longest_rest = 4 * MIN(run->longest_rest, INT_MAX / 8);
    run->grant = MIN(run->grant + run->grant / 4, LARGEST_GRANT);
    accelerator->credit = run->grant;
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
        look_back(run, limit);
        if (run->accelerator->credit < 0 && run->pace != PACE_EAGER)
            take_a_rest(run);
        if (run->rest || is_at(run, limit))
            break;
    }
    return STOP_NONE;
}

static Stop step_plainly(Run *run, const Value *limit) {
    long steps = run->pace == PACE_STEPPED ? SLICE : MIN(run->rest, SLICE);
    if (limit) {
        Value left = ZERO;
        value_subtract(&left, *limit, run->engine.state.steps);
        if (value_is_below(left, (size_t)steps))
            steps = value_small(left);
        value_clear(&left);
    }
    // Steps on large values take much longer, so a slice that they cut short counts as a whole one.
    run->rest -= MIN(run->rest, steps);
    return sprint_run(&run->sprint, &run->engine, steps, (size_t)steps * EFFORT_PER_STEP);
}

// With a proof in hand a step limit is still aimed for, so that the state is that of stepping, but
// only with so much work.
static Stop check_limits(Run *run, const Limits *limits) {
    if (state_has_halted(&run->engine.state))
        return STOP_HALTED;
    const bool is_proved = run_proof(run) && !limits->ignores_proofs;
    if (is_at(run, limits->step))
        return is_proved ? STOP_NEVER_HALTS : STOP_STEP_LIMIT;
    if (is_proved && (!limits->step || run->grace-- <= 0))
        return STOP_NEVER_HALTS;
    return STOP_NONE;
}

Stop run_until(Run *run, const Limits *limits) {
    const double deadline = limits_deadline(limits);
    if (limits->memory)
        run->engine.memory_limit = limits->memory;
    // A low step limit must leave room for a proof.
    if (!run->accelerator && limits->step && value_is_below(*limits->step, 4 * (size_t)WARM_UP))
        run->rest = MIN(run->rest, SHORTEST_WARM_UP);
    Stop stop = check_limits(run, limits);
    while (stop == STOP_NONE) {
        stop = run->pace == PACE_STEPPED || run->rest ? step_plainly(run, limits->step)
                                                      : accelerate(run, limits->step);
        if (stop == STOP_NONE)
            stop = check_limits(run, limits);
        if (stop == STOP_NONE)
            stop = limits_check_clock(limits, deadline);
    }
    if (stop == STOP_TRAP)
        drop_landmark(&run->landmark); // or a cycle through the trap would be skipped
    if (stop == STOP_MEMORY_LIMIT && run_proof(run) && !limits->ignores_proofs)
        return STOP_NEVER_HALTS;
    return stop;
}
