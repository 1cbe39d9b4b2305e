// A program is run twice from the region's point. The first run is an ordinary one, in which the
// accelerator finds rules for the loops. The second has the shadow beside it, and crosses each loop
// by its rule, so that the number of turns is a polynomial too. A loop that has no rule is followed
// turn by turn, which leaves guards that pin the parameters, and so ends as "unknown".
#include "explain/probe.h"

#include "core/inputs.h"
#include "run/evaluate.h"

enum { LEARNING = 24 * WORK_SLICE, MOST_SYMBOLS = 40000, MEMORY = 16 << 20 };
// The algebra takes no larger numbers than fit in this, and one leap on them can take seconds.
enum { SHADOWED_MEMORY = 1 << 20 };
enum { SYMBOLS_BETWEEN_CHECKS = 256, FEW_BYTES = 1 << 10 };
static const Limits POINT_LIMITS = {.seconds = 0.2, .work = 1 << 27, .memory = MEMORY};

static const Poly *input_at_point(Probe *probe, size_t index) {
    return poly_substitute(&probe->shadow.algebra, probe->region.inputs[index],
                           &probe->space->point);
}

// Turns what an input's register holds at the point into what it holds throughout the region. That
// need not be the input alone, since the register may have a starting value as well.
static const Poly *generalise(Probe *probe, const Poly *at_point, size_t index) {
    Algebra *algebra = &probe->shadow.algebra;
    const Poly *change =
        poly_subtract(algebra, probe->region.inputs[index], input_at_point(probe, index));
    return poly_add(algebra, at_point, change);
}

Outcome probe_run(const Program *program, const Strings *inputs, const Limits *limits) {
    const Strings taken = {inputs->items, program_inputs_taken(program, inputs->count)};
    return evaluate(program, &taken, limits, PACE_ACCELERATED);
}

static bool start_at_point(Probe *probe, const Program *program, State *state) {
    Strings inputs = {0};
    Buffer text = {0};
    for (size_t i = 0; i < program_inputs_taken(program, probe->space->arity); i++) {
        value_print(&text, poly_constant_term(input_at_point(probe, i)));
        PUSH(inputs, buffer_take(&text));
    }
    state_init(state, program);
    const bool is_given = inputs_give(state, &inputs, NULL, &text);
    strings_free(&inputs);
    buffer_free(&text);
    return is_given && !probe->shadow.algebra.has_failed;
}

// A look at the clock costs about as much as a symbol on small numbers, so then it is taken seldom.
static bool must_stop(const Run *run, unsigned symbols, const Budget *budget) {
    const bool is_due =
        symbols % SYMBOLS_BETWEEN_CHECKS == 0 || run->engine.state.bytes > FEW_BYTES;
    return is_due && budget_is_spent(budget);
}

// A run at the point leaves the rules for its loops.
static void learn(Run *run, const State *start, Budget *budget) {
    run_restore(run, start);
    if (run->accelerator)
        accelerator_forget_failures(run->accelerator);
    for (unsigned count = 1; run->schedule.total < LEARNING; count++) {
        const Work before = run->schedule.total;
        const Stop stop = run_advance(run, NULL);
        budget->spent += run->schedule.total - before;
        if (stop != STOP_NONE || must_stop(run, count, budget))
            return;
    }
}

static void track_inputs(Probe *probe, const State *state) {
    Value number = ZERO;
    shadow_begin_run(&probe->shadow);
    for (size_t i = 0; i < program_inputs_taken(state->program, probe->space->arity); i++) {
        program_input_register(state->program, i, &number);
        const Slot slot = program_find_register(state->program, number);
        if (slot == NOT_FOUND)
            continue;
        Tracked *tracked = shadow_track(&probe->shadow, state, slot);
        tracked->now = generalise(probe, tracked->now, i);
    }
    value_clear(&number);
}

