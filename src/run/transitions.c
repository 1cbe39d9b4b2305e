#include "run/transitions.h"

#include <float.h>
#include <math.h>

enum { ROW_RADIUS = 100 };

// Runs to the next pause between two transitions at which `least` have been made.
static Stop run_to_pause(const Trace *trace, Value least, double deadline) {
    Run *run = trace->run;
    const Limits limits = {.seconds =
                               isfinite(deadline) ? fmax(deadline - clock_seconds(), DBL_MIN) : 0,
                           .interrupt = trace->limits.interrupt,
                           .ignores_proofs = true};
    if (!value_equal(run->engine.traps.items[0].bound, least)) {
        value_set(&run->engine.traps.items[0].bound, least);
        run_traps_changed(run);
    }
    const Stop stop = run_until(run, &limits);
    return stop == STOP_TRAP || stop == STOP_HALTED ? STOP_NONE : stop;
}

static Stop add_row(Trace *trace, TakeConfiguration take) {
    const State *state = &trace->run->engine.state;
    const Value *last = trace->limits.step;
    Configuration configuration = view_look(state, ROW_RADIUS);
    const Transition *next = configuration_next(state->program->diagram, &configuration);
    const bool is_last = ++trace->rows >= trace->most_rows ||
                         (last && value_compare(configuration.transitions, *last) >= 0);
    const bool is_taken = take(trace->context, &configuration, next);
    configuration_free(&configuration);
    return !is_taken ? STOP_WRITE_FAILED
           : !next   ? STOP_HALTED
           : is_last ? STOP_STEP_LIMIT
                     : STOP_NONE;
}

Stop trace_transitions(Trace *trace, Value first, TakeConfiguration take) {
    Engine *engine = &trace->run->engine;
    const double deadline = limits_deadline(&trace->limits);
    engine->writer = writer_discarding();
    PUSH(engine->traps, view_trap_between(engine->state.program, IF_EQUAL | IF_GREATER, first));
    run_traps_changed(trace->run);
    Stop stop = STOP_NONE;
    while (stop == STOP_NONE) {
        stop = run_to_pause(trace, first, deadline);
        if (stop == STOP_NONE)
            stop = add_row(trace, take);
        if (stop == STOP_NONE)
            stop = limits_check_clock(&trace->limits, deadline);
    }
    return stop;
}
