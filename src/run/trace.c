#include "run/trace.h"

#include "program/listing.h"

enum { LOOKAHEAD = 16 * WORK_SLICE };

static void describe_loop(const Run *run, const Rule *rule, TraceRow *row) {
    const Program *program = run->engine.state.program;
    const Pc first = (Pc)(value_small(rule->edges.items[0]) / 2);
    Pc last = first;
    FOR_EACH (edge, rule->edges) {
        const Instruction *instruction = program_at(program, (Pc)(value_small(*edge) / 2));
        if (!instruction->is_inner && instruction->owner == program_at(program, first)->owner)
            last = (Pc)(value_small(*edge) / 2);
    }
    row->turns = value_from_mpz(run->accelerator->leap.turns);
    buffer_add(&row->action, "(loop over ");
    program_add_number(program, first, &row->action);
    buffer_add_char(&row->action, '-');
    program_add_number(program, last, &row->action);
    buffer_add_char(&row->action, ')');
}

// Why this row is the last, if that is known before doing anything.
static Stop find_end(const Trace *trace, double deadline) {
    const State *state = &trace->run->engine.state;
    const Limits *limits = &trace->limits;
    if (state_has_halted(state))
        return STOP_HALTED;
    if (trace->rows + 1 >= trace->most_rows ||
        (limits->step && value_equal(state->steps, *limits->step)))
        return STOP_STEP_LIMIT;
    return limits_check_clock(limits, deadline);
}

static Stop add_row(Trace *trace, double deadline) {
    Run *run = trace->run;
    Engine *engine = &run->engine;
    TraceRow row = {.pc = engine->state.pc, .step = value_copy(engine->state.steps)};
    FOR_EACH (number, trace->shown)
        PUSH(row.registers, value_copy(state_get(&engine->state, *number)));
    Stop stop = find_end(trace, deadline);
    if (stop == STOP_NONE)
        stop = trace->folds_loops ? run_advance(run, trace->limits.step) : engine_step(engine);
    if (stop == STOP_NONE && trace->folds_loops && run->accelerator->leapt)
        describe_loop(run, run->accelerator->leapt, &row);
    else if (stop != STOP_HALTED)
        program_add_labelled(engine->state.program, row.pc, &row.action);
    if (!row.action.length)
        buffer_add(&row.action, stop == STOP_HALTED ? "(halted)" : "(fault)");
    row.is_endless = stop == STOP_NEVER_HALTS;
    row.printed = engine->output;
    engine->output = (Buffer){0};
    if (!trace->take_row(trace->context, &row) && stop == STOP_NONE)
        stop = STOP_WRITE_FAILED;
    trace->rows++;
    value_clear(&row.step);
    value_clear(&row.turns);
    values_free(&row.registers);
    buffer_free(&row.action);
    buffer_free(&row.printed);
    return stop;
}

// A loop is learnt from its first turns. Looking ahead lets those be folded too.
static void look_ahead(const Trace *trace, double deadline) {
    Run *run = trace->run;
    const Value *last = trace->limits.step;
    State start = state_copy(&run->engine.state);
    run->pace = PACE_EAGER;
    run->engine.writer = writer_discarding();
    for (const Work end = run->schedule.total + LOOKAHEAD;
         run->schedule.total < end && !(last && value_equal(run->engine.state.steps, *last));)
        if (limits_check_clock(&trace->limits, deadline) != STOP_NONE ||
            run_advance(run, last) != STOP_NONE)
            break;
    run_restore(run, &start);
    run->engine.written = start.printed;
    state_free(&start);
}

Stop trace_rows(Trace *trace) {
    const double deadline = limits_deadline(&trace->limits);
    if (trace->folds_loops)
        look_ahead(trace, deadline);
    trace->run->engine.writer = (Writer){0};
    Stop stop = STOP_NONE;
    while (stop == STOP_NONE)
        stop = add_row(trace, deadline);
    return stop;
}