// A result register that the program never names has no slot, and so no shadow. It still has its
// starting value, which may be an input.
static const Poly *find_result(Probe *probe, const State *state) {
    const Program *program = state->program;
    const Slot slot = program_find_register(program, program->result);
    if (slot != NOT_FOUND)
        return shadow_read(&probe->shadow, state, slot);
    const Poly *result = poly_constant(&probe->shadow.algebra, state_get(state, program->result));
    Value number = ZERO;
    for (size_t i = 0; i < probe->space->arity; i++) {
        const bool has_register = program_input_register(program, i, &number);
        if (has_register && value_equal(number, program->result))
            result = generalise(probe, result, i);
    }
    value_clear(&number);
    return result;
}

// Makes all the turns of a loop that has a rule, or else one instruction. `*rule` is the rule that
// was used last, or NULL.
static Stop follow_symbol(Probe *probe, Run *run, const Rule **rule) {
    Engine *engine = &run->engine;
    Leap *leap = &run->accelerator->leap;
    if (state_is_inside_step(&engine->state))
        *rule = NULL;
    else
        *rule = accelerator_plan(run->accelerator, engine, *rule);
    if (!*rule)
        return shadow_step_part(&probe->shadow, engine);
    shadow_leap(&probe->shadow, leap, engine);
    if (leap->is_endless)
        return STOP_NEVER_HALTS;
    return leap_make(leap, engine) ? STOP_NONE : STOP_MEMORY_LIMIT;
}

static Stop follow(Probe *probe, Run *run, Budget *budget) {
    const Rule *rule = NULL;
    for (unsigned count = 1; count <= MOST_SYMBOLS && !probe->shadow.algebra.has_failed; count++) {
        if (state_has_halted(&run->engine.state))
            return STOP_HALTED;
        const Stop stop = follow_symbol(probe, run, &rule);
        budget->spent += WORK_WATCHED_STEP;
        if (stop != STOP_NONE)
            return stop;
        if (must_stop(run, count, budget))
            return STOP_TIME_LIMIT;
    }
    return STOP_NONE;
}

// A single input needs no shadow, and can have any of a run's proofs.
static Behaviour run_once(Probe *probe, const Program *program, Budget *budget) {
    Algebra *algebra = &probe->shadow.algebra;
    Strings inputs = region_sample(probe->space, &probe->region, 0);
    const Limits own = budget_allow(budget, POINT_LIMITS);
    Outcome outcome = probe_run(program, &inputs, &own);
    const Behaviour behaviour = {MIN(outcome.status, STATUS_LIMIT),
                                 poly_constant(algebra, outcome.result),
                                 poly_constant(algebra, outcome.steps)};
    outcome_free(&outcome);
    strings_free(&inputs);
    return behaviour;
}

Behaviour probe_program(Probe *probe, Run *run, Budget *budget) {
    const Program *program = run->engine.state.program;
    if (!region_parameters(probe->space, &probe->region))
        return run_once(probe, program, budget);
    State start;
    Stop stop = STOP_NONE;
    run->engine.writer = writer_discarding();
    run->engine.memory_limit = SHADOWED_MEMORY;
    const bool has_started = start_at_point(probe, program, &start);
    if (has_started) {
        learn(run, &start, budget);
        start.pc = program->start; // the tests that choose the first instruction need guards too
        run_restore(run, &start);
        track_inputs(probe, &start);
        stop = follow(probe, run, budget);
    }
    state_free(&start);
    if (stop == STOP_FAULT)
        return (Behaviour){STATUS_FAULT};
    if (stop == STOP_NEVER_HALTS)
        return (Behaviour){STATUS_NEVER_HALTS};
    if (stop != STOP_HALTED)
        return (Behaviour){STATUS_LIMIT};
    const Counter *steps = &probe->shadow.counters.items[0];
    return (Behaviour){STATUS_HALTED, find_result(probe, &run->engine.state),
                       poly_offset(&probe->shadow.algebra, steps->leapt, steps->plain)};
}
