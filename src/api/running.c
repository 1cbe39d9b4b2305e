#include "api/handles.h"
#include "core/inputs.h"
#include "program/listing.h"
#include "program/origin.h"
#include "run/outcome.h"

struct rmkit_run {
    Run run;
    double seconds;
    Buffer message;
};

rmkit_run *rmkit_run_new(const rmkit_program *program) {
    rmkit_run *run = NEW(rmkit_run);
    run_init(&run->run, program->program, PACE_ACCELERATED);
    inputs_give(&run->run.engine.state, &(Strings){0}, NULL, &run->message);
    return run;
}

void rmkit_run_free(rmkit_run *run) {
    if (!run)
        return;
    run_free(&run->run);
    buffer_free(&run->message);
    free(run);
}

void rmkit_run_set_acceleration(rmkit_run *run, bool is_on) {
    run->run.pace = is_on ? PACE_ACCELERATED : PACE_STEPPED;
    run_state_changed(&run->run);
}

void rmkit_run_set_memory_limit(rmkit_run *run, size_t bytes) {
    run->run.engine.memory_limit = MIN(bytes, SIZE_MAX / 4);
}

void rmkit_run_set_time_limit(rmkit_run *run, double seconds) {
    run->seconds = seconds;
}

// Takes over `number`.
static bool give(rmkit_run *run, Value number, const mpz_t given) {
    State *state = &run->run.engine.state;
    Value value = value_from_mpz(given);
    const bool is_allowed =
        !run->message.length && input_is_allowed(state->program, number, value, &run->message);
    if (is_allowed) {
        state_give(state, number, value);
        run_state_changed(&run->run);
    }
    value_clear(&number);
    value_clear(&value);
    return is_allowed;
}

bool rmkit_run_set_register(rmkit_run *run, const char *name, const mpz_t value) {
    Value number = ZERO;
    buffer_truncate(&run->message, 0);
    if (!program_parse_register(run->run.engine.state.program, name, &number))
        buffer_format(&run->message, "'%s' is not a register such as r1", name);
    return give(run, number, value);
}

bool rmkit_run_set_input(rmkit_run *run, size_t index, const mpz_t value) {
    const Program *program = run->run.engine.state.program;
    Value number = ZERO;
    buffer_truncate(&run->message, 0);
    if (machine_takes_words(program->machine))
        buffer_add(&run->message, "this machine's input is the option \"input\" of rmkit_load");
    else if (index > INT_MAX / 4 || !program_input_register(program, index, &number))
        buffer_format(&run->message, "the program has no input %zu", index);
    return give(run, number, value);
}

rmkit_status rmkit_run_resume(rmkit_run *run, const mpz_t steps) {
    static const rmkit_status statuses[] = {
        [STOP_HALTED] = RMKIT_HALTED,           [STOP_FAULT] = RMKIT_FAULT,
        [STOP_NEVER_HALTS] = RMKIT_NEVER_HALTS, [STOP_STEP_LIMIT] = RMKIT_STEP_LIMIT,
        [STOP_TIME_LIMIT] = RMKIT_TIME_LIMIT,   [STOP_MEMORY_LIMIT] = RMKIT_MEMORY_LIMIT};
    Value last = steps ? value_from_mpz(steps) : ZERO;
    value_add(&last, last, run->run.engine.state.steps);
    const Limits limits = {.step = steps ? &last : NULL, .seconds = run->seconds};
    run_begin_limit(&run->run);
    const Stop stop = run_until(&run->run, &limits);
    Outcome outcome = outcome_of(&run->run, stop);
    buffer_truncate(&run->message, 0);
    buffer_add(&run->message, outcome.message ? outcome.message : "");
    outcome_free(&outcome);
    value_clear(&last);
    return statuses[stop];
}

const char *rmkit_run_message(const rmkit_run *run) {
    return buffer_text(&run->message);
}

void rmkit_run_steps(const rmkit_run *run, mpz_t steps) {
    mpz_set(steps, VIEW(run->run.engine.state.steps));
}

size_t rmkit_run_instruction(const rmkit_run *run) {
    const State *state = &run->run.engine.state;
    return MIN(origin_in_listing(state->program, state->pc), state->program->count);
}

void rmkit_run_result(const rmkit_run *run, mpz_t value) {
    Value result = ZERO;
    state_result(&run->run.engine.state, &result);
    mpz_set(value, VIEW(result));
    value_clear(&result);
}

bool rmkit_run_register(const rmkit_run *run, const char *name, mpz_t value) {
    const State *state = &run->run.engine.state;
    Value number = ZERO;
    const bool is_register = program_parse_register(state->program, name, &number);
    if (is_register)
        mpz_set(value, VIEW(state_get(state, number)));
    value_clear(&number);
    return is_register;
}

void rmkit_run_each_register(const rmkit_run *run,
                             void (*visit)(const char *name, const mpz_t value, void *user),
                             void *user) {
    const State *state = &run->run.engine.state;
    Values numbers = state_registers(state, true);
    Buffer name = {0};
    FOR_EACH (number, numbers) {
        buffer_truncate(&name, 0);
        program_add_register(state->program, *number, &name);
        visit(name.data, VIEW(state_get(state, *number)), user);
    }
    buffer_free(&name);
    values_free(&numbers);
}

char *rmkit_run_take_output(rmkit_run *run, size_t *length) {
    if (length)
        *length = run->run.engine.output.length;
    return buffer_take(&run->run.engine.output);
}
