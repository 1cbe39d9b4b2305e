#include "run/outcome.h"

#include "program/origin.h"
#include "run/on_tapes.h"

const char *status_name(Status status) {
    static const char *const names[] = {"halted", "fault",       "never-halts",
                                        "limit",  "interrupted", "invalid"};
    return names[status];
}

static void add_size(Buffer *out, size_t bytes) {
    static const char *const units[] = {"bytes", "KiB", "MiB", "GiB"};
    size_t unit = 0;
    for (; unit + 1 < COUNT_OF(units) && bytes >= 1024 && (bytes % 1024 == 0 || bytes >> 20);
         unit++)
        bytes /= 1024;
    buffer_format(out, "%zu %s", bytes, units[unit]);
}

static Status explain_fault(const Engine *engine, Buffer *message, uint32_t *line) {
    const Program *program = engine->state.program;
    const Pc pc = engine_explain_fault(engine, message);
    *line = program_at(program, pc)->line;
    buffer_add(message, origin_call(program, pc) ? ", " : "");
    origin_add_calls(program, pc, message);
    return STATUS_FAULT;
}

static Status explain(const Run *run, Stop stop, Buffer *message, uint32_t *line) {
    const Engine *engine = &run->engine;
    switch (stop) {
    case STOP_FAULT:
        return explain_fault(engine, message, line);
    case STOP_NEVER_HALTS:
        buffer_add(message, run_proof(run)->reason);
        *line = run_proof(run)->line;
        return STATUS_NEVER_HALTS;
    case STOP_STEP_LIMIT:
        buffer_add(message, "the step limit was reached");
        return STATUS_LIMIT;
    case STOP_TIME_LIMIT:
        buffer_add(message, "the time limit was reached");
        return STATUS_LIMIT;
    case STOP_MEMORY_LIMIT:
        buffer_add(message, "going on would pass the memory limit of ");
        add_size(message, engine->memory_limit);
        return STATUS_LIMIT;
    default:
        buffer_add(message, stop == STOP_WRITE_FAILED ? "the output could not be written"
                                                      : "the run was interrupted");
        return STATUS_INTERRUPTED;
    }
}

static void add_tapes(const Run *run, Stop stop, Outcome *outcome) {
    const State *state = &run->engine.state;
    const Program *program = state->program;
    const CodeModel *model = program->table->code_model;
    outcome->is_on_tapes = true;
    if (program->compiled.is_code)
        value_set(&outcome->steps, state->slots[program->compiled.counter]);
    if (model && !program->compiled.is_code)
        outcome->code_steps = model->count_steps(run->tapes);
    else
        outcome->code_steps = value_copy(state->steps);
    if (stop == STOP_HALTED && !state->is_given_values)
        outcome->acceptance = tape_run_acceptance(run_tapes(run));
}

Outcome outcome_of(const Run *run, Stop stop) {
    const State *state = &run->engine.state;
    Outcome outcome = {.steps = value_copy(state->steps)};
    if (run->tapes)
        add_tapes(run, stop, &outcome);
    if (stop == STOP_HALTED) {
        if (!state_result(state, &outcome.result))
            outcome.message = memory_copy_text(RESULT_TOO_LARGE);
        return outcome;
    }
    Buffer message = {0};
    outcome.line = program_at(state->program, state->pc)->line;
    outcome.status = explain(run, stop, &message, &outcome.line);
    outcome.message = buffer_take(&message);
    return outcome;
}

void outcome_free(Outcome *outcome) {
    value_clear(&outcome->steps);
    value_clear(&outcome->result);
    value_clear(&outcome->code_steps);
    free(outcome->message);
    *outcome = (Outcome){0};
}
