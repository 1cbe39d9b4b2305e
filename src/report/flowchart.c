#include "report/flowchart.h"

#include "core/flow.h"
#include "program/listing.h"
#include "program/machine.h"
#include "program/origin.h"
#include "report/typeset.h"
#include "text/unicode.h"

enum { LONGEST_GOTO_CHAIN = 32, LABEL_WIDTH = 60 };

typedef struct {
    const Program *program;
    const Profile *profile;
    bool keeps_gotos;
    bool is_counter_machine;
    Flow flow;
    bool *is_drawn;
    Pc *parts; // of a source instruction: by position, the next one, or 0
    VECTOR(Pc) pending;
    Graph graph;
} Chart;

static unsigned ways_of(const Chart *chart, Pc pc) {
    const Instruction *instruction = program_at(chart->program, pc);
    // The run may have been given a value for a scratch register.
    const bool has_gone_on =
        chart->profile && !value_is_zero(chart->profile->counts.items[2 * (size_t)pc]);
    if (chart->flow.ways[pc])
        return chart->flow.ways[pc] |
               (has_gone_on && instruction_is(instruction, GOES_ON) ? CAN_GO_ON : 0);
    if (program_always_jumps(chart->program, instruction))
        return CAN_JUMP;
    return (instruction_is(instruction, GOES_ON) ? CAN_GO_ON : 0) |
           (instruction_is(instruction, JUMPS) ? CAN_JUMP : 0);
}

// A source instruction is one node, and so is a call with all that its callee does.
static Pc node_of(const Chart *chart, Pc pc) {
    return origin_in_listing(chart->program, pc);
}

static Pc *link_parts(const Program *program) {
    Pc *parts = NEW_ARRAY(Pc, program->code.count);
    for (Pc pc = (Pc)program->code.count; pc-- > program->count;) {
        const Pc node = origin_in_listing(program, pc);
        if (node != pc) {
            parts[pc] = parts[node];
            parts[node] = pc;
        }
    }
    return parts;
}

static bool is_goto(const Chart *chart, Pc pc) {
    const Instruction *instruction = program_at(chart->program, pc);
    return (ways_of(chart, pc) & (CAN_GO_ON | CAN_JUMP)) == CAN_JUMP && !instruction->is_indirect &&
           instruction->op != OP_SUBNEG && !chart->parts[pc];
}

// Where an arrow to `pc` ends. Gotos that go round in a circle stay.
static Pc destination(const Chart *chart, Pc pc) {
    const Program *program = chart->program;
    pc = node_of(chart, pc);
    Pc end = pc;
    for (int hops = 0; !chart->keeps_gotos && is_goto(chart, end); hops++) {
        if (hops == LONGEST_GOTO_CHAIN)
            return pc;
        end = node_of(chart, program_at(program, end)->target);
    }
    return program_at(program, end)->op == OP_END ? program->count : end;
}

static void draw_later(Chart *chart, Pc pc) {
    if (!chart->is_drawn[pc])
        PUSH(chart->pending, pc);
    chart->is_drawn[pc] = true;
}

static void add_node_text(const Chart *chart, Pc pc, Buffer *text) {
    const Program *program = chart->program;
    const Instruction *instruction = program_at(program, pc);
    if (chart->is_counter_machine && !chart->parts[pc] && instruction_is(instruction, WRITES) &&
        !is_goto(chart, pc)) {
        typeset_add_counter(program, pc, text);
    } else if (instruction->op == OP_END || instruction->op == OP_HALT) {
        buffer_add(text, "HALT");
    } else if (pc > program->count && instruction->op > OP_END) {
        buffer_add(text, "fault");
    } else {
        program_add_text(program, pc, text);
    }
}

static void draw_node(Chart *chart, Pc pc) {
    const Program *program = chart->program;
    const Instruction *instruction = program_at(program, pc);
    const bool is_test = program->machine->customs.chart == CHART_DIAMONDS &&
                         instruction->op == OP_JEQ && !is_goto(chart, pc);
    Buffer part = {0};
    Buffer text = {0};
    if (program->machine->customs.chart != CHART_SIGNS || chart->keeps_gotos)
        program_add_label(program, pc, &part);
    text_add_clipped(&text, buffer_text(&part), LABEL_WIDTH);
    buffer_add(&text, text.length ? ":\n" : "");
    buffer_truncate(&part, 0);
    if (is_test) {
        program_add_operand(program, instruction->a, &part);
        buffer_add(&part, " = ");
        program_add_operand(program, instruction->b, &part);
    } else {
        add_node_text(chart, pc, &part);
    }
    text_add_clipped(&text, buffer_text(&part), LABEL_WIDTH);
    PUSH(chart->graph.nodes,
         (GraphNode){pc, buffer_take(&text), is_test ? OUTLINE_DIAMOND : OUTLINE_BOX,
                     instruction->op >= OP_HALT, !chart->flow.ways[pc]});
    buffer_free(&part);
}

