#include "core/listing.h"
#include "report/trace_report.h"

static bool prints(const Program *program) {
    const Pc first = MIN(program_find_opcode(program, OP_PRINT_CHAR),
                         program_find_opcode(program, OP_PRINT_NUMBER));
    return first != NOT_FOUND && !program_is_overlap(program, first);
}

void trace_table_begin(Table *table, const Trace *trace) {
    const Program *program = trace->run->engine.state.program;
    Buffer name = {0};
    table_add_column(table, "step", true);
    table_add_column(table, "at", true);
    table_add_column(table, "instruction", false);
    if (trace->folds_loops)
        table_add_column(table, "turns", true);
    FOR_EACH (number, trace->shown) {
        buffer_truncate(&name, 0);
        program_add_register(program, *number, &name);
        table_add_column(table, name.data, true);
    }
    if (prints(program))
        table_add_column(table, "prints", false);
    buffer_free(&name);
}

void trace_table_add(Table *table, const Trace *trace, const TraceRow *row) {
    const Program *program = trace->run->engine.state.program;
    table_add_value(table, row->step);
    Buffer number = {0};
    program_add_number(program, row->pc, &number);
    table_take(table, &number);
    table_add(table, row->action.data);
    if (!value_is_zero(row->turns))
        table_add_value(table, row->turns);
    else if (trace->folds_loops)
        table_add(table, row->is_endless ? "forever" : "");
    FOR_EACH (value, row->registers)
        table_add_value(table, *value);
    if (table->cells.count % table->columns.count)
        table_add(table, buffer_text(&row->printed));
}
