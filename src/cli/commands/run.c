#include "cli/command.h"
#include "cli/files.h"
#include "cli/job.h"
#include "cli/table.h"
#include "core/listing.h"
#include "report/json.h"
#include "text/escape.h"

#include <unistd.h>

// A run that was stopped should end soon, and a number this large takes minutes to print.
static bool is_printable(size_t bytes, const Outcome *outcome) {
    return outcome->status == STATUS_HALTED || bytes <= NUMBER_MAX_BITS / CHAR_BIT;
}

static void add_json_value(Buffer *out, const char *key, Value value, const Outcome *outcome) {
    Buffer text = {0};
    (is_printable(value_bytes(value), outcome) ? value_print : value_print_short)(&text, value);
    json_text(out, key, text.data);
    buffer_free(&text);
}

static void add_json_registers(Buffer *out, const State *state, const Outcome *outcome) {
    Values numbers = state_registers(state, true);
    Buffer name = {0};
    json_open(out, "registers", '{');
    FOR_EACH (number, numbers) {
        buffer_truncate(&name, 0);
        program_add_register(state->program, *number, &name);
        add_json_value(out, name.data, state_get(state, *number), outcome);
    }
    json_close(out, '}');
    buffer_free(&name);
    values_free(&numbers);
}

static void add_json_profile(Buffer *out, const Profile *profile) {
    const Program *program = profile->program;
    Values counts = profile_by_instruction(profile);
    json_open(out, "profile", '[');
    for (Pc pc = 0; pc < counts.count; pc++) {
        if (pc >= program->count && value_is_zero(counts.items[pc]))
            continue;
        Buffer text = {0};
        program_add_text(program, pc, &text);
        json_open(out, NULL, '{');
        json_count(out, "line", program_at(program, pc)->line);
        json_text(out, "instruction", buffer_text(&text));
        json_value(out, "count", &counts.items[pc]);
        json_close(out, '}');
        buffer_free(&text);
    }
    json_close(out, ']');
    values_free(&counts);
}

static void print_json(const Engine *engine, const Outcome *outcome) {
    const Program *program = engine->state.program;
    const bool has_halted = outcome->status == STATUS_HALTED;
    Buffer out = {0};
    json_open(&out, NULL, '{');
    json_text(&out, "machine", program->machine->name);
    json_text(&out, "status", status_name(outcome->status));
    add_json_value(&out, "steps", outcome->steps, outcome);
    if (program->counter_name)
        add_json_value(&out, program->counter_name, state_get(&engine->state, program->counter),
                       outcome);
    json_value(&out, "result", has_halted ? &outcome->result : NULL);
    if (!has_halted) {
        json_text(&out, "message", outcome->message);
        if (outcome->line)
            json_count(&out, "line", outcome->line);
        else
            json_text(&out, "line", NULL);
    }
    add_json_registers(&out, &engine->state, outcome);
    json_key(&out, "output");
    escape_json_bytes(&out, buffer_text(&engine->output), engine->output.length);
    if (engine->profile)
        add_json_profile(&out, engine->profile);
    json_close(&out, '}');
    puts(out.data);
    buffer_free(&out);
}

static void print_profile(const Profile *profile) {
    const Program *program = profile->program;
    Values counts = profile_by_instruction(profile);
    Table table = {FORMAT_TABLE, stdout};
    Buffer text = {0};
    table_add_column(&table, "count", true);
    table_add_column(&table, "line", true);
    table_add_column(&table, "instruction", false);
    for (Pc pc = 0; pc < counts.count; pc++) {
        if (pc >= program->count && value_is_zero(counts.items[pc]))
            continue;
        value_print(&text, counts.items[pc]);
        table_take(&table, &text);
        table_add_count(&table, program_at(program, pc)->line);
        program_add_labelled(program, pc, &text);
        buffer_add(&text, pc > program->count ? " (inside another instruction)" : "");
        table_take(&table, &text);
    }
    table_end(&table);
    values_free(&counts);
}

