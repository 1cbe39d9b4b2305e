#include "run/run.h"

#include "accel/prover.h"
#include "core/inputs.h"
#include "run/on_tapes.h"

void run_begin_limit(Run *run) {
    run->proved_at = run->schedule.total;
}

void run_state_changed(Run *run) {
    stepper_forget(&run->stepper);
    snapshot_drop(&run->snapshot);
    run->snapshot.lifetime = 0;
    run->tape_proof = (Proof){0};
    schedule_begin(&run->schedule, !run->accelerator && run->pace != PACE_EAGER);
    run_begin_limit(run);
    if (!run->accelerator)
        return;
    accelerator_lose_track(run->accelerator);
    proof_free(&run->accelerator->proof);
}

void run_traps_changed(Run *run) {
    run_state_changed(run);
    if (program_runs_on_tapes(run->engine.state.program))
        on_tapes_set_traps(run);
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
    Buffer ignored = {0};
    if (program->compiled.is_code) // the compiler has accepted this input
        on_tapes_begin(run, &program->compiled.input, NULL, &ignored);
}

bool run_give_inputs(Run *run, const Strings *words, Diagnostics *warnings, Buffer *why) {
    const Program *program = run->engine.state.program;
    if (!program->table)
        return inputs_give(&run->engine.state, words, warnings, why);
    return on_tapes_begin(run, program->compiled.is_code ? &program->compiled.input : words,
                          warnings, why);
}

void run_free(Run *run) {
    snapshot_drop(&run->snapshot);
    accelerator_free(run->accelerator);
    stepper_free(&run->stepper);
    engine_free(&run->engine);
    tape_run_free(run->tapes);
    tape_run_free(run->scout);
}

const Proof *run_proof(const Run *run) {
    if (run->tape_proof.reason)
        return &run->tape_proof;
    return run->accelerator && run->accelerator->proof.reason ? &run->accelerator->proof : NULL;
}

static void detect_cycle(Run *run, const Value *limit) {
    Snapshot *snapshot = &run->snapshot;
    const State *state = &run->engine.state;
    if (snapshot->state.program && snapshot->state.pc == state->pc) {
        schedule_note_search(&run->schedule, (Work)state->program->slots.count, 0);
        if (state_repeats(state, &snapshot->state)) {
            if (!run_proof(run))
                run->accelerator->proof = proof_by_repetition(state, snapshot->state.steps);
            if (limit)
                snapshot_skip_cycles(snapshot, &run->engine, *limit);
            snapshot_drop(snapshot);
        }
    }
    snapshot_age(snapshot, &run->engine);
}

Stop run_advance(Run *run, const Value *limit) {
    if (!run->accelerator)
        run->accelerator = accelerator_new(run->engine.state.program);
    return accelerator_advance(run->accelerator, &run->engine, limit, &run->schedule);
}

// The proofs that need no repeat. A breakpoint might yet be reached, so with traps none is wanted.
static void try_proofs(Run *run) {
    const State *state = &run->engine.state;
    const bool is_due = run->schedule.proving.is_open && !run_proof(run);
    Work budget = run->schedule.proving.threshold;
    if (!run->accelerator || run->engine.traps.count)
        return;
    if (run->tapes && (is_due || run_proof(run))) // it also has better words for any proof
        on_tapes_scout(run, budget);
    if (!is_due)
        return;
    Proof *proof = &run->accelerator->proof;
    if (!run_proof(run) && budget > (Work)state->program->code.count * WORK_PROOF_STATE) {
        *proof = proof_by_flow(state);
        if (!proof->reason && !run->tapes)
            *proof = proof_by_closed_set(state, &budget);
    }
    schedule_note_proving(&run->schedule, budget);
}

static bool is_at(const Run *run, const Value *limit) {
    return limit && value_compare(run->engine.state.steps, *limit) >= 0;
}

static bool searches(const Run *run) {
    return run->pace == PACE_EAGER ||
           (run->pace == PACE_ACCELERATED && run->schedule.search.is_open);
}

static Stop accelerate(Run *run, const Value *limit) {
    const Work end = run->schedule.total + WORK_SLICE / 8;
    run->engine.effort = 0;
    do {
        const Stop stop = run_advance(run, limit);
        if (stop != STOP_NONE)
            return stop;
        detect_cycle(run, limit);
    } while (searches(run) && run->schedule.total < end && !is_at(run, limit));
    if (!searches(run))
        accelerator_lose_track(run->accelerator);
    return STOP_NONE;
}

// As many as fit a Work, if there are more.
static Work steps_to(const Run *run, const Value *limit) {
    Value left = value_of(INT32_MAX / 4);
    if (limit)
        value_subtract(&left, *limit, run->engine.state.steps);
    const Work steps = value_is_below(left, INT32_MAX / 4) ? value_small(left) : INT32_MAX / 4;
    value_clear(&left);
    return steps;
}

// Steps on large values take much longer, so a slice that they cut short counts as a whole one.
static Stop step_plainly(Run *run, const Value *limit) {
    const Work wait =
        run->pace == PACE_STEPPED ? WORK_SLICE : schedule_steps_to_wait(&run->schedule);
    const Work left = steps_to(run, limit);
    const long steps = (long)MIN(wait, left);
    schedule_note_steps(&run->schedule, steps);
    return stepper_run(&run->stepper, &run->engine, steps, (size_t)steps * BYTES_PER_WORK);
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
    if (!is_proved)
        run_begin_limit(run);
    if (is_at(run, limits->step))
        return is_proved ? STOP_NEVER_HALTS : STOP_STEP_LIMIT;
    if (is_proved && (!limits->step || !schedule_goes_on(steps_to(run, limits->step),
                                                         run->schedule.total - run->proved_at)))
        return STOP_NEVER_HALTS;
    return STOP_NONE;
}

static Stop run_on_registers(Run *run, const Limits *limits) {
    const double deadline = limits_deadline(limits);
    const Work start = run->schedule.total;
    schedule_hurry(&run->schedule, steps_to(run, limits->step));
    Stop stop = check_limits(run, limits);
    while (stop == STOP_NONE) {
        stop = searches(run) ? accelerate(run, limits->step) : step_plainly(run, limits->step);
        if (stop == STOP_NONE || stop == STOP_NEVER_HALTS)
            try_proofs(run);
        if (stop == STOP_NONE)
            stop = check_limits(run, limits);
        if (stop == STOP_NONE)
            stop = limits_check_clock(limits, deadline);
        if (stop == STOP_NONE && limits_are_worked_off(limits, run->schedule.total - start))
            stop = STOP_TIME_LIMIT;
    }
    if (stop == STOP_TRAP)
        snapshot_drop(&run->snapshot); // or a cycle through the trap would be skipped
    return stop;
}

Stop run_until(Run *run, const Limits *limits) {
    const Work start = run->schedule.total;
    if (limits->memory)
        run->engine.memory_limit = limits->memory;
    const bool is_on_tapes = program_runs_on_tapes(run->engine.state.program);
    const Stop stop = is_on_tapes ? on_tapes_run(run, limits) : run_on_registers(run, limits);
    if (limits->meter)
        *limits->meter += run->schedule.total - start;
    if (stop == STOP_MEMORY_LIMIT && run_proof(run) && !limits->ignores_proofs)
        return STOP_NEVER_HALTS;
    return stop;
}
