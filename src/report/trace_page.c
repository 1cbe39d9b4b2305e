#include "program/listing.h"
#include "program/origin.h"
#include "report/json.h"
#include "report/page.h"
#include "report/trace_report.h"
#include "text/escape.h"

#include <string.h>

static void add_short(Buffer *out, const char *key, Value value) {
    Buffer text = {0};
    value_print_short(&text, value);
    json_text(out, key, text.data);
    buffer_free(&text);
}

static void add_printed(Buffer *rows, const Buffer *printed) {
    json_key(rows, "prints");
    escape_json_bytes(rows, printed->data, printed->length);
}

static void add_result(Buffer *rows, const State *state) {
    Value result = ZERO;
    if (state_result(state, &result))
        add_short(rows, "result", result);
    value_clear(&result);
}

void trace_page_add(Buffer *rows, const Trace *trace, const TraceRow *row) {
    const Program *program = trace->run->engine.state.program;

    const bool has_halted = program_at(program, row->pc)->op == OP_END;
    json_open(rows, NULL, '{');
    add_short(rows, "step", row->step);
    json_count(rows, "at", has_halted ? program->count : origin_in_listing(program, row->pc));
    json_text(rows, "action", buffer_text(&row->action));
    if (row->is_endless)
        json_text(rows, "turns", "forever");
    else if (!value_is_zero(row->turns))
        add_short(rows, "turns", row->turns);
    if (row->printed.length)
        add_printed(rows, &row->printed);
    if (has_halted)
        add_result(rows, &trace->run->engine.state);
    json_open(rows, "values", '[');
    FOR_EACH (value, row->registers)
        add_short(rows, NULL, *value);
    json_close(rows, ']');
    json_close(rows, '}');
}

static void add_data(const Trace *trace, const Buffer *rows, const uint32_t *lines, Buffer *data) {
    const Program *program = trace->run->engine.state.program;
    Buffer name = {0};
    json_open(data, NULL, '{');
    json_open(data, "registers", '[');
    FOR_EACH (number, trace->shown) {
        buffer_truncate(&name, 0);
        program_add_register(program, *number, &name);
        json_text(data, NULL, name.data);
    }
    json_close(data, ']');
    buffer_truncate(&name, 0);
    program_add_register(program, program->result, &name);
    json_text(data, "result", name.data);
    json_open(data, "lines", '[');
    for (Pc pc = 0; pc < program->count; pc++)
        json_count(data, NULL, lines[pc]);
    json_close(data, ']');
    json_open(data, "rows", '[');
    buffer_format(data, "%s]}", buffer_text(rows));
    buffer_free(&name);
}

void trace_page_fill(const Trace *trace, const Buffer *rows, const Buffer *tape,
                     const Strings *inputs, const char *chart, Buffer *out) {
    const Program *program = trace->run->engine.state.program;
    uint32_t *lines = NEW_ARRAY(uint32_t, program->count);
    Buffer title = {0};
    Buffer source = {0};
    Buffer data = {0};
    escape_xml(&title, name_without_folder(program->source->name));
    FOR_EACH (input, *inputs) {
        buffer_add(&title, input == inputs->items ? " on " : ", ");
        escape_xml(&title, *input);
    }
    page_add_source(program, &source, lines);
    add_data(trace, rows, lines, &data);
    page_fill(trace_html,
              (Blank[]){{"title", title.data},
                        {"source", source.data},
                        {"chart", chart},
                        {"data", data.data},
                        {"tape", tape->length ? tape->data : "null"},

                        {"script", trace_js},
                        {0}},
              out);
    free(lines);
    buffer_free(&title);
    buffer_free(&source);
    buffer_free(&data);
}
