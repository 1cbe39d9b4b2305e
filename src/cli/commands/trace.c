#include "cli/trace.h"

#include "cli/command.h"
#include "cli/files.h"
#include "cli/table.h"
#include "core/listing.h"

#include <math.h>

enum { USUAL_ROWS = 1000, MOST_PAGE_ROWS = 100000, SCOUTED_SYMBOLS = 20000 };

typedef struct {
    const Options *options;
    Job job;
    Run run;
    Value first, last;  // steps
    const Value *limit; // `last`, or NULL
    size_t most_rows;
    bool folds_loops, prints;
    Values shown;
    bool has_table;
    Table table;
    TracePage page;
} Tracer;

static bool choose_registers(Tracer *tracer) {
    const char *list = tracer->options->values[OPTION_REGISTERS];
    if (!list) {
        tracer->shown = state_registers(&tracer->run.engine.state, true);
        return true;
    }
    Strings names = {0};
    strings_split(&names, list, ", ");
    bool is_read = true;
    for (size_t i = 0; i < names.count && is_read; i++) {
        PUSH(tracer->shown, ZERO);
        is_read =
            program_parse_register(tracer->job.program, names.items[i], &LAST(tracer->shown)) ||
            complain("--registers: '%s' is not a register such as r1", names.items[i]);
    }
    strings_free(&names);
    return is_read;
}

static bool choose_steps(Tracer *tracer) {
    const char *const *values = tracer->options->values;
    const Value *limit = tracer->job.allowance.budget.steps;
    if (values[OPTION_FROM] && !read_natural(values[OPTION_FROM], "--from", &tracer->first))
        return false;
    tracer->most_rows = !limit ? USUAL_ROWS : values[OPTION_HTML] ? MOST_PAGE_ROWS : SIZE_MAX;
    if (!limit)
        return true;
    tracer->limit = &tracer->last;
    value_set(&tracer->last, *limit);
    if (value_compare(*limit, tracer->first) < 0) {
        remark("--max-steps is less than --from, so it is counted from there");
        value_add(&tracer->last, *limit, tracer->first);
    }
    return true;
}

static void add_columns(Tracer *tracer) {
    Table *table = &tracer->table;
    Buffer name = {0};
    table_add_column(table, "step", true);
    table_add_column(table, "at", true);
    table_add_column(table, "instruction", false);
    if (tracer->folds_loops)
        table_add_column(table, "turns", true);
    FOR_EACH (number, tracer->shown) {
        buffer_truncate(&name, 0);
        program_add_register(tracer->job.program, *number, &name);
        table_add_column(table, name.data, true);
    }
    if (tracer->prints)
        table_add_column(table, "prints", false);
    buffer_free(&name);
}

static void add_to_table(Tracer *tracer, TraceRow *row) {
    const Program *program = tracer->job.program;
    Table *table = &tracer->table;
    table_add_value(table, row->step);
    if (row->pc < program->count)
        table_add_count(table, program_at(program, row->pc)->number);
    else
        table_add(table, "");
    table_take(table, &row->action);
    if (tracer->folds_loops)
        table_take(table, &row->turns);
    FOR_EACH (value, row->registers)
        table_add_value(table, *value);
    if (tracer->prints)
        table_take(table, &row->printed);
}

static void describe_loop(const Tracer *tracer, const Rule *rule, TraceRow *row) {
    const Program *program = tracer->job.program;
    const Pc first = (Pc)(value_small(rule->edges.items[0]) / 2);
    const Pc last = (Pc)(value_small(LAST(rule->edges)) / 2);
    Value turns = value_from_mpz(tracer->run.accelerator->leap.turns);
    buffer_format(&row->action, "(loop over %u-%u)", program_at(program, first)->number,
                  program_at(program, last)->number);
    (tracer->table.format == FORMAT_TABLE ? value_print_short : value_print)(&row->turns, turns);
    value_clear(&turns);
}

// Why this row is the last, if that is known before doing anything.
static Stop find_end(const Tracer *tracer, size_t rows) {
    const State *state = &tracer->run.engine.state;
    if (state_has_halted(state))
        return STOP_HALTED;
    if (rows + 1 >= tracer->most_rows || (tracer->limit && value_equal(state->steps, tracer->last)))
        return STOP_STEP_LIMIT;
    if (*tracer->job.allowance.budget.interrupt)
        return STOP_INTERRUPTED;
    if (tracer->has_table && output_has_failed(tracer->table.file))
        return STOP_WRITE_FAILED;
    return isfinite(tracer->job.deadline) && clock_seconds() >= tracer->job.deadline
               ? STOP_TIME_LIMIT
               : STOP_NONE;
}

static Stop add_row(Tracer *tracer, size_t rows) {
    Engine *engine = &tracer->run.engine;
    TraceRow row = {.pc = engine->state.pc, .step = value_copy(engine->state.steps)};
    FOR_EACH (number, tracer->shown)
        PUSH(row.registers, value_copy(state_get(&engine->state, *number)));
    Stop stop = find_end(tracer, rows);
    if (stop == STOP_NONE)
        stop = tracer->folds_loops ? run_advance(&tracer->run, tracer->limit) : engine_step(engine);
    if (stop == STOP_NONE && tracer->folds_loops && tracer->run.accelerator->leapt)
        describe_loop(tracer, tracer->run.accelerator->leapt, &row);
    else if (stop != STOP_HALTED)
        program_add_labelled(tracer->job.program, row.pc, &row.action);
    if (!row.action.length)
        buffer_add(&row.action, stop == STOP_HALTED ? "(halted)" : "(fault)");
    buffer_add(&row.turns, stop == STOP_NEVER_HALTS ? "forever" : "");
    row.printed = engine->output;
    engine->output = (Buffer){0};
    if (tracer->page.program)
        trace_page_add(&tracer->page, &row);
    if (tracer->has_table)
        add_to_table(tracer, &row);
    value_clear(&row.step);
    values_free(&row.registers);
    buffer_free(&row.action);
    buffer_free(&row.turns);
    buffer_free(&row.printed);
    return stop;
}

