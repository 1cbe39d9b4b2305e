#include "run/evaluate.h"

#include "core/inputs.h"
#include "core/load.h"

static Outcome evaluate_loaded(const Program *program, const Strings *inputs, const Limits *limits,
                               Pace pace) {
    Run run;
    run_init(&run, program, pace);

    run.engine.writer = writer_discarding();
    Buffer why = {0};
    Outcome outcome = {.status = STATUS_INVALID};
    if (inputs_give(&run.engine.state, inputs, NULL, &why)) {

        outcome = outcome_of(&run, run_until(&run, limits));
    } else {
        outcome.message = buffer_take(&why);
    }
    run_free(&run);
    return outcome;
}

Outcome evaluate(const Program *program, const Strings *inputs, const Limits *limits, Pace pace) {
    if (limits->interrupt && *limits->interrupt)
        return (Outcome){.status = STATUS_INTERRUPTED, .message = memory_copy_text("not run")};
    if (!program->machine->takes_words)
        return evaluate_loaded(program, inputs, limits, pace);
    Diagnostics diagnostics = {0};
    Program *loaded = program_reread(program, NULL, inputs, &diagnostics);
    const Outcome outcome =
        loaded ? evaluate_loaded(loaded, inputs, limits, pace)
               : (Outcome){.status = STATUS_INVALID,
                           .message = memory_copy_text(diagnostics.list.items[0].message)};
    program_free(loaded);
    diagnostics_free(&diagnostics);
    return outcome;
}
