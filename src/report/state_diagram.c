#include "report/flowchart.h"
#include "tape/text.h"

// "a→b, R", or with two tapes "a→b, R | _→a, R".
static void add_label(const TapeTable *table, const Transition *transition, Buffer *out) {
    for (size_t tape = 0; tape < table->tapes; tape++) {
        const TapeOperation *operation = &transition_operations(table, transition)[tape];
        buffer_add(out, tape ? " | " : "");
        operation_add_read(table, operation, out);
        buffer_add(out, "→");
        operation_add_write(table, operation, out);
        buffer_format(out, ", %c", tape_move_letter(operation->move));
    }
}

// They point into the table, so their addresses give its order.
static int by_ends(const void *first, const void *second) {
    const Transition *a = *(const Transition *const *)first;
    const Transition *b = *(const Transition *const *)second;
    if (a->state != b->state)
        return a->state < b->state ? -1 : 1;
    if (a->next != b->next)
        return a->next < b->next ? -1 : 1;
    return (a > b) - (a < b);
}

// Transitions between the same two states share an arrow.
static void add_arrows(const TapeTable *table, const Profile *profile, Graph *graph) {
    const size_t count = table->transitions.count;
    const Transition **all = NEW_ARRAY(const Transition *, count);
    for (size_t i = 0; i < count; i++)
        all[i] = &table->transitions.items[i];
    qsort((void *)all, count, sizeof(const Transition *), by_ends);
    for (size_t i = 0; i < count;) {
        const uint32_t from = all[i]->state;
        const uint32_t to = all[i]->next;
        Buffer text = {0};
        for (; i < count && all[i]->state == from && all[i]->next == to; i++) {
            buffer_add(&text, text.length ? "\n" : "");
            add_label(table, all[i], &text);
            buffer_add(&text, profile ? ": " : "");
            if (profile)
                graph_add_count(profile->counts.items[2 * (size_t)transition_index(table, all[i])],
                                &text);
        }
        PUSH(graph->arrows, (GraphArrow){from, to, text.data});
    }
    free((void *)all);
}

// The double circles are the states that accept or, if there are none, those that halt.
Graph state_diagram_of(const Program *program, const Profile *profile) {
    const TapeTable *table = program->table;
    Graph graph = {.start = table->start, .is_of_states = true};
    for (uint32_t state = 0; state < table->states.entries.count; state++) {
        Buffer name = {0};
        tape_add_name(&table->states, state, &name);
        const bool is_final =
            table->accepts ? table->accepts[state] : tape_table_state_halts(table, state);
        PUSH(graph.nodes, (GraphNode){state, buffer_take(&name), OUTLINE_ROUND, is_final});
    }
    add_arrows(table, profile, &graph);
    return graph;
}
