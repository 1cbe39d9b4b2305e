#include "service/running.h"

#include "core/inputs.h"
#include "load/lint.h"
#include "run/alternatives.h"
#include "run/on_tapes.h"

enum { SLOW_RUN = 256 * WORK_SLICE, MOST_FILLED_IN = 32 };

const Strings *service_inputs(const RunRequest *request) {
    if (request->program->compiled.is_code)
        return &request->program->compiled.input;
    return request->inputs.count ? &request->inputs : &request->program->defaults;
}

bool service_start(const RunRequest *request, Run *run, Messages *messages) {
    const Program *program = request->program;
    run_init(run, program, request->pace);
    run->engine.memory_limit =
        request->memory ? request->memory : service_usual_limits(TASK_RUN).memory;
    Diagnostics warnings = {.source = program->source};
    Buffer why = {0};
    const bool is_given = run_give_inputs(run, service_inputs(request), &warnings, &why);
    if (is_given && request->shows_result)
        lint_result(program, &warnings);
    messages_take(messages, &warnings);
    return is_given || messages_refuse_for(messages, &why);
}

void service_start_bare(const RunRequest *request, Run *run) {
    const Program *program = request->program;
    run_init(run, program, PACE_ACCELERATED);
    run->engine.memory_limit = service_usual_limits(TASK_RUN).memory;
    inputs_give_presets(&run->engine.state);
    Buffer why = {0};
    if (program->table)
        run_give_inputs(run, service_inputs(request), NULL, &why);
    assert(!why.length);
}

void service_shuffle(Run *run, uint64_t entropy) {
    if (!run->engine.state.program->has_seed)
        run->engine.state.random = entropy;
}

static void fill_gaps(const Program *program, Values *shown) {
    long last = -1;
    FOR_EACH (number, *shown)
        if (value_is_below(*number, MOST_FILLED_IN))
            last = MAX(last, value_small(*number));
    const long first = value_is_zero(program->result) ? 0 : MIN(program->first_input, 1);
    for (long number = first; number < last && !program->is_dispatched; number++)
        PUSH(*shown, value_of(number));
    values_sort_unique(shown);
}

Values service_traced_registers(const Run *run, bool leaves_no_gaps) {
    Values numbers = state_registers(&run->engine.state, true);
    state_add_callee_registers(&run->engine.state, false, &numbers);
    if (leaves_no_gaps)
        fill_gaps(run->engine.state.program, &numbers);
    return numbers;
}

void service_suggest_reading(const RunRequest *request, Status status, Messages *messages) {
    if (status != STATUS_NEVER_HALTS && status != STATUS_FAULT)
        return;
    char *options = alternatives_find_halting(request->program, service_inputs(request));
    if (options)
        messages_note(messages,
                      "with %s, this run halts; that may be how the program is meant to be read",
                      options);
    free(options);
}

// A machine that accepts or rejects may leave anything on its tape, unless its result is asked for.
void service_check_end(const RunRequest *request, const Run *run, Status status,
                       Messages *messages) {
    const TapeTable *table = request->program->table;
    if (status != STATUS_HALTED || !table || !table->input.is_unary ||
        (table->accepts && !request->shows_result) || tape_run_holds_number(run_tapes(run)))
        return;
    Diagnostics warning = {.source = request->program->source};
    report_warning(&warning, NO_SPAN, TAPE_IS_NO_NUMBER);
    messages_take(messages, &warning);
}

bool service_lacks_inputs(const RunRequest *request) {
    return !service_inputs(request)->count && !request->program->presets.entries.count;
}

void service_explain_slowness(const Run *run, Status status, Buffer *out) {
    const State *state = &run->engine.state;
    const bool was_slow =
        status == STATUS_LIMIT ? run->schedule.total > WORK_SLICE : run->schedule.total >= SLOW_RUN;
    if (!run->accelerator || !was_slow)
        return;
    if (run->accelerator->unsolved.items.count || status != STATUS_HALTED)
        unsolved_explain(&run->accelerator->unsolved, state->program, state->pc, out);
}
