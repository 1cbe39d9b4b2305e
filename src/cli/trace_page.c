#include "cli/graphviz.h"
#include "cli/pages/page.h"
#include "cli/trace.h"
#include "core/listing.h"
#include "report/flowchart.h"
#include "report/json.h"
#include "text/escape.h"

#include <string.h>

// A larger chart takes dot long to lay out, and could not be read on a screen.
enum { LARGEST_CHART = 200 };

static void add_short(Buffer *out, const char *key, Value value) {
    Buffer text = {0};
    value_print_short(&text, value);
    json_text(out, key, text.data);
    buffer_free(&text);
}

void trace_page_add(TracePage *page, const TraceRow *row) {
    Buffer *out = &page->rows;
    const bool has_halted = program_at(page->program, row->pc)->op == OP_END;
    json_open(out, NULL, '{');
    add_short(out, "step", row->step);
    json_count(out, "at", has_halted ? page->program->count : row->pc);
    json_text(out, "action", buffer_text(&row->action));
    if (row->turns.length)
        json_text(out, "turns", row->turns.data);
    if (row->printed.length)
        json_text(out, "prints", row->printed.data);
    json_open(out, "values", '[');
    FOR_EACH (value, row->registers)
        add_short(out, NULL, *value);
    json_close(out, ']');
    json_close(out, '}');
}

// Dot's SVG, without the prologue that a page has no use for.
static char *draw_chart(const Program *program) {
    Buffer chart = {0};
    Buffer picture = {0};
    Buffer why = {0};
    flowchart_write(program, NULL, true, &chart);
    if (program->count > LARGEST_CHART)
        remark("the page has no flowchart, since the program has over %d instructions",
               LARGEST_CHART);
    else if (!graphviz_render(&chart, "svg", &picture, &why))
        remark("the page has no flowchart: %s", why.data);
    const char *start = strstr(buffer_text(&picture), "<svg");
    char *svg = memory_copy_text(start ? start : "");
    buffer_free(&chart);
    buffer_free(&picture);
    buffer_free(&why);
    return svg;
}

static void add_data(const TracePage *page, const uint32_t *lines, Buffer *data) {
    Buffer name = {0};
    json_open(data, NULL, '{');
    json_open(data, "registers", '[');
    FOR_EACH (number, page->shown) {
        buffer_truncate(&name, 0);
        program_add_register(page->program, *number, &name);
        json_text(data, NULL, name.data);
    }
    json_close(data, ']');
    json_open(data, "lines", '[');
    for (Pc pc = 0; pc < page->program->count; pc++)
        json_count(data, NULL, lines[pc]);
    json_close(data, ']');
    json_open(data, "rows", '[');
    buffer_format(data, "%s]}", buffer_text(&page->rows));
    buffer_free(&name);
}

bool trace_page_write(TracePage *page, const Strings *inputs, const Options *options) {
    const Program *program = page->program;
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
    add_data(page, lines, &data);
    char *chart = draw_chart(program);
    const bool is_written = page_write(trace_html,
                                       (Blank[]){{"title", title.data},
                                                 {"source", source.data},
                                                 {"chart", chart},
                                                 {"data", data.data},
                                                 {"script", trace_js},
                                                 {0}},
                                       options);
    free(chart);
    free(lines);
    buffer_free(&title);
    buffer_free(&source);
    buffer_free(&data);
    return is_written;
}
