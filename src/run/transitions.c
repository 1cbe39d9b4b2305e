#include "run/transitions.h"

static Stop make_transition(Run *run, const Value *depth) {
    Value next = ZERO;
    value_add(&next, run->engine.state.steps, ONE);
    const Stop stop =
        run_until(run, &(Limits){.step = &next, .ignores_proofs = true, .transitions = depth});
    value_clear(&next);
    return stop == STOP_STEP_LIMIT || stop == STOP_HALTED ? STOP_NONE : stop;
}

static Stop add_row(Trace *trace, TakeConfiguration take, double deadline) {
    const State *state = &trace->run->engine.state;
    const Value *last = trace->limits.step;
    trace->rows++;
    if (!take(trace->context, trace->run->tapes))
        return STOP_WRITE_FAILED;
    if (state_has_halted(state))
        return STOP_HALTED;
    if (trace->rows >= trace->most_rows || (last && value_compare(state->steps, *last) >= 0))
        return STOP_STEP_LIMIT;
    const Stop stop = limits_check_clock(&trace->limits, deadline);
    return stop == STOP_NONE ? make_transition(trace->run, last) : stop;
}

Stop trace_transitions(Trace *trace, Value first, TakeConfiguration take) {
    const double deadline = limits_deadline(&trace->limits);
    Limits limits = trace->limits;
    limits.transitions = trace->limits.step;
    limits.step = &first;
    limits.ignores_proofs = true;
    trace->run->engine.writer = writer_discarding();
    Stop stop = run_until(trace->run, &limits);
    if (stop == STOP_STEP_LIMIT || stop == STOP_HALTED)
        stop = STOP_NONE;
    while (stop == STOP_NONE)
        stop = add_row(trace, take, deadline);
    return stop;
}
