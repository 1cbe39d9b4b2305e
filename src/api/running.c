#include "service/running.h"
#include "api/handles.h"
#include "program/listing.h"
#include "program/origin.h"
#include "report/tape_report.h"
#include "run/on_tapes.h"
#include "service/editing.h"

struct rmkit_run {
    Run run;
    Given given;
    const Strings *input; // that the program was loaded with, if it runs on tapes
    double seconds;
    Buffer message;
    Acceptance acceptance; // when it was last resumed
};

rmkit_run *rmkit_run_new(const rmkit_program *program) {
    rmkit_run *run = NEW(rmkit_run);
    if (program_runs_on_tapes(program->program))
        run->input = &program->input;
    service_start_bare(&(RunRequest){program->program, program->input}, &run->run);
    return run;
}

void rmkit_run_free(rmkit_run *run) {
    if (!run)
        return;
    run_free(&run->run);
    given_free(&run->given);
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

bool rmkit_run_set_register(rmkit_run *run, const char *name, const mpz_t value) {
    Value own = value_from_mpz(value);
    buffer_truncate(&run->message, 0);
    const bool is_given = service_give_register(&run->run, &run->given, name, own, &run->message);
    value_clear(&own);
    return is_given;
}

bool rmkit_run_set_input(rmkit_run *run, size_t index, const mpz_t value) {
    Value own = value_from_mpz(value);
    buffer_truncate(&run->message, 0);
    const bool is_given = service_give_input(&run->run, &run->given, index, own, &run->message);
    value_clear(&own);
    return is_given;
}

bool rmkit_run_set_inputs(rmkit_run *run, const char *const *inputs) {
    Strings words = {0};
    for (; inputs && *inputs; inputs++)
        strings_add(&words, *inputs);
    buffer_truncate(&run->message, 0);
    const bool is_given = service_give_words(
        &run->run, &run->given, words.count || !run->input ? &words : run->input, &run->message);
    if (is_given)
        run->acceptance = ACCEPTANCE_NONE;
    strings_free(&words);
    return is_given;
}

rmkit_status rmkit_run_resume(rmkit_run *run, const mpz_t steps) {
    static const rmkit_status statuses[] = {
        [STOP_HALTED] = RMKIT_HALTED,           [STOP_FAULT] = RMKIT_FAULT,
        [STOP_NEVER_HALTS] = RMKIT_NEVER_HALTS, [STOP_STEP_LIMIT] = RMKIT_STEP_LIMIT,
        [STOP_TIME_LIMIT] = RMKIT_TIME_LIMIT,   [STOP_MEMORY_LIMIT] = RMKIT_MEMORY_LIMIT};
    Value last = steps ? value_from_mpz(steps) : ZERO;
    value_add(&last, last, run->run.engine.state.steps);
    const Limits limits = {
        .step = steps ? &last : NULL, .seconds = run->seconds, .transitions = steps ? &last : NULL};
    run_begin_limit(&run->run);
    const Stop stop = run_until(&run->run, &limits);
    Outcome outcome = outcome_of(&run->run, stop);
    buffer_truncate(&run->message, 0);
    buffer_add(&run->message, outcome.message ? outcome.message : "");
    run->acceptance = outcome.acceptance;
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

const char *rmkit_run_state(const rmkit_run *run) {
    const TapeRun *tapes = run_tapes(&run->run);
    return tapes ? tape_report_state(tapes) : NULL;
}

char *rmkit_run_tape(const rmkit_run *run, size_t index) {
    const TapeRun *tapes = run_tapes(&run->run);
    if (!tapes || index >= tapes->table->tapes)
        return NULL;
    Buffer text = {0};
    tape_report_add_tape(tapes, index, &text);
    return buffer_take(&text);
}

rmkit_acceptance rmkit_run_acceptance(const rmkit_run *run) {
    static const rmkit_acceptance verdicts[] = {[ACCEPTANCE_NONE] = RMKIT_NEITHER,
                                                [ACCEPTANCE_ACCEPTED] = RMKIT_ACCEPTED,
                                                [ACCEPTANCE_REJECTED] = RMKIT_REJECTED};
    return verdicts[run->acceptance];
}
