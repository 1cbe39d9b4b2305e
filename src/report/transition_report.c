// The rows of a trace that follows transitions.
#include "report/json.h"
#include "report/trace_report.h"
#include "report/typeset.h"

void transition_table_begin(Table *table) {
    const bool is_bare = table->format == FORMAT_CONFIGURATIONS;
    if (!is_bare)
        table_add_column(table, "transitions", true);
    table_add_column(table, "configuration", false);
    if (!is_bare)
        table_add_column(table, "next", false);
    for (size_t i = 1; i < table->columns.count; i++)
        table->columns.items[i].is_escaped = table->format == FORMAT_LATEX;
}

static void take_text(Table *table, Buffer *text) {
    Buffer math = {0};
    if (table->format == FORMAT_LATEX)
        typeset_math(&math, buffer_text(text));
    table_take(table, math.data ? &math : text);
    buffer_free(text);
}

static void add_action(const Diagram *diagram, const Transition *next, Buffer *out) {
    if (next)
        view_add_transition(diagram, next, out);
    else
        buffer_add(out, "(halted)");
}

void transition_table_add(Table *table, const Diagram *diagram, const Configuration *configuration,
                          const Transition *next) {
    Buffer text = {0};
    if (table->format != FORMAT_CONFIGURATIONS)
        table_add_value(table, configuration->transitions);
    view_add_configuration(diagram, configuration, &text);
    take_text(table, &text);
    if (table->format == FORMAT_CONFIGURATIONS)
        return;
    add_action(diagram, next, &text);
    take_text(table, &text);
}

void transition_page_add(Buffer *rows, const Program *program, const Configuration *configuration,
                         const Transition *next) {
    Buffer action = {0};
    add_action(program->diagram, next, &action);
    json_open(rows, NULL, '{');
    json_value(rows, "step", &configuration->transitions);
    json_count(rows, "at", configuration->state);
    json_text(rows, "action", action.data);
    json_count(rows, "read", configuration->cells.items[configuration->head]);
    if (next) {
        json_count(rows, "line", program_at(program, next->first)->line);
        json_count(rows, "next", next->next);
        json_count(rows, "write", next->write);
        json_text(rows, "move", (char[]){view_move_letter(next->move), 0});
    }
    json_close(rows, '}');
    buffer_free(&action);
}

static void add_names(Buffer *out, const char *key, const Names *names) {
    json_open(out, key, '[');
    for (size_t i = 0; i < names->entries.count; i++)
        json_text(out, NULL, names_text(names, i));
    json_close(out, ']');
}

void transition_page_add_tape(Buffer *tape, const State *state, size_t radius) {
    Configuration configuration = view_look(state, radius);
    json_open(tape, NULL, '{');
    add_names(tape, "states", &state->program->diagram->states);
    add_names(tape, "symbols", &state->program->diagram->symbols);
    json_count(tape, "head", configuration.head);
    json_open(tape, "cells", '[');
    FOR_EACH (cell, configuration.cells)
        json_count(tape, NULL, *cell);
    json_close(tape, ']');
    json_close(tape, '}');
    configuration_free(&configuration);
}
