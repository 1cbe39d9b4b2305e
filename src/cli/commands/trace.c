#include "cli/command.h"
#include "cli/files.h"
#include "cli/graphviz.h"
#include "cli/request.h"
#include "program/registers.h"
#include "report/flowchart.h"
#include "report/run_report.h"
#include "report/trace_report.h"

#include <string.h>

enum { USUAL_ROWS = 1000, MOST_PAGE_ROWS = 100000 };
// A larger chart takes dot long to lay out, and could not be read on a screen.
enum { LARGEST_CHART = 200, CHART_SECONDS = 5 };
static const double PROOF_SECONDS = 0.1;

typedef struct {
    const Options *options;
    Request request;
    Trace trace;
    Value first, last; // steps
    bool has_table;
    Table table;
    bool shows_code; // and not transitions
    Buffer page_rows, page_tape;
} Tracer;

static bool choose_registers(Tracer *tracer) {
    const char *list = tracer->options->values[OPTION_REGISTERS];
    if (!list) {
        const bool leaves_no_gaps = tracer->table.format == FORMAT_CONFIGURATIONS;
        tracer->trace.shown = service_traced_registers(tracer->trace.run, leaves_no_gaps);
        return true;
    }
    Strings names = {0};
    strings_split(&names, list, ", ");
    bool is_read = true;
    for (size_t i = 0; i < names.count && is_read; i++) {
        PUSH(tracer->trace.shown, ZERO);
        is_read = program_parse_register(tracer->request.program, names.items[i],
                                         &LAST(tracer->trace.shown)) ||
                  complain("--registers: '%s' is not a register such as r1", names.items[i]);
    }
    strings_free(&names);
    return is_read;
}

static bool choose_steps(Tracer *tracer) {
    const char *const *values = tracer->options->values;
    const Value *limit = tracer->request.limits.step;
    if (values[OPTION_FROM] && !read_natural(values[OPTION_FROM], "--from", &tracer->first))
        return false;
    tracer->trace.most_rows = !limit ? USUAL_ROWS : values[OPTION_HTML] ? MOST_PAGE_ROWS : SIZE_MAX;
    if (!limit)
        return true;
    tracer->trace.limits.step = &tracer->last;
    value_set(&tracer->last, *limit);
    if (value_compare(*limit, tracer->first) < 0) {
        remark("--max-steps is less than --from, so it is read as the number of steps to show");
        value_add(&tracer->last, *limit, tracer->first);
    }
    return true;
}

static bool take_row(void *context, const TraceRow *row) {
    Tracer *tracer = context;
    if (tracer->options->values[OPTION_HTML])
        trace_page_add(&tracer->page_rows, &tracer->trace, row);
    if (tracer->has_table)
        trace_table_add(&tracer->table, &tracer->trace, row);
    return !tracer->table.has_failed;
}

static bool take_configuration(void *context, const TapeRun *run) {
    Tracer *tracer = context;
    if (tracer->options->values[OPTION_HTML] && !tracer->page_tape.length)
        transition_page_add_tapes(&tracer->page_tape, run, tracer->trace.most_rows);
    if (tracer->options->values[OPTION_HTML])
        transition_page_add(&tracer->page_rows, tracer->request.program, run);
    if (tracer->has_table)
        transition_table_add(&tracer->table, run);
    return !tracer->table.has_failed;
}

// CSV and JSON are read by scripts, which expect the columns of the code.
static bool choose_level(Tracer *tracer) {
    const char *const *values = tracer->options->values;
    const bool needs_code = values[OPTION_LOOPS] || values[OPTION_REGISTERS];
    const bool is_for_script =
        tracer->table.format == FORMAT_CSV || tracer->table.format == FORMAT_JSON;
    if (!request_choose_level(&tracer->request, tracer->options, needs_code || is_for_script,
                              false))
        return false;
    tracer->shows_code = !program_runs_on_tapes(tracer->request.program);
    return tracer->shows_code || !needs_code ||
           complain("--loops and --registers are for --level code");
}

static Stop add_rows(Tracer *tracer) {
    Run *run = tracer->trace.run;
    tracer->trace.limits.interrupt = tracer->request.limits.interrupt;
    tracer->trace.limits.seconds = request_seconds_left(&tracer->request);
    if (!tracer->shows_code)
        return trace_transitions(&tracer->trace, tracer->first, take_configuration);
    run->engine.writer = writer_discarding();
    const Stop stop = request_run(&tracer->request, run, &tracer->first);
    const bool has_arrived = value_equal(run->engine.state.steps, tracer->first);
    if (!has_arrived && stop != STOP_HALTED)
        return stop;
    if (!has_arrived)
        remark("the program halts before that step, so only its end is shown");
    tracer->trace.limits.seconds = request_seconds_left(&tracer->request);
    return trace_rows(&tracer->trace);
}

