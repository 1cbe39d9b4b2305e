// The rows of a trace that follows transitions.
#include "report/json.h"
#include "report/tape_report.h"
#include "report/trace_report.h"
#include "report/typeset.h"
#include "tape/text.h"

enum { ROW_RADIUS = 100 };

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

static void add_action(const TapeRun *run, Buffer *out) {
    static const char *const ends[] = {[ACCEPTANCE_NONE] = "(halted)",
                                       [ACCEPTANCE_ACCEPTED] = "(halted, accepted)",
                                       [ACCEPTANCE_REJECTED] = "(halted, rejected)"};
    const Transition *next = tape_run_next(run);
    if (next)
        transition_add(run->table, next, out);
    else
        buffer_add(out, ends[tape_run_acceptance(run)]);
}

static void add_configuration(const TapeRun *run, Buffer *out) {
    for (size_t tape = 0; tape < run->table->tapes; tape++) {
        const Window window = store_look(&run->runner.store, tape, ROW_RADIUS);
        buffer_add(out, tape ? " | " : "");
        window_add(&window, &run->symbols, tape_report_state(run), out);
        free(window.cells.items);
    }
}

void transition_table_add(Table *table, const TapeRun *run) {
    Buffer text = {0};
    if (table->format != FORMAT_CONFIGURATIONS)
        table_add_value(table, tape_run_transitions(run));
    add_configuration(run, &text);
    take_text(table, &text);
    if (table->format == FORMAT_CONFIGURATIONS)
        return;
    add_action(run, &text);
    take_text(table, &text);
}

// What the next transition does on each tape.
static void add_moves(Buffer *rows, const TapeRun *run, const Transition *next) {
    json_open(rows, "moves", '[');
    for (size_t tape = 0; tape < run->table->tapes; tape++) {
        const TapeOperation *operation = &transition_operations(run->table, next)[tape];
        const Symbol read = store_read(&run->runner.store, tape);
        json_open(rows, NULL, '{');
        json_count(rows, "read", read);
        json_count(rows, "write", operation_writes(operation, read));
        json_text(rows, "move", (char[]){tape_move_letter(operation->move), 0});
        json_close(rows, '}');
    }
    json_close(rows, ']');
}

void transition_page_add(Buffer *rows, const Program *program, const TapeRun *run) {
    const Transition *next = tape_run_next(run);
    const Value made = tape_run_transitions(run);
    Buffer action = {0};
    add_action(run, &action);
    json_open(rows, NULL, '{');
    json_value(rows, "step", &made);
    json_count(rows, "at", tape_run_control(run)->state);
    json_text(rows, "action", action.data);
    if (next) {
        json_count(rows, "line", program_at(program, transition_index(run->table, next))->line);
        json_count(rows, "next", next->next);
        add_moves(rows, run, next);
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

void transition_page_add_tapes(Buffer *tapes, const TapeRun *run, size_t radius) {
    json_open(tapes, NULL, '{');
    add_names(tapes, "states", &run->table->states);
    add_names(tapes, "symbols", &run->symbols);
    json_open(tapes, "tapes", '[');
    for (size_t tape = 0; tape < run->table->tapes; tape++) {
        const Window window = store_look(&run->runner.store, tape, radius);
        json_open(tapes, NULL, '{');
        json_count(tapes, "head", window.head);
        json_open(tapes, "cells", '[');
        FOR_EACH (cell, window.cells)
            json_count(tapes, NULL, *cell);
        json_close(tapes, ']');
        json_close(tapes, '}');
        free(window.cells.items);
    }
    json_close(tapes, ']');
    json_close(tapes, '}');
}
