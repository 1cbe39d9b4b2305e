#include "report/graph.h"

#include "report/typeset.h"
#include "text/escape.h"

#include <string.h>

enum { COUNT_DIGITS = 16 };

void graph_add_count(Value count, Buffer *out) {
    if (mpz_sizeinbase(VIEW(count), 10) <= COUNT_DIGITS)
        value_print(out, count);
    else
        number_add_rounded(out, VIEW(count));
}

static void add_lines(const char *text, void (*add)(Buffer *, const char *), const char *between,
                      Buffer *out) {
    Strings lines = {0};
    strings_split(&lines, text, "\n");
    FOR_EACH (line, lines) {
        buffer_add(out, line > lines.items ? between : "");
        add(out, *line);
    }
    strings_free(&lines);
}

// The blanks around an arrow's text keep it clear of the arrowheads.
void graph_add_dot(const Graph *graph, Buffer *out) {
    static const char *const shapes[] = {[OUTLINE_BOX] = "",
                                         [OUTLINE_DIAMOND] = ", shape=diamond, margin=0.03",
                                         [OUTLINE_ROUND] =
                                             ", shape=ellipse, height=0.55, margin=0.04",
                                         [OUTLINE_TEXT] = ", shape=plain"};
    buffer_format(out,
                  "digraph program {\n"
                  "    graph [%snodesep=0.45, ranksep=0.35];\n"
                  "    node [shape=box, style=rounded, fontname=\"Helvetica\", height=0.35];\n"
                  "    edge [fontname=\"Helvetica\", fontsize=12, arrowsize=0.8];\n"
                  "    start [shape=plaintext, width=0.1, height=0.1, margin=0, label=\"%s\"];\n"
                  "    start -> n%u;\n",
                  graph->is_of_states ? "rankdir=LR, " : "", graph->is_of_states ? "" : "START",
                  graph->start);
    FOR_EACH (node, graph->nodes) {
        buffer_format(out, "    n%u [id=\"n%u\", label=\"", node->id, node->id);
        add_lines(node->text, escape_dot, "\\n", out);
        buffer_format(out, "\"%s%s%s];\n", shapes[node->outline],
                      node->is_end ? ", peripheries=2" : "",
                      node->is_unreachable               ? ", style=\"rounded,dotted\""
                      : node->outline == OUTLINE_DIAMOND ? ", style=solid"
                                                         : "");
    }
    FOR_EACH (arrow, graph->arrows) {
        const char *margin = graph->is_of_states ? "" : "  ";
        buffer_format(out, "    n%u -> n%u [label=\"%s", arrow->from, arrow->to, margin);
        add_lines(arrow->text, escape_dot, "\\n", out);
        buffer_format(out, "%s\"%s%s, id=\"e%u-%u\"];\n", margin,
                      arrow->is_branch && !graph->has_solid_branches ? ", style=dashed" : "",
                      arrow->is_branch ? ", arrowhead=normalnormal" : "", arrow->from, arrow->to);
    }
    buffer_add(out, "}\n");
}

// The nodes stand in one column, in the order of their ids.
static long row_of(const Graph *graph, uint32_t id) {
    long row = 0;
    FOR_EACH (node, graph->nodes)
        row += node->id < id;
    return row;
}

// Arrows that skip ahead bow out to the right, and those that go back to the left.
static void add_tikz_arrow(const Graph *graph, const GraphArrow *arrow, Buffer *out) {
    const long distance = row_of(graph, arrow->to) - row_of(graph, arrow->from);
    const double reach = 0.7 + 0.35 * (double)MIN(labs(distance), 12);
    buffer_format(out, "  \\draw[%s%s] (n%u) ", arrow->is_branch ? "->>" : "->",
                  arrow->is_branch && !graph->has_solid_branches ? ", dashed" : "", arrow->from);
    if (!distance)
        buffer_add(out, "to[loop right] node[right]");
    else if (distance == 1 && !arrow->is_branch)
        buffer_add(out, "-- node[right]");
    else
        buffer_format(out, "to[out=%d, in=%d, distance=%.1fcm] node[%s]", distance > 0 ? -10 : 170,
                      distance > 0 ? 10 : 190, reach, distance > 0 ? "right" : "left");
    buffer_add(out, " {\\footnotesize ");
    add_lines(arrow->text, typeset_math, "\\\\\\footnotesize ", out);
    buffer_format(out, "} (n%u);\n", arrow->to);
}

void graph_add_tikz(const Graph *graph, Buffer *out) {
    static const char *const shapes[] = {[OUTLINE_BOX] = "draw, rounded corners",
                                         [OUTLINE_DIAMOND] =
                                             "draw, diamond, aspect=3, inner sep=1pt",
                                         [OUTLINE_ROUND] = "draw, ellipse",
                                         [OUTLINE_TEXT] = ""};
    buffer_add(out, "% In the preamble: \\usepackage{tikz}\n"
                    "\\usetikzlibrary{shapes.geometric}\n"
                    "\\begin{tikzpicture}[>=stealth, y=-1.6cm, every node/.style={align=center}]\n"
                    "  \\node (start) at (0, -0.8) {START};\n");
    FOR_EACH (node, graph->nodes) {
        buffer_format(out, "  \\node[%s%s%s] (n%u) at (0, %ld) {", shapes[node->outline],
                      node->is_end ? ", double" : "", node->is_unreachable ? ", dotted" : "",
                      node->id, row_of(graph, node->id));
        add_lines(node->text, typeset_math, "\\\\", out);
        buffer_add(out, "};\n");
    }
    buffer_format(out, "  \\draw[->] (start) %s (n%u);\n",
                  row_of(graph, graph->start) ? "to[bend right=60]" : "--", graph->start);
    FOR_EACH (arrow, graph->arrows)
        add_tikz_arrow(graph, arrow, out);
    buffer_add(out, "\\end{tikzpicture}\n");
}

void graph_free(Graph *graph) {
    FOR_EACH (node, graph->nodes)
        free(node->text);
    FOR_EACH (arrow, graph->arrows)
        free(arrow->text);
    free(graph->nodes.items);
    free(graph->arrows.items);
}
