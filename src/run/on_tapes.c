#include "run/on_tapes.h"

#include <string.h>

enum { LEAST_SCOUTING = 1 << 17 };

static void reflect_position(Run *run) {
    State *state = &run->engine.state;
    const Transition *next = tape_run_next(run->tapes);
    value_set(&state->steps, tape_run_transitions(run->tapes));
    state->pc = next ? transition_index(run->tapes->table, next) : state->program->count;
}

bool on_tapes_begin(Run *run, const Strings *words, Diagnostics *warnings, Buffer *why) {
    const Program *program = run->engine.state.program;
    Diagnostics diagnostics = {.source = program->source};
    TapeRun *tapes = tape_run_new(program->table, words, &diagnostics);
    FOR_EACH (error, diagnostics.list) {
        if (error->severity != SEVERITY_ERROR)
            continue;
        buffer_add(why, error->message);
        FOR_EACH (hint, error->hints)
            buffer_format(why, "; %s", *hint);
    }
    if (tapes && warnings)
        diagnostics_take_over(warnings, &diagnostics, NULL);
    diagnostics_free(&diagnostics);
    if (!tapes)
        return false;
    tape_run_free(run->tapes);
    run->tapes = tapes;
    run->tape_proof = (Proof){0};
    if (!program->compiled.is_code)
        reflect_position(run);
    return true;
}

void run_restore_tapes(Run *run, const Configuration *configuration) {
    tape_run_restore(run->tapes, configuration);
    reflect_position(run);
}

static bool guards(const Trap *trap, const TapeTable *table, uint32_t state, Pc pc) {
    return trap->state ? strcmp(trap->state, names_text(&table->states, state)) == 0
                       : trap_guards(trap, pc);
}

void on_tapes_set_traps(Run *run) {
    const TapeTable *table = run->tapes->table;
    const size_t count = table->transitions.count;
    bool *traps = run->engine.traps.count ? NEW_ARRAY(bool, count) : NULL;
    FOR_EACH (trap, run->engine.traps)
        for (Pc pc = 0; pc < count; pc++)
            traps[pc] |= guards(trap, table, table->transitions.items[pc].state, pc);
    runner_set_traps(&run->tapes->runner, traps);
}

static const Trap *find_trap(const Run *run) {
    FOR_EACH (trap, run->engine.traps)
        if (guards(trap, run->tapes->table, tape_run_control(run->tapes)->state,
                   run->engine.state.pc))
            return trap;
    return NULL;
}

static void take_proof(Run *run, const Runner *runner) {
    const Source *source = run->engine.state.program->source;
    if (!runner->proof || run->tape_proof.reason)
        return;
    run->tape_proof.reason = runner->proof;
    run->tape_proof.line = source_line_number(source, &(LineCursor){0}, runner->blamed->span.start);
}

static void store_register(void *state, Value number, Value value) {
    state_store(state, number, value, SIZE_MAX);
}

static Stop reflect_halt(Run *run) {
    const TapeRun *tapes = run->tapes;
    State *state = &run->engine.state;
    if (state->printed)
        return STOP_HALTED;
    if (tapes->table->code_model) {
        tapes->table->code_model->list_registers(tapes, false, store_register, state);
    } else {
        Value result = tape_run_result(tapes);
        store_register(state, ZERO, result);
        value_clear(&result);
    }
    const size_t longest =
        run->longest_in_full ? run->longest_in_full : tape_run_longest_in_full(tapes);
    Buffer text = {0};
    for (size_t tape = 0; tape < tapes->table->tapes; tape++) {
        if (!writer_discards(run->engine.writer))
            tape_run_add_tape(tapes, tape, longest, &text);
        buffer_add_char(&text, '\n');
    }
    const Stop stop = engine_print(&run->engine, &text);
    buffer_free(&text);
    return stop == STOP_NONE ? STOP_HALTED : stop;
}