// A loop is learnt from its first turns. Looking ahead lets those be folded too.
static void scout(Tracer *tracer) {
    Run *run = &tracer->run;
    State start = state_copy(&run->engine.state);
    run->engine.effort = 0;
    for (int i = 0; i < SCOUTED_SYMBOLS && run->engine.effort < NUMBER_MAX_BITS; i++)
        if (run_advance(run, NULL) != STOP_NONE)
            break;
    run_restore(run, &start);
    run->engine.written = start.printed;
    state_free(&start);
}

static Stop add_rows(Tracer *tracer, size_t *rows) {
    Run *run = &tracer->run;
    run->engine.writer = engine_discard;
    Stop stop = job_run(&tracer->job, run, &tracer->first);
    const bool has_arrived = value_equal(run->engine.state.steps, tracer->first);
    if (!has_arrived && stop != STOP_HALTED)
        return stop;
    if (!has_arrived)
        remark("the program halts before that step, so only its end is shown");
    if (tracer->folds_loops) {
        run->pace = PACE_EAGER;
        scout(tracer);
    }
    run->engine.writer = NULL;
    do
        stop = add_row(tracer, (*rows)++);
    while (stop == STOP_NONE);
    return stop;
}

static ExitCode conclude(Tracer *tracer, Stop stop, size_t rows) {
    Outcome outcome = outcome_of(&tracer->run, stop);
    if (stop == STOP_STEP_LIMIT && rows == tracer->most_rows)
        remark(
            "stopped after %zu rows; --max-steps N goes on to step N, --from N starts later, and "
            "--loops folds loops",
            rows);
    else if (stop != STOP_HALTED && stop != STOP_WRITE_FAILED)
        job_explain(&tracer->job, &tracer->run, &outcome);
    const ExitCode code = stop == STOP_WRITE_FAILED ? EXIT_BAD_USE : exit_code_for(outcome.status);
    outcome_free(&outcome);
    return code;
}

static ExitCode trace(Tracer *tracer) {
    const Options *options = tracer->options;
    const char *const *values = options->values;
    const Program *program = tracer->job.program;
    Output output;
    if (!choose_registers(tracer) || !choose_steps(tracer) ||
        !output_open(&output, values[OPTION_OUTPUT]))
        return EXIT_BAD_USE;
    tracer->folds_loops = values[OPTION_LOOPS];
    tracer->prints = MIN(program_find_opcode(program, OP_PRINT_CHAR),
                         program_find_opcode(program, OP_PRINT_NUMBER)) < program->count;
    tracer->has_table = !values[OPTION_HTML] || values[OPTION_FORMAT] || values[OPTION_OUTPUT];
    tracer->table.file = output.file;
    if (tracer->has_table)
        add_columns(tracer);
    if (values[OPTION_HTML])
        tracer->page = (TracePage){program, tracer->shown};
    size_t rows = 0;
    const Stop stop = add_rows(tracer, &rows);
    if (tracer->has_table)
        table_end(&tracer->table);
    const ExitCode code = conclude(tracer, stop, rows);
    if (stop == STOP_INTERRUPTED) {
        output_abandon(&output);
        return code;
    }
    const Strings *inputs = tracer->job.inputs.count ? &tracer->job.inputs : &program->defaults;
    return output_close(&output) && (!values[OPTION_HTML] || !rows ||
                                     trace_page_write(&tracer->page, inputs, options))
               ? code
               : EXIT_BAD_USE;
}

static ExitCode execute(const Options *options) {
    Tracer tracer = {.options = options};
    ExitCode code = EXIT_BAD_USE;
    if (options->values[OPTION_LOOPS] && options->values[OPTION_NO_ACCEL]) {
        complain("--loops needs the accelerator, which --no-accel turns off");
    } else if (format_read(options, "table|csv|json|markdown|latex", &tracer.table.format) &&
               job_load(&tracer.job, options)) {
        if (job_start(&tracer.job, &tracer.run))
            code = trace(&tracer);
        run_free(&tracer.run);
    }
    job_free(&tracer.job);
    value_clear(&tracer.first);
    value_clear(&tracer.last);
    values_free(&tracer.shown);
    buffer_free(&tracer.page.rows);
    return code;
}

const Command trace_command = {
    "trace", "FILE [INPUT...]", "print a table with a row for each step",
    "A row shows the registers after so many steps, and the instruction that comes next.\n"
    "Without --max-steps it stops after 1,000 rows. --html writes a page for a lecture,\n"
    "which plays the rows beside the source and the flowchart.\n"
    "\n"
    "  rmkit trace examples/add.urm 2 3\n"
    "  rmkit trace examples/mul.rm 10^20 10^20 --from 10^30 --max-steps 10^30+5\n"
    "  rmkit trace examples/mul.rm 3 2 --html mul.html\n",
    execute};
