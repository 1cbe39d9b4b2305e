#include "run/evaluate.h"

#include "core/inputs.h"
#include "core/load.h"

static Outcome evaluate_loaded(const Program *program, const Strings *inputs,
                               const Budget *budget) {
    Run run;
    run_init(&run, program, budget->pace);
    run.engine.memory_limit = budget->memory;
    run.engine.writer = engine_discard;
    Buffer why = {0};
    Outcome outcome = {.status = STATUS_INVALID};
    if (inputs_give(&run.engine.state, inputs, NULL, &why)) {
        const Limits limits = {.step = budget->steps,
                               .deadline =
                                   budget->seconds > 0 ? clock_seconds() + budget->seconds : 0,
                               .interrupt = budget->interrupt};
        outcome = outcome_of(&run, run_until(&run, &limits));
    } else {
        outcome.message = buffer_take(&why);
    }
    run_free(&run);
    return outcome;
}

Outcome evaluate(const Program *program, const Strings *inputs, const Budget *budget) {
    if (budget->interrupt && *budget->interrupt)
        return (Outcome){.status = STATUS_INTERRUPTED, .message = memory_copy_text("not run")};
    if (!program->machine->takes_words)
        return evaluate_loaded(program, inputs, budget);
    Diagnostics diagnostics = {0};
    Program *loaded = program_reload(program, inputs, &diagnostics);
    const Outcome outcome =
        loaded ? evaluate_loaded(loaded, inputs, budget)
               : (Outcome){.status = STATUS_INVALID,
                           .message = memory_copy_text(diagnostics.list.items[0].message)};
    program_free(loaded);
    diagnostics_free(&diagnostics);
    return outcome;
}
