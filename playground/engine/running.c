// Runs a program to its end, or to some place on the way. A place is a count of steps, which on
// tapes are transitions.
#include "query.h"

#include "program/listing.h"
#include "program/origin.h"
#include "report/flowchart.h"
#include "report/run_report.h"
#include "report/tape_report.h"
#include "report/trace_report.h"
#include "text/escape.h"

#include <string.h>

enum {
    MOST_DIGITS = 5000,
    MOST_REGISTERS = 48,
    REGISTER_DIGITS = 60,
    TAPE_RADIUS = 6,
    LONGEST_TAPE = 200,
    MOST_OUTPUT = 20000,
    MOST_ROWS = 10000
};

static RunRequest request_of(const Query *query) {
    return (RunRequest){query->program, query->inputs, .memory = query_limits(TASK_RUN).memory,
                        .shows_result = true};
}

static bool try_to_start(const Query *query, Run *run, Messages *messages) {
    const RunRequest request = request_of(query);
    const bool is_started = service_start(&request, run, messages);
    run->longest_in_full = LONGEST_TAPE;
    return is_started;
}

static bool start(Query *query, Run *run) {
    return try_to_start(query, run, &query->messages);
}

// Inputs that cannot be given at all are left for the run to report.
static void warn_of_inputs(Query *query) {
    Run run;
    Messages messages = {0};
    try_to_start(query, &run, &messages);
    FOR_EACH (message, messages)
        messages_take(&query->messages, &message->diagnostics);
    messages_free(&messages);
    run_free(&run);
}

// The diagnostics are those of the program, of its cases, and of starting it on the inputs.
void answer_check(Query *query) {
    const Program *program = query->program;
    service_check(program, &query->messages);
    warn_of_inputs(query);
    json_text(&query->out, "machine", program->machine->name);
    json_texts(&query->out, "defaults", &program->defaults);
    json_open(&query->out, "comments", '[');
    for (const char *const *comment = program->machine->comments; *comment; comment++)
        json_text(&query->out, NULL, *comment);
    json_close(&query->out, ']');
    json_texts(&query->out, "example",
               program->cases.count ? &program->cases.items[0].inputs : &(Strings){0});
}

static void add_number(Query *query, const char *key, Value value, size_t digits) {
    Buffer text = {0};
    number_add_short(&text, VIEW(value), digits);
    query_take(query, key, &text);
}

static uint32_t line_at(const Program *program, Pc pc) {
    return program_at(program, origin_in_listing(program, pc))->line;
}

static void add_blamed_lines(Query *query, const Run *run, const Outcome *outcome) {
    const Proof *proof = outcome->status == STATUS_NEVER_HALTS ? run_proof(run) : NULL;
    json_open(&query->out, "lines", '[');
    for (Pc pc = 0; proof && proof->ways && pc < query->program->code.count; pc++)
        if (proof->ways[pc])
            json_count(&query->out, NULL, line_at(query->program, pc));
    if (outcome->status == STATUS_FAULT || proof)
        json_count(&query->out, NULL, outcome->line);
    json_close(&query->out, ']');
}

static void add_outcome(Query *query, const Run *run, Stop stop) {
    const Engine *engine = &run->engine;
    const size_t cut = engine->output.length - MIN(engine->output.length, MOST_OUTPUT);
    Outcome outcome = outcome_of(run, stop);
    json_text(&query->out, "status", status_name(outcome.status));
    json_text(&query->out, "message", outcome.message);
    json_count(&query->out, "canGoOn", stop == STOP_STEP_LIMIT || stop == STOP_TIME_LIMIT);
    json_text(&query->out, "unit", query->program->table ? "transition" : "step");
    add_number(query, "place", outcome.steps, MOST_DIGITS);
    if (!outcome.message)
        add_number(query, "result", outcome.result, MOST_DIGITS);
    if (outcome.acceptance)
        json_text(&query->out, "verdict",
                  outcome.acceptance == ACCEPTANCE_ACCEPTED ? "accepted" : "rejected");
    json_key(&query->out, "output");
    escape_json_bytes(&query->out, buffer_text(&engine->output) + cut, engine->output.length - cut);
    add_blamed_lines(query, run, &outcome);
    const RunRequest request = request_of(query);
    service_check_end(&request, run, outcome.status, &query->messages);
    outcome_free(&outcome);
}

