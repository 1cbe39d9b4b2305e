#include "cli/job.h"

#include "cli/files.h"
#include "cli/loading.h"
#include "core/inputs.h"
#include "text/escape.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

enum { MOST_REGISTERS_TOLD = 16 };
static const double SLICE_SECONDS = 0.1;

bool job_load(Job *job, const Options *options) {
    *job = (Job){0};
    if (allowance_read(&job->allowance, options, 0, DEFAULT_MEMORY_LIMIT))
        job->program = load_with_inputs(options, 0, &job->inputs);
    return job->program != NULL;
}

void job_free(Job *job) {
    program_free(job->program);
    strings_free(&job->inputs);
    allowance_free(&job->allowance);
    *job = (Job){0};
}

bool job_start(Job *job, Run *run) {
    Budget *budget = &job->allowance.budget;
    const Program *program = job->program;
    run_init(run, program, budget->pace);
    run->engine.memory_limit = budget->memory;
    budget->interrupt = interrupts_catch(false);
    Diagnostics warnings = {.source = program->source};
    Buffer why = {0};
    const bool is_started = inputs_give(
        &run->engine.state, job->inputs.count ? &job->inputs : &program->defaults, &warnings, &why);
    show_diagnostics(&warnings);
    if (!is_started)
        complain_of(&why);
    job->deadline = budget->seconds > 0 ? clock_seconds() + budget->seconds : INFINITY;
    return is_started;
}

void job_shuffle(Run *run) {
    if (!run->engine.state.program->has_seed)
        run->engine.state.random =
            hash_word((uint64_t)(clock_seconds() * 1e9)) + (uint64_t)getpid();
}

Stop job_run(const Job *job, Run *run, const Value *step) {
    Limits limits = {.step = step, .interrupt = job->allowance.budget.interrupt};

    Stop stop = STOP_NONE;
    do {
        if (stop != STOP_NONE)
            progress_of_run(run);
        fflush(stdout);
        limits.deadline = fmin(clock_seconds() + SLICE_SECONDS, job->deadline);
        stop = output_has_failed(stdout) ? STOP_WRITE_FAILED : run_until(run, &limits);
    } while (stop == STOP_TIME_LIMIT && limits.deadline < job->deadline);
    progress_clear();
    return stop;
}

static void tell_state(const State *state) {
    Buffer text = {0};
    Values numbers = program_named_registers(state->program);
    value_print_short(&text, state->steps);
    buffer_add(&text, value_equal(state->steps, ONE) ? " step" : " steps");
    buffer_add(&text, numbers.count ? ", with " : "");
    state_add_registers(state, &(Values){numbers.items, MIN(numbers.count, MOST_REGISTERS_TOLD), 0},
                        true, &text);
    tell("    stopped after %s%s", text.data, numbers.count > MOST_REGISTERS_TOLD ? " ..." : "");
    values_free(&numbers);
    buffer_free(&text);
}

static void tell_how_to_give_inputs(const Job *job) {
    const Program *program = job->program;
    if (job->inputs.count || program->defaults.count || program->presets.count)
        return;
    Buffer file = {0};
    escape_shell(&file, strcmp(program->source->name, file_display_name("-")) == 0
                            ? "-"
                            : program->source->name);
    if (program->machine->takes_words)
        remark("no inputs were given; they go after the file: rmkit run %s 1 1", file.data);
    else
        remark("no inputs were given, so every register started at 0; they go after the file: "
               "rmkit run %s 2 3",
               file.data);
    buffer_free(&file);
}

Strings job_clauses(const Outcome *outcome) {
    Strings clauses = {0};
    const char *rest = outcome->message;
    for (const char *end; outcome->status == STATUS_NEVER_HALTS && (end = strstr(rest, "; "));
         rest = end + 2)
        PUSH(clauses, text_format("%.*s", (int)(end - rest), rest));
    strings_add(&clauses, rest);
    return clauses;
}
void job_explain(const Job *job, const Run *run, const Outcome *outcome) {
    static const char *const headings[] = {[STATUS_FAULT] = "fault",
                                           [STATUS_NEVER_HALTS] = "never halts",
                                           [STATUS_LIMIT] = "limit",
                                           [STATUS_INTERRUPTED] = "interrupted"};
    const char *name = job->program->source->name;
    Strings clauses = job_clauses(outcome);
    if (outcome->line)
        tell("%s:%u: %s: %s", name, outcome->line, headings[outcome->status], clauses.items[0]);
    else
        tell("%s: %s: %s", name, headings[outcome->status], clauses.items[0]);
    for (size_t i = 1; i < clauses.count; i++)
        tell("    %s", clauses.items[i]);
    strings_free(&clauses);
    tell_state(&run->engine.state);
    if (outcome->status == STATUS_NEVER_HALTS)
        tell_how_to_give_inputs(job);
}
