#include "program/listing.h"
#include "report/trace_report.h"
#include "report/typeset.h"
#include "text/escape.h"
#include "text/unicode.h"

static bool prints(const Program *program) {
    const Pc first = MIN(program_find_opcode(program, OP_PRINT_CHAR),
                         program_find_opcode(program, OP_PRINT_NUMBER));
    return first != NOT_FOUND && !program_is_overlap(program, first);
}

void trace_table_begin(Table *table, const Trace *trace) {
    const Program *program = trace->run->engine.state.program;
    const bool is_bare = table->format == FORMAT_CONFIGURATIONS;
    Buffer name = {0};
    if (!is_bare)
        table_add_column(table, "step", true);
    table_add_column(table, "at", true);
    if (!is_bare) {
        table_add_column(table, "instruction", false);
        LAST(table->columns).is_escaped = table->format == FORMAT_LATEX;
    }
    if (trace->folds_loops && !is_bare)
        table_add_column(table, "turns", true);
    FOR_EACH (number, trace->shown) {
        buffer_truncate(&name, 0);
        program_add_register(program, *number, &name);
        table_add_column(table, name.data, true);
    }
    if (prints(program) && !is_bare) {
        table_add_column(table, "prints", false);
        LAST(table->columns).is_escaped = table->format == FORMAT_JSON;
    }
    buffer_free(&name);
}

static void add_action(Table *table, const Program *program, const TraceRow *row) {
    Buffer text = {0};
    Buffer math = {0};
    if (table->format != FORMAT_LATEX) {
        table_add(table, row->action.data);
        return;
    }
    if (*row->action.data == '(') {
        escape_latex(&math, row->action.data);
    } else {
        typeset_add_instruction(program, row->pc, &text);
        typeset_math(&math, buffer_text(&text));
    }
    table_take(table, &math);
    buffer_free(&text);
}

// What is printed may hold a NUL.
static void add_printed(Table *table, const Buffer *printed) {
    Buffer text = {0};
    (table->format == FORMAT_JSON ? escape_json_bytes : text_add_printable)(
        &text, buffer_text(printed), printed->length);
    table_take(table, &text);
}

// The list ends at a halt instruction, if the run does.
static void add_configuration(Table *table, const Trace *trace, const TraceRow *row) {
    const Engine *engine = &trace->run->engine;
    const Program *program = engine->state.program;
    if (trace->rows && program_at(program, row->pc)->op == OP_END &&
        program_at(program, engine->last.from)->op == OP_HALT)
        return;
    Buffer number = {0};
    program_add_number(program, row->pc, &number);
    if (!number.length)
        buffer_format(&number, "%u", program_at(program, program->count)->number);
    table_take(table, &number);
    FOR_EACH (value, row->registers)
        table_add_value(table, *value);
}

void trace_table_add(Table *table, const Trace *trace, const TraceRow *row) {
    const Program *program = trace->run->engine.state.program;
    if (table->format == FORMAT_CONFIGURATIONS) {
        add_configuration(table, trace, row);
        return;
    }
    table_add_value(table, row->step);
    Buffer number = {0};
    program_add_number(program, row->pc, &number);
    table_take(table, &number);
    add_action(table, program, row);
    if (!value_is_zero(row->turns))
        table_add_value(table, row->turns);
    else if (trace->folds_loops)
        table_add(table, row->is_endless ? "forever" : "");
    FOR_EACH (value, row->registers)
        table_add_value(table, *value);
    if (table->cells.count % table->columns.count)
        add_printed(table, &row->printed);
}