static void add_registers(Query *query, const State *state) {
    Values numbers = state_registers(state, true);
    Buffer name = {0};
    state_add_callee_registers(state, true, &numbers);
    json_open(&query->out, "names", '[');
    for (size_t i = 0; i < MIN(numbers.count, MOST_REGISTERS); i++) {
        program_add_register(state->program, numbers.items[i], &name);
        query_take(query, NULL, &name);
    }
    json_close(&query->out, ']');
    json_open(&query->out, "values", '[');
    for (size_t i = 0; i < MIN(numbers.count, MOST_REGISTERS); i++)
        add_number(query, NULL, state_get(state, numbers.items[i]), REGISTER_DIGITS);
    json_close(&query->out, ']');
    program_add_register(state->program, state->program->result, &name);
    query_take(query, "resultName", &name);
    json_count(&query->out, "line", line_at(state->program, state->pc));
    json_count(&query->out, "node",
               MIN(origin_in_listing(state->program, state->pc), state->program->count));
    values_free(&numbers);
}

static void add_tapes(Query *query, const Run *run) {
    const TapeRun *tapes = run->tapes;
    const Transition *next = tape_run_next(tapes);
    Buffer *out = &query->out;
    json_open(out, "tapes", '[');
    for (size_t tape = 0; tape < tapes->table->tapes; tape++)
        tape_report_add_json_cells(tapes, tape, TAPE_RADIUS, out);
    json_close(out, ']');
    json_text(out, "blank", names_text(&tapes->symbols, BLANK));
    json_text(out, "state", tape_report_state(tapes));
    json_count(out, "node", tape_run_control(tapes)->state);
    json_count(out, "line", line_at(query->program, run->engine.state.pc));
    if (next)
        json_count(out, "next", next->next);
}

static void add_moment(Query *query, const Run *run, Stop stop) {
    add_outcome(query, run, stop == STOP_TRAP ? STOP_STEP_LIMIT : stop);
    if (run->tapes)
        add_tapes(query, run);
    else
        add_registers(query, &run->engine.state);
}

void answer_run(Query *query) {
    const Limits limits = {.seconds = strtod(query->fields.seconds, NULL)};
    Run run;
    if (start(query, &run))
        add_moment(query, &run, run_until(&run, &limits));
    run_free(&run);
}

static Stop run_to_lines(Run *run, const char *list) {
    const Program *program = run->engine.state.program;
    const Trap trap = {.places = NEW_ARRAY(bool, program->code.count), .orders = IF_ANY};
    char *end = NULL;
    for (unsigned long line; (line = strtoul(list, &end, 10)); list = end)
        for (Pc pc = 0; pc < program->count; pc++)
            trap.places[pc] |= program_at(program, pc)->line == line;
    PUSH(run->engine.traps, trap);
    run_traps_changed(run);
    return run_until(run, &(Limits){0});
}

// Goes to the place, and on to the next of the lines with breakpoints, if any are listed.
void answer_step(Query *query) {
    Run run;
    Value place = ZERO;
    const char *lines = query->fields.breakpoints;
    value_parse(query->fields.place, &place);
    if (start(query, &run)) {
        Stop stop = run_until(&run, &(Limits){.step = &place, .ignores_proofs = true});
        if (*lines && stop == STOP_STEP_LIMIT)
            stop = run_to_lines(&run, lines);
        add_moment(query, &run, stop);
    }
    run_free(&run);
    value_clear(&place);
}

typedef struct {
    Trace trace;
    Table table;
} Tracing;

static bool take_row(void *context, const TraceRow *row) {
    Tracing *tracing = context;
    trace_table_add(&tracing->table, &tracing->trace, row);
    return true;
}

static bool take_configuration(void *context, const TapeRun *run) {
    Tracing *tracing = context;
    transition_table_add(&tracing->table, run);
    return true;
}

void answer_trace(Query *query) {
    Run run;
    Buffer text = {0};
    Tracing tracing = {{&run, .most_rows = MOST_ROWS, .take_row = take_row, .context = &tracing},
                       {FORMAT_CSV, writer_to_buffer(&text)}};
    if (start(query, &run)) {
        tracing.trace.shown = service_traced_registers(&run, false);
        if (query->program->table) {
            transition_table_begin(&tracing.table);
            trace_transitions(&tracing.trace, ZERO, take_configuration);
        } else {
            trace_table_begin(&tracing.table, &tracing.trace);
            trace_rows(&tracing.trace);
        }
        table_end(&tracing.table);
        query_take(query, "text", &text);
    }
    values_free(&tracing.trace.shown);
    run_free(&run);
}

void answer_chart(Query *query) {
    const Program *program = query->program;
    Graph graph =
        program->table ? state_diagram_of(program, NULL) : flowchart_of(program, NULL, true);
    Buffer text = {0};
    graph_add_dot(&graph, &text);
    json_count(&query->out, "size", MAX(graph.nodes.count, graph.arrows.count / 2));
    query_take(query, "text", &text);
    graph_free(&graph);
}
