#include "run/evaluate.h"

#include "core/inputs.h"
#include "core/view.h"
#include "load/load.h"

static Outcome evaluate_loaded(const Program *program, const Strings *inputs, const Limits *limits,
                               Pace pace, Inspector inspector) {
    Run run;
    run_init(&run, program, pace);

    run.engine.writer = writer_discarding();
    Buffer why = {0};
    Outcome outcome = {.status = STATUS_INVALID};
    if (inputs_give(&run.engine.state, inputs, NULL, &why)) {

        outcome = outcome_of(&run, run_until(&run, limits));
        if (program->diagram && program->diagram->counts_transitions)
            value_set(&outcome.steps, state_get(&run.engine.state, program->counter));
        if (inspector.inspect && outcome.status == STATUS_HALTED)
            inspector.inspect(inspector.context, &run.engine.state);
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
    if (!machine_takes_words(program->machine))
        return evaluate_loaded(program, inputs, limits, pace, inspector);
    Diagnostics diagnostics = {0};
    Program *loaded = program_reread(program, NULL, inputs, &diagnostics);
    const Outcome outcome =
        loaded ? evaluate_loaded(loaded, inputs, limits, pace, inspector)
               : (Outcome){.status = STATUS_INVALID,
                           .message = memory_copy_text(diagnostics.list.items[0].message)};
    program_free(loaded);
    diagnostics_free(&diagnostics);
    return outcome;
}

Outcome evaluate(const Program *program, const Strings *inputs, const Limits *limits, Pace pace) {
    return evaluate_and_inspect(program, inputs, limits, pace, (Inspector){0});
}
