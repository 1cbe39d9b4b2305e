// Nodes and arrows, and the two languages that they are written in.
#ifndef RMKIT_REPORT_GRAPH_H
#define RMKIT_REPORT_GRAPH_H

#include "program/value.h"

enum { LARGEST_TIKZ = 300 }; // in nodes, since TeX has a greatest length

typedef enum { OUTLINE_BOX, OUTLINE_DIAMOND, OUTLINE_ROUND, OUTLINE_TEXT } Outline;

// Texts are printable, with a line end between their lines.
typedef struct {
    uint32_t id;
    char *text;
    Outline outline;
    bool is_end, is_unreachable;
} GraphNode;

typedef struct {
    uint32_t from, to;
    char *text;
    bool is_branch;
} GraphArrow;

// Owns its texts.
typedef struct {
    VECTOR(GraphNode) nodes;
    VECTOR(GraphArrow) arrows;
    uint32_t start;
    bool is_of_states; // it runs from left to right
    bool has_solid_branches;
} Graph;

// In DOT, node N has the id nN, and an arrow from M to N has eM-N.
void graph_add_dot(const Graph *graph, Buffer *out);
void graph_add_tikz(const Graph *graph, Buffer *out);
// Shortened if it is huge.
void graph_add_count(Value count, Buffer *out);
void graph_free(Graph *graph);

#endif