// With a proof in hand a limit is still aimed for, as on registers, but only with so much work.
static Stop check_limit(Run *run, const Limits *limits) {
    const long left = control_room(tape_run_control(run->tapes), limits->step, INT32_MAX / 4);
    const bool is_proved = run->tape_proof.reason && !limits->ignores_proofs;
    if (!is_proved)
        run->proved_at = run->schedule.total;
    if (!left)
        return is_proved ? STOP_NEVER_HALTS : STOP_STEP_LIMIT;
    if (is_proved &&
        (!limits->step || !schedule_goes_on(left, run->schedule.total - run->proved_at)))
        return STOP_NEVER_HALTS;
    return STOP_NONE;
}

// The debugger may step past the limit that it was started with.
static const Value *depth_of_search(const Limits *limits) {
    const bool goes_further = limits->transitions && limits->step &&
                              value_compare(*limits->step, *limits->transitions) > 0;
    return goes_further ? limits->step : limits->transitions;
}

static Stop advance(Run *run, const Limits *limits) {
    TapeRun *tapes = run->tapes;
    if (tape_run_search(tapes, depth_of_search(limits)))
        return STOP_NONE;
    take_proof(run, &tapes->runner);
    reflect_position(run);
    if (state_has_halted(&run->engine.state))
        return reflect_halt(run);
    const Stop stop = check_limit(run, limits);
    if (stop != STOP_NONE)
        return stop;
    if (!tape_run_advance(tapes, limits->step))
        return tapes->search && tapes->search->end == SEARCH_AT_DEPTH ? STOP_STEP_LIMIT
                                                                      : STOP_MEMORY_LIMIT;
    take_proof(run, &tapes->runner);
    reflect_position(run);
    run->engine.hit = find_trap(run);
    const Stop end =
        state_has_halted(&run->engine.state) ? reflect_halt(run) : check_limit(run, limits);
    return run->engine.hit && end != STOP_WRITE_FAILED ? STOP_TRAP : end;
}

// As for an instruction that does not jump.
static void reflect_profile(Profile *profile, const Values *uses) {
    for (size_t pc = 0; pc < uses->count; pc++)
        value_set(&profile->counts.items[2 * pc], uses->items[pc]);
}

Stop on_tapes_run(Run *run, const Limits *limits) {
    const double deadline = limits_deadline(limits);
    const Work start = run->schedule.total;
    Runner *runner = &run->tapes->runner;
    const size_t count = runner->table->transitions.count;
    runner->accelerates = run->pace != PACE_STEPPED;
    runner->memory = run->engine.memory_limit;
    if (run->engine.profile && !runner->uses.items)
        runner->uses = (Values){NEW_ARRAY(Value, count), count, count};
    Stop stop = STOP_NONE;
    while (stop == STOP_NONE) {
        const Work before = runner->work;
        stop = advance(run, limits);
        run->schedule.total += runner->work - before;
        if (stop == STOP_NONE)
            stop = limits_check_clock(limits, deadline);
        if (stop == STOP_NONE && limits_are_worked_off(limits, run->schedule.total - start))
            stop = STOP_TIME_LIMIT;
    }
    if (run->engine.profile)
        reflect_profile(run->engine.profile, &runner->uses);
    return stop;
}

// Code whose registers were changed from outside no longer follows its table.
void on_tapes_scout(Run *run, Work budget) {
    if (run->engine.state.is_given_values)
        return;
    if (!run->scout)
        run->scout = tape_run_again(run->tapes);
    Runner *runner = &run->scout->runner;
    runner->memory = run->engine.memory_limit;
    const Work end = runner->work + MAX(budget, LEAST_SCOUTING);
    while (!runner->proof && runner->work < end && tape_run_next(run->scout))
        if (!tape_run_advance(run->scout, NULL))
            break;
    take_proof(run, runner);
}

// The tapes are only a view of the code, so bringing them up to date changes nothing of the run.
const TapeRun *run_tapes(const Run *run) {
    const State *state = &run->engine.state;
    TapeRun *tapes = run->tapes;
    if (!state->program->compiled.is_code || state->is_given_values)
        return tapes;
    const Value made = state->slots[state->program->compiled.counter];
    if (value_compare(tape_run_transitions(tapes), made) > 0)
        tape_run_restore(tapes, &tapes->start);
    while (value_compare(tape_run_transitions(tapes), made) < 0)
        tape_run_advance(tapes, &made);
    return tapes;
}
