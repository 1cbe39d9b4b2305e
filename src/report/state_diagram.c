#include "report/state_diagram.h"

#include "core/view.h"
#include "text/escape.h"

static void add_label(const Diagram *diagram, const Transition *transition, const Profile *profile,
                      Buffer *out) {
    Buffer text = {0};
    view_add_name(&diagram->symbols, transition->symbol, &text);
    buffer_add(&text, "→");
    view_add_name(&diagram->symbols, transition->write, &text);
    buffer_format(&text, ", %c", view_move_letter(transition->move));
    if (profile) {
        buffer_add(&text, ": ");
        value_print(&text, profile->counts.items[2 * (size_t)transition->counted]);
    }
    escape_dot(out, text.data);
    buffer_add(out, "\\n");
    buffer_free(&text);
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
static void add_arrows(const Diagram *diagram, const Profile *profile, Buffer *out) {
    const size_t count = diagram->transitions.count;
    if (!count)
        return;
    Transition *all = memory_copy(diagram->transitions.items, count, sizeof(Transition));
    qsort(all, count, sizeof *all, by_ends);
    for (size_t i = 0; i < count;) {
        const uint32_t from = all[i].state;
        const uint32_t to = all[i].next;
        buffer_format(out, "    n%u -> n%u [id=\"e%u-%u\", label=\"", from, to, from, to);
        for (; i < count && all[i].state == from && all[i].next == to; i++)
            add_label(diagram, &all[i], profile, out);
        buffer_add(out, "\"];\n");
    }
    free(all);
}

void state_diagram_write(const Program *program, const Profile *profile, Buffer *out) {
    const Diagram *diagram = program->diagram;
    buffer_format(out,
                  "digraph machine {\n"
                  "    graph [rankdir=LR, nodesep=0.4, ranksep=0.3];\n"
                  "    node [shape=ellipse, fontname=\"Helvetica\", height=0.6, margin=0.04];\n"
                  "    edge [fontname=\"Helvetica\", fontsize=12];\n"
                  "    start [shape=none, label=\"\", width=0, height=0];\n"
                  "    start -> n%u;\n",
                  diagram->start);
    for (uint32_t state = 0; state < diagram->states.entries.count; state++) {
        Buffer name = {0};
        view_add_name(&diagram->states, state, &name);
        buffer_format(out, "    n%u [id=\"n%u\", label=\"", state, state);
        escape_dot(out, buffer_text(&name));
        buffer_format(out, "\"%s];\n",
                      diagram_state_halts(diagram, state) ? ", peripheries=2" : "");
        buffer_free(&name);
    }
    add_arrows(diagram, profile, out);
    buffer_add(out, "}\n");
}