// `edge.from` may be an inner instruction, or one of a callee.
static void draw_edge(Chart *chart, Edge edge, const Value *count) {
    const Instruction *instruction = program_at(chart->program, edge.from);
    const bool is_branch = edge.is_jump && ways_of(chart, edge.from) & CAN_GO_ON;
    const char *condition = instruction->jumps_if_false   ? "no"
                            : instruction->op == OP_DECJZ ? "zero"
                                                          : "yes";
    edge.from = node_of(chart, edge.from);
    Buffer text = {0};
    const uint32_t to = edge.to == NOT_FOUND ? (uint32_t)chart->program->code.count + edge.from
                                             : destination(chart, edge.to);
    if (edge.to == NOT_FOUND) {
        buffer_add(&text, "the address in ");
        program_add_operand(chart->program, instruction->target, &text);
        PUSH(chart->graph.nodes, (GraphNode){to, buffer_take(&text), OUTLINE_TEXT});
    } else {
        draw_later(chart, to);
    }
    buffer_add(&text, is_branch && !chart->graph.has_solid_branches ? condition : "");
    buffer_add(&text, text.length && count ? ": " : "");
    if (count)
        graph_add_count(*count, &text);
    PUSH(chart->graph.arrows, (GraphArrow){edge.from, to, buffer_take(&text), is_branch});
}

static const Value *count_at(const Chart *chart, size_t position) {
    return chart->profile ? &chart->profile->counts.items[position] : NULL;
}

// A run shows where a computed jump went; otherwise it only points at its register.
static void draw_computed(Chart *chart, Pc pc) {
    bool is_drawn = false;
    for (size_t i = 0; chart->profile && i < chart->profile->computed_edges.count; i++) {
        const Edge edge = chart->profile->computed_edges.items[i];
        if (edge.from == pc)
            draw_edge(chart, edge, count_at(chart, 2 * chart->program->code.count + i));
        is_drawn |= edge.from == pc;
    }
    if (!is_drawn)
        draw_edge(chart, (Edge){pc, NOT_FOUND, true}, count_at(chart, 2 * (size_t)pc + 1));
}

typedef struct {
    Edge edge;
    Value count;
} Exit;

typedef VECTOR(Exit) Exits;

// A way back to the node's own first instruction leaves it too.
static void note_exit(const Chart *chart, Edge edge, Exits *exits) {
    const Program *program = chart->program;
    const Pc node = node_of(chart, edge.from);
    const Pc entry = program->is_dispatched ? chart->parts[node] : node;
    if (node_of(chart, edge.to) == node && edge.to != entry)
        return;
    const Value *count = count_at(chart, 2 * (size_t)edge.from + edge.is_jump);
    FOR_EACH (known, *exits) {
        if (destination(chart, known->edge.to) == destination(chart, edge.to)) {
            known->edge.is_jump &= edge.is_jump;
            value_add(&known->count, known->count, count ? *count : ZERO);
            return;
        }
    }
    PUSH(*exits, (Exit){edge, count ? value_copy(*count) : ZERO});
}

// For a node of several instructions: one arrow to each place that they lead to.
static void draw_exits(Chart *chart, Pc node) {
    Exits exits = {0};
    Pc pc = node;
    do {
        const Instruction *instruction = program_at(chart->program, pc);
        if (ways_of(chart, pc) & CAN_GO_ON)
            note_exit(chart, (Edge){pc, instruction->next, false}, &exits);
        if (ways_of(chart, pc) & CAN_JUMP && !instruction->is_indirect)
            note_exit(chart, (Edge){pc, instruction->target, true}, &exits);
    } while ((pc = chart->parts[pc]));
    FOR_EACH (way_out, exits) {
        way_out->edge.is_jump &= exits.count > 1;
        draw_edge(chart, way_out->edge, chart->profile ? &way_out->count : NULL);
        value_clear(&way_out->count);
    }
    free(exits.items);
}

static void draw_edges(Chart *chart, Pc pc) {
    if (chart->parts[pc]) {
        draw_exits(chart, pc);
        return;
    }
    const Instruction *instruction = program_at(chart->program, pc);
    const unsigned ways = ways_of(chart, pc);
    const Value *goes_on = count_at(chart, 2 * (size_t)pc);
    const Value *jumps = count_at(chart, 2 * (size_t)pc + 1);
    if (instruction->op == OP_SUBNEG && !instruction->is_indirect &&
        instruction->target == instruction->next) {
        Value both = ZERO;
        if (chart->profile)
            value_add(&both, *goes_on, *jumps);
        draw_edge(chart, (Edge){pc, instruction->next, false}, chart->profile ? &both : NULL);
        value_clear(&both);
        return;
    }
    if (ways & CAN_GO_ON)
        draw_edge(chart, (Edge){pc, instruction->next, false}, goes_on);
    if (ways & CAN_JUMP && instruction->is_indirect)
        draw_computed(chart, pc);
    else if (ways & CAN_JUMP)
        draw_edge(chart, (Edge){pc, instruction->target, true}, jumps);
}

Graph flowchart_of(const Program *program, const Profile *profile, bool keeps_gotos) {
    const Machine *machine = program->machine;
    Chart chart = {.program = program,
                   .profile = profile,
                   .keeps_gotos = keeps_gotos,
                   .is_counter_machine = machine->emitter &&
                                         machine->emitter->dialect == DIALECT_COUNTER &&
                                         !program->is_dispatched,
                   .flow = flow_from_start(program),
                   .is_drawn = NEW_ARRAY(bool, program->code.count),
                   .parts = link_parts(program),
                   .graph.has_solid_branches = machine->customs.chart == CHART_SIGNS};
    chart.graph.start = destination(&chart, program->start);
    draw_later(&chart, destination(&chart, program->start));
    for (Pc pc = 0; pc < program->count; pc++)
        if (destination(&chart, pc) == pc)
            draw_later(&chart, pc);
    for (size_t i = 0; i < chart.pending.count; i++) {
        draw_node(&chart, chart.pending.items[i]);
        draw_edges(&chart, chart.pending.items[i]);
    }

    flow_free(&chart.flow);
    free(chart.is_drawn);
    free(chart.parts);
    free(chart.pending.items);
    return chart.graph;
}