// The state is the answer if the run halted, or stopped where the user asked it to.
static void print_plain(const Job *job, const State *state, const Outcome *outcome,
                        bool only_result) {
    const Value *limit = job->allowance.budget.steps;
    const Status status = outcome->status;
    const bool is_wanted = status == STATUS_NEVER_HALTS ? limit && value_equal(*limit, state->steps)
                                                        : status != STATUS_FAULT;
    Buffer out = {0};
    if (only_result && status == STATUS_HALTED)
        value_print(&out, outcome->result);
    else if (!only_result && is_wanted && job->program->machine->print &&
             is_printable(state->bytes, outcome))
        job->program->machine->print(state, &out);
    if (out.length)
        puts(out.data);
    buffer_free(&out);
}

static void tell_of_halt(const State *state, const Outcome *outcome, bool is_exact) {
    const Program *program = state->program;
    Buffer text = {0};
    (is_exact ? value_print : value_print_short)(&text, state->steps);
    buffer_add(&text, value_equal(state->steps, ONE) ? " step" : " steps");
    if (program->counter_name) {
        buffer_add(&text, " (");
        value_print(&text, state_get(state, program->counter));
        buffer_format(&text, " %s)", program->counter_name);
    }
    if (!program->machine->print && !state->printed) {
        buffer_add(&text, "; it printed nothing, and its result is ");
        value_print_short(&text, outcome->result);
    }
    tell("halted after %s", text.data);
    buffer_free(&text);
}

static ExitCode run_and_report(const Job *job, Run *run, const Options *options) {
    const char *const *values = options->values;
    Engine *engine = &run->engine;
    bool is_line_open = false;
    if (!values[OPTION_JSON])
        engine->writer = values[OPTION_RESULT] ? engine_discard : output_to_standard;
    engine->writer_context = &is_line_open;
    engine->profile = values[OPTION_PROFILE] ? profile_new(job->program) : NULL;
    job_shuffle(run);
    const Stop stop = job_run(job, run, job->allowance.budget.steps);
    if (stop == STOP_WRITE_FAILED)
        return EXIT_BAD_USE;
    Outcome outcome = outcome_of(run, stop);
    if (is_line_open && (engine->profile || isatty(STDOUT_FILENO)))
        putchar('\n');
    if (values[OPTION_JSON])
        print_json(engine, &outcome);
    else
        print_plain(job, &engine->state, &outcome, values[OPTION_RESULT]);
    if (engine->profile && !values[OPTION_JSON])
        print_profile(engine->profile);
    const bool tells = values[OPTION_STATS] ||
                       (isatty(STDERR_FILENO) && isatty(STDOUT_FILENO) && !values[OPTION_JSON]);
    if (stop != STOP_HALTED && (tells || !values[OPTION_JSON]))
        job_explain(job, run, &outcome);
    else if (tells)
        tell_of_halt(&engine->state, &outcome, values[OPTION_STATS]);
    const ExitCode code = exit_code_for(outcome.status);
    outcome_free(&outcome);
    return code;
}

static ExitCode execute(const Options *options) {
    Job job;
    ExitCode code = EXIT_BAD_USE;
    if (job_load(&job, options)) {
        Run run;
        if (job_start(&job, &run))
            code = run_and_report(&job, &run, options);
        run_free(&run);
    }
    job_free(&job);
    return code;
}

const Command run_command = {
    "run", "FILE [INPUT...]", "run a program to its end, and print what it gives",
    "An INPUT is a number for the next input register, or rN=NUMBER. A number may be\n"
    "written 42, 0x2a, 1_000, 1e6, 10^50, 2^64-1, or @FILE for the number in a file.\n"
    "Memory is limited to 1G unless --max-memory says otherwise.\n"
    "\n"
    "  rmkit run examples/add.urm 2 3\n"
    "  rmkit run examples/mul.rm 10^50 10^50 --result --stats\n",
    execute};
