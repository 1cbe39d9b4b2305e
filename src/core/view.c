#include "core/view.h"

#include "program/machine.h"
#include "text/unicode.h"

#include <string.h>

static bool is_spare_blank(const Configuration *configuration, size_t index, bool is_right) {
    return !configuration->is_cut[is_right] && index != configuration->head &&
           configuration->cells.items[index] == BLANK;
}

Configuration view_look(const State *state, size_t radius) {
    const Program *program = state->program;
    Configuration configuration = {.transitions = state_get(state, program->counter)};
    program->machine->view->look(state, radius, &configuration);
    size_t first = 0;
    while (is_spare_blank(&configuration, configuration.cells.count - 1, true))
        configuration.cells.count--;
    while (is_spare_blank(&configuration, first, false))
        first++;
    configuration.cells.count -= first;
    configuration.head -= first;
    memmove(configuration.cells.items, configuration.cells.items + first,
            configuration.cells.count * sizeof(uint32_t));
    return configuration;
}

void configuration_free(Configuration *configuration) {
    free(configuration->cells.items);
    *configuration = (Configuration){0};
}

const Transition *configuration_next(const Diagram *diagram, const Configuration *configuration) {
    return diagram_find(diagram, configuration->state,
                        configuration->cells.items[configuration->head]);
}

// Each state is a label.
Trap view_trap_between(const Program *program, unsigned orders, Value bound) {
    Trap trap = {.places = NEW_ARRAY(bool, program->code.count),
                 .number = value_copy(program->counter),
                 .orders = orders,
                 .bound = value_copy(bound)};
    FOR_EACH (label, program->labels.entries)
        trap.places[label->number] = true;
    return trap;
}

void view_add_name(const Names *names, uint32_t number, Buffer *out) {
    const char *name = names_text(names, number);
    text_add_printable(out, name, strlen(name));
}

typedef enum { HEAD_UNMARKED, HEAD_AFTER_STATE, HEAD_IN_BRACKETS } HeadMark;

static void add_cells(const Diagram *diagram, const Configuration *configuration, Span cells,
                      HeadMark mark, Buffer *out) {
    buffer_add(out, configuration->is_cut[0] ? "... " : "");
    for (size_t i = cells.start; i < cells.end; i++) {
        const HeadMark here = i == configuration->head ? mark : HEAD_UNMARKED;
        buffer_add(out, i > cells.start ? " " : "");
        if (here == HEAD_AFTER_STATE)
            view_add_name(&diagram->states, configuration->state, out);
        buffer_add(out, here == HEAD_AFTER_STATE ? " " : here == HEAD_IN_BRACKETS ? "[" : "");
        view_add_name(&diagram->symbols, configuration->cells.items[i], out);
        buffer_add(out, here == HEAD_IN_BRACKETS ? "]" : "");
    }
    buffer_add(out, configuration->is_cut[1] ? " ..." : "");
}

static Span all_cells(const Configuration *configuration) {
    return (Span){0, (uint32_t)configuration->cells.count};
}

void view_add_configuration(const Diagram *diagram, const Configuration *configuration,
                            Buffer *out) {
    add_cells(diagram, configuration, all_cells(configuration), HEAD_AFTER_STATE, out);
}

void view_add_tape(const Diagram *diagram, const Configuration *configuration, Buffer *out) {
    add_cells(diagram, configuration, all_cells(configuration), HEAD_IN_BRACKETS, out);
}

long view_add_contents(const Diagram *diagram, const Configuration *configuration, Buffer *out) {
    const uint32_t *symbols = configuration->cells.items;
    Span cells = all_cells(configuration);
    while (!configuration->is_cut[1] && cells.end && symbols[cells.end - 1] == BLANK)
        cells.end--;
    while (!configuration->is_cut[0] && cells.start < cells.end && symbols[cells.start] == BLANK)
        cells.start++;
    add_cells(diagram, configuration, cells, HEAD_UNMARKED, out);
    return (long)configuration->head - (long)cells.start + configuration->is_cut[0];
}

char view_move_letter(int move) {
    return "LNR"[move + 1];
}

void view_add_transition(const Diagram *diagram, const Transition *transition, Buffer *out) {
    view_add_name(&diagram->states, transition->state, out);
    buffer_add_char(out, ' ');
    view_add_name(&diagram->symbols, transition->symbol, out);
    buffer_add(out, " -> ");
    view_add_name(&diagram->states, transition->next, out);
    buffer_add_char(out, ' ');
    view_add_name(&diagram->symbols, transition->write, out);
    buffer_format(out, " %c", view_move_letter(transition->move));
}

static bool is_about(const char *check, const char *prefix) {
    return strncmp(check, prefix, strlen(prefix)) == 0;
}

bool view_knows_check(const char *check) {
    return is_about(check, "state=") || is_about(check, "tape=");
}

static bool equal_but_for_spaces(const char *a, const char *b) {
    for (;; a++, b++) {
        a += strspn(a, " ");
        b += strspn(b, " ");
        if (*a != *b || !*a)
            return *a == *b;
    }
}

bool view_check(const State *state, const char *check, Buffer *actual) {
    const Diagram *diagram = state->program->diagram;
    Configuration configuration = view_look(state, is_about(check, "tape=") ? SIZE_MAX : 0);
    if (is_about(check, "tape="))
        view_add_contents(diagram, &configuration, actual);
    else
        view_add_name(&diagram->states, configuration.state, actual);
    configuration_free(&configuration);
    return equal_but_for_spaces(buffer_text(actual), strchr(check, '=') + 1);
}
