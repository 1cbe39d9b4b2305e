#include "report/run_report.h"

#include "program/listing.h"
#include "program/machine.h"
#include "program/origin.h"
#include "report/json.h"
#include "report/table.h"
#include "report/tape_report.h"
#include "text/escape.h"

#include <string.h>

enum { MOST_REGISTERS_TOLD = 16 };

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
    FOR_EACH (number, numbers) {
        buffer_truncate(&name, 0);
        program_add_register(state->program, *number, &name);
        add_json_value(out, name.data, state_get(state, *number), outcome);
    }
    buffer_free(&name);
    values_free(&numbers);
}

static bool is_profiled(const Program *program, Pc pc, Value count) {
    return pc < program->count || (program_is_source(program, pc) && !value_is_zero(count));
}

static uint32_t own_line(const Program *program, Pc pc) {
    program = origin_program(program, &pc);
    return program_at(program, pc)->line;
}

static void add_json_profile(Buffer *out, const Profile *profile) {
    const Program *program = profile->program;
    Values counts = profile_by_instruction(profile);
    json_open(out, "profile", '[');
    for (Pc pc = 0; pc < counts.count; pc++) {
        if (!is_profiled(program, pc, counts.items[pc]))
            continue;
        Buffer text = {0};
        program_add_text(program, pc, &text);
        json_open(out, NULL, '{');
        json_count(out, "line", own_line(program, pc));
        json_text(out, "instruction", buffer_text(&text));
        json_value(out, "count", &counts.items[pc]);
        buffer_truncate(&text, 0);
        origin_add_calls(program, pc, &text);
        if (text.length)
            json_text(out, "call", text.data);
        json_close(out, '}');
        buffer_free(&text);
    }
    json_close(out, ']');
    values_free(&counts);
}

void run_add_json(const Run *run, const Outcome *outcome, Buffer *out) {
    const Engine *engine = &run->engine;
    const Program *program = engine->state.program;
    const bool has_halted = outcome->status == STATUS_HALTED;
    json_open(out, NULL, '{');
    json_text(out, "machine", program->machine->name);
    json_text(out, "status", status_name(outcome->status));
    add_json_value(out, "steps", outcome_steps_for_scripts(outcome), outcome);
    if (program->table)
        add_json_value(out, "transitions", outcome->steps, outcome);
    json_value(out, "result", outcome->message ? NULL : &outcome->result);
    if (outcome->message)
        json_text(out, "message", outcome->message);
    if (!has_halted) {
        if (outcome->line)
            json_count(out, "line", outcome->line);
        else
            json_text(out, "line", NULL);
    }
    json_open(out, "registers", '{');
    if (program_runs_on_tapes(program))
        tape_report_add_json_registers(run->tapes, out);
    else
        add_json_registers(out, &engine->state, outcome);
    json_close(out, '}');
    json_key(out, "output");
    escape_json_bytes(out, buffer_text(&engine->output), engine->output.length);
    if (engine->profile)
        add_json_profile(out, engine->profile);
    if (program->table)
        tape_report_add_json(run, outcome, out);
    json_close(out, '}');
}

void run_write_profile(const Profile *profile, Writer writer) {
    const Program *program = profile->program;
    Values counts = profile_by_instruction(profile);
    Table table = {FORMAT_TABLE, writer};
    Buffer text = {0};
    table_add_column(&table, "count", true);
    table_add_column(&table, "line", true);
    table_add_column(&table, program_runs_on_tapes(program) ? "transition" : "instruction", false);
    for (Pc pc = 0; pc < counts.count; pc++) {
        if (!is_profiled(program, pc, counts.items[pc]))
            continue;
        value_print(&text, counts.items[pc]);
        table_take(&table, &text);
        table_add_count(&table, own_line(program, pc));
        program_add_labelled(program, pc, &text);
        buffer_add(&text, program_is_overlap(program, pc) ? " (inside another instruction)"
                          : origin_call(program, pc)      ? "   "
                                                          : "");
        origin_add_calls(program, pc, &text);
        table_take(&table, &text);
    }
    table_end(&table);
    values_free(&counts);
}

// The state is the answer if the run halted, or stopped where the user asked it to.
void run_add_state(const State *state, const Outcome *outcome, const Value *limit, Buffer *out) {
    const Machine *machine = state->program->machine;
    const Status status = outcome->status;
    const bool is_wanted = status == STATUS_NEVER_HALTS ? limit && value_equal(*limit, state->steps)
                                                        : status != STATUS_FAULT;
    if (is_wanted && machine->print && is_printable(state->bytes, outcome))
        machine->print(state, out);
}

void run_add_halt(const Run *run, const Outcome *outcome, bool is_exact, Buffer *out) {
    const State *state = &run->engine.state;
    const Program *program = state->program;
    if (program->table) {
        tape_report_add_halt(run, outcome, is_exact, out);
        return;
    }
    buffer_add(out, "halted after ");
    (is_exact ? value_print : value_print_short)(out, state->steps);
    buffer_add(out, value_equal(state->steps, ONE) ? " step" : " steps");
    if (program->machine->customs.has_erroneous_halts && state->pc > program->count)
        buffer_add(out, ", in an erroneous halt: it jumped to a line that is not there");
    if (!program->machine->print && !state->printed) {
        buffer_add(out, "; it printed nothing, and its result is ");
        value_print_short(out, outcome->result);
    }
}

// A proof has several clauses, and each gets a line.
Strings run_explain_outcome(const Outcome *outcome) {
    const bool is_proof = outcome->status == STATUS_NEVER_HALTS;
    Strings lines = {0};
    Buffer line = {0};
    buffer_format(&line, "%s: ", is_proof ? "never halts" : status_name(outcome->status));
    const char *rest = outcome->message;
    for (const char *end; is_proof && (end = strstr(rest, "; ")); rest = end + 2) {
        buffer_add_bytes(&line, rest, (size_t)(end - rest));
        PUSH(lines, buffer_take(&line));
        buffer_add(&line, "    ");
    }
    buffer_add(&line, rest);
    PUSH(lines, buffer_take(&line));
    return lines;
}

static char *describe_state(const State *state) {
    Buffer text = {0};
    Values numbers = program_named_registers(state->program);
    buffer_add(&text, "    stopped after ");
    value_print_short(&text, state->steps);
    buffer_add(&text, value_equal(state->steps, ONE) ? " step" : " steps");
    buffer_add(&text, numbers.count ? ", with " : "");
    state_add_registers(state, &(Values){numbers.items, MIN(numbers.count, MOST_REGISTERS_TOLD), 0},
                        true, &text);
    buffer_add(&text, numbers.count > MOST_REGISTERS_TOLD ? " ..." : "");
    values_free(&numbers);
    return buffer_take(&text);
}

Strings run_explain_stop(const Run *run, const Outcome *outcome) {
    const State *state = &run->engine.state;
    const char *name = state->program->source->name;
    Strings lines = run_explain_outcome(outcome);
    char *reason = lines.items[0];
    lines.items[0] = outcome->line ? text_format("%s:%u: %s", name, outcome->line, reason)
                                   : text_format("%s: %s", name, reason);
    free(reason);
    if (state->program->table)
        tape_report_describe_stop(run, outcome, &lines);
    else
        PUSH(lines, describe_state(state));
    return lines;
}
