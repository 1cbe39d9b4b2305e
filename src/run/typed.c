#include "run/typed.h"

#include "load/load.h"

#include <string.h>

static void copy_registers(const State *from, State *to) {
    Values numbers = state_registers(from, false);
    FOR_EACH (number, numbers)
        state_give(to, *number, state_get(from, *number));
    values_free(&numbers);
    to->random = from->random;
}

// Runs the typed instructions in turn, up to the first jump. Returns where the host then is.
static Pc run_typed(Engine *typed, const State *host, Stop *stop) {
    State *state = &typed->state;
    const Program *program = state->program;
    while (state->pc < program->count) {
        const Instruction *instruction = program_at(program, state->pc);
        const Pc computed = instruction->is_indirect
                                ? program_follow(host->program, state->slots[instruction->target])
                                : NOT_FOUND;
        *stop = engine_step(typed);
        if (*stop != STOP_NONE)
            return host->pc;
        if (instruction->op == OP_HALT)
            return host->program->count;
        if (typed->last.is_jump && instruction->is_indirect) {
            state->pc = program->outside;
            *stop = program_at(host->program, computed)->op == OP_FAULT ? STOP_FAULT : STOP_NONE;
            return computed;
        }
    }
    const Instruction *end = program_at(program, state->pc);
    *stop = end->op == OP_END ? STOP_NONE : STOP_FAULT;
    return state->pc == program->count ? host->pc : end->number;
}

static void report_failure(const Engine *typed, Stop stop, Diagnostics *diagnostics) {
    Buffer why = {0};
    if (stop == STOP_FAULT)
        engine_explain_fault(typed, &why);
    else
        buffer_add(&why, "that would pass the memory limit");
    diagnostics->source = typed->state.program->source;
    report_error(diagnostics, NO_SPAN, "%s", buffer_text(&why));
    diagnostics->source = NULL;
    buffer_free(&why);
}

bool typed_execute(const Engine *engine, const char *text, State *after, Buffer *printed,
                   Diagnostics *diagnostics) {
    const State *host = &engine->state;
    LoadOptions options = {.machine = host->program->machine, .host = host->program};
    FOR_EACH (setting, host->program->settings)
        settings_set(&options.flags, setting->name, setting->value, NO_SPAN);
    Program *program = program_load("input", text, strlen(text), &options, diagnostics);
    settings_free(&options.flags);
    if (!program)
        return false;
    Engine typed;
    engine_init(&typed, program);
    typed.memory_limit = engine->memory_limit;
    copy_registers(host, &typed.state);
    Stop stop = STOP_NONE;
    const Pc pc = run_typed(&typed, host, &stop);
    if (stop == STOP_NONE) {
        *after = state_copy(host);
        after->pc = pc;
        copy_registers(&typed.state, after);
        buffer_add_bytes(printed, buffer_text(&typed.output), typed.output.length);
    } else {
        report_failure(&typed, stop, diagnostics);
    }
    engine_free(&typed);
    program_free(program);
    return stop == STOP_NONE;
}