static void tell_if_endless(const Tracer *tracer) {
    Run *run = tracer->trace.run;
    run_state_changed(run);
    run->engine.writer = writer_discarding();
    const Limits limits = {.seconds = PROOF_SECONDS, .interrupt = tracer->request.limits.interrupt};
    if (run->pace == PACE_STEPPED || run_until(run, &limits) != STOP_NEVER_HALTS)
        return;
    Outcome outcome = outcome_of(run, STOP_NEVER_HALTS);
    Strings lines = run_explain_outcome(&outcome);
    FOR_EACH (line, lines)
        tell("%s%s", line == lines.items ? "the program " : "", *line);
    strings_free(&lines);
    outcome_free(&outcome);
}

static ExitCode conclude(Tracer *tracer, Stop stop) {
    const size_t rows = tracer->trace.rows;
    Outcome outcome = outcome_of(tracer->trace.run, stop);
    if (stop == STOP_STEP_LIMIT && rows == tracer->trace.most_rows)
        remark(
            "stopped after %zu rows; %s", rows,
            tracer->shows_code
                ? "--max-steps N goes on to step N, --from N starts later, and --loops folds loops"
                : "--max-transitions N goes on to transition N, and --from N starts later");
    else if (stop != STOP_HALTED && stop != STOP_WRITE_FAILED)
        request_explain(&tracer->request, tracer->trace.run, &outcome);
    if (stop == STOP_STEP_LIMIT && rows == tracer->trace.most_rows)
        tell_if_endless(tracer);
    const ExitCode code = stop == STOP_WRITE_FAILED ? EXIT_BAD_USE : exit_code_for(outcome.status);
    outcome_free(&outcome);
    return code;
}

// Dot's SVG, without the prologue that a page has no use for.
static char *draw_chart(const Program *program, bool shows_code) {
    Buffer chart = {0};
    Buffer picture = {0};
    Buffer why = {0};
    Graph graph = shows_code ? flowchart_of(program, NULL, true) : state_diagram_of(program, NULL);
    graph_add_dot(&graph, &chart);
    graph_free(&graph);
    if (program->count > LARGEST_CHART)
        remark("the page has no flowchart, since the program has over %d %s", LARGEST_CHART,
               shows_code ? "instructions" : "transitions");
    else if (!graphviz_render(&chart, "svg", CHART_SECONDS, &picture, &why))
        remark("the page has no flowchart: %s", why.data);
    const char *start = strstr(buffer_text(&picture), "<svg");
    char *svg = memory_copy_text(start ? start : "");
    buffer_free(&chart);
    buffer_free(&picture);
    buffer_free(&why);
    return svg;
}

static bool write_page(const Tracer *tracer) {
    const Request *request = &tracer->request;
    const RunRequest asked = request_for_service(request);
    Buffer page = {0};
    char *chart = draw_chart(request->program, tracer->shows_code);
    trace_page_fill(&tracer->trace, &tracer->page_rows, &tracer->page_tape, service_inputs(&asked),
                    chart, &page);
    const bool is_written = output_write(tracer->options->values[OPTION_HTML], &page);
    free(chart);
    buffer_free(&page);
    return is_written;
}

static ExitCode trace(Tracer *tracer) {
    const char *const *values = tracer->options->values;
    Output output;
    if ((tracer->shows_code && !choose_registers(tracer)) || !choose_steps(tracer) ||
        !output_open(&output, values[OPTION_OUTPUT]))
        return EXIT_BAD_USE;
    tracer->trace.folds_loops = values[OPTION_LOOPS];
    tracer->has_table = !values[OPTION_HTML] || values[OPTION_FORMAT] || values[OPTION_OUTPUT];
    tracer->table.writer = output_to_file(output.file);
    if (tracer->has_table && tracer->shows_code)
        trace_table_begin(&tracer->table, &tracer->trace);
    else if (tracer->has_table)
        transition_table_begin(&tracer->table);
    const Stop stop = add_rows(tracer);
    if (tracer->has_table)
        table_end(&tracer->table);
    const ExitCode code = conclude(tracer, stop);
    if (stop == STOP_INTERRUPTED) {
        output_abandon(&output);
        return code;
    }
    const bool has_page = values[OPTION_HTML] && tracer->trace.rows;
    return output_close(&output) && (!has_page || write_page(tracer)) ? code : EXIT_BAD_USE;
}

static ExitCode execute(const Options *options) {
    Run run;
    Tracer tracer = {.options = options,
                     .trace = {.run = &run, .take_row = take_row, .context = &tracer}};
    ExitCode code = EXIT_BAD_USE;
    if (options->values[OPTION_LOOPS] && options->values[OPTION_NO_ACCEL]) {
        complain("--loops needs the accelerator, which --no-accel turns off");
    } else if (options_format(options, COMMAND_TRACE, &tracer.table.format) &&
               request_load(&tracer.request, options) && choose_level(&tracer)) {
        if (request_start(&tracer.request, &run))
            code = trace(&tracer);
        run_free(&run);
    }
    request_free(&tracer.request);
    value_clear(&tracer.first);
    value_clear(&tracer.last);
    values_free(&tracer.trace.shown);
    buffer_free(&tracer.page_rows);
    buffer_free(&tracer.page_tape);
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
