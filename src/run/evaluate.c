#include "run/evaluate.h"

#include "load/load.h"

// Each transition takes at least one step of the code, so a limit on those steps is one on the
// transitions too. The run may yet have passed it.
static Stop run_within(Run *run, const Limits *limits) {
    const Program *program = run->engine.state.program;
    if (!program_runs_on_tapes(program))
        return run_until(run, limits);
    Limits own = *limits;
    own.step = own.transitions = limits->transitions ? limits->transitions : limits->step;
    const Stop stop = run_until(run, &own);
    const CodeModel *model = program->table->code_model;
    if (stop != STOP_HALTED || !model || !limits->step)
        return stop;
    Value steps = model->count_steps(run->tapes);
    const bool is_within = value_compare(steps, *limits->step) <= 0;
    value_clear(&steps);
    return is_within ? stop : STOP_STEP_LIMIT;
}

// A machine in unary stands for a function, and its steps have always been its transitions.
static void settle_code_steps(const Program *program, const Limits *limits, Outcome *outcome) {
    if (program->table->input.is_unary)
        value_set(&outcome->code_steps, outcome->steps);
    else if (limits->step && value_compare(outcome->code_steps, *limits->step) > 0)
        value_set(&outcome->code_steps, *limits->step);
}

static Outcome evaluate_loaded(const Program *program, const Strings *inputs, const Limits *limits,
                               Pace pace, Inspector inspector) {
    Run run;
    run_init(&run, program, pace);
    run.engine.writer = writer_discarding();
    Buffer why = {0};
    Outcome outcome = {.status = STATUS_INVALID};
    if (run_give_inputs(&run, inputs, NULL, &why)) {
        outcome = outcome_of(&run, run_within(&run, limits));
        if (program->table)
            settle_code_steps(program, limits, &outcome);
        if (inspector.inspect && outcome.status == STATUS_HALTED)
            inspector.inspect(inspector.context, &run);
        if (!inspector.inspect && outcome.status == STATUS_HALTED && outcome.message)
            outcome.status = STATUS_LIMIT;
    } else {
        outcome.message = buffer_take(&why);
    }
    run_free(&run);
    return outcome;
}

Outcome evaluate_and_inspect(const Program *program, const Strings *inputs, const Limits *limits,
                             Pace pace, Inspector inspector) {
    if (limits->interrupt && *limits->interrupt)
        return (Outcome){.status = STATUS_INTERRUPTED, .message = memory_copy_text("not run")};
    if (!program->table || !tape_table_needs_code(program->table) || limits->transitions)
        return evaluate_loaded(program, inputs, limits, pace, inspector);
    Diagnostics diagnostics = {0};
    Program *code = program_reread(program, NULL, inputs, &diagnostics);
    Outcome outcome = {.status = STATUS_INVALID};
    if (code)
        outcome = evaluate_loaded(code, inputs, limits, pace, inspector);
    FOR_EACH (error, diagnostics.list)
        if (error->severity == SEVERITY_ERROR && !outcome.message)
            outcome.message = memory_copy_text(error->message);
    program_free(code);
    diagnostics_free(&diagnostics);
    return outcome;
}

Outcome evaluate(const Program *program, const Strings *inputs, const Limits *limits, Pace pace) {
    return evaluate_and_inspect(program, inputs, limits, pace, (Inspector){0});
}
