#include "core/view.h"
#include "report/flowchart.h"

static void add_label(const Diagram *diagram, const Transition *transition, const Profile *profile,
                      Buffer *out) {
    buffer_add(out, out->length ? "\n" : "");
    view_add_name(&diagram->symbols, transition->symbol, out);
    buffer_add(out, "→");
    view_add_name(&diagram->symbols, transition->write, out);
    buffer_format(out, ", %c%s", view_move_letter(transition->move), profile ? ": " : "");
    if (profile)
        graph_add_count(profile->counts.items[2 * (size_t)transition->counted], out);
}

static int by_ends(const void *first, const void *second) {
    const Transition *a = first;
    const Transition *b = second;
    if (a->state != b->state)
        return a->state < b->state ? -1 : 1;
    if (a->next != b->next)
        return a->next < b->next ? -1 : 1;
    return (a->symbol > b->symbol) - (a->symbol < b->symbol);
}

// Transitions between the same two states share an arrow.
static void add_arrows(const Diagram *diagram, const Profile *profile, Graph *graph) {
    const size_t count = diagram->transitions.count;
    if (!count)
        return;
    Transition *all = memory_copy(diagram->transitions.items, count, sizeof(Transition));
    qsort(all, count, sizeof *all, by_ends);
    for (size_t i = 0; i < count;) {
        const uint32_t from = all[i].state;
        const uint32_t to = all[i].next;
        Buffer text = {0};
        for (; i < count && all[i].state == from && all[i].next == to; i++)
            add_label(diagram, &all[i], profile, &text);
        PUSH(graph->arrows, (GraphArrow){from, to, text.data});
    }
    free(all);
}

Graph state_diagram_of(const Program *program, const Profile *profile) {
    const Diagram *diagram = program->diagram;
    Graph graph = {.start = diagram->start, .is_of_states = true};
    for (uint32_t state = 0; state < diagram->states.entries.count; state++) {
        Buffer name = {0};
        view_add_name(&diagram->states, state, &name);
        PUSH(graph.nodes, (GraphNode){state, buffer_take(&name), OUTLINE_ROUND,
                                      diagram_state_halts(diagram, state)});
    }
    add_arrows(diagram, profile, &graph);
    return graph;
}
