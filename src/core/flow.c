#include "core/flow.h"

#include "core/inputs.h"
#include "program/machine.h"

#include <string.h>

// After this many passes every register is taken to move both ways, which bounds the time.
enum { MOST_PASSES = 8, CAN_MOVE = CAN_RISE | CAN_FALL };

typedef struct {
    const State *state;
    Flow flow;
    VECTOR(Pc) pending;
    bool has_grown; // some register can move in a way that this pass had not assumed
    bool reaches_every_address;
} Analysis;

static void let_move(Analysis *analysis, Slot slot, unsigned moves) {
    uint8_t *known = &analysis->flow.moves[slot];
    analysis->has_grown |= (*known | moves) != *known;
    *known |= (uint8_t)moves;
}

static void let_all_move(Analysis *analysis) {
    FOR_EACH (entry, analysis->state->program->registers.entries)
        let_move(analysis, (Slot)value_small(entry->value), CAN_MOVE);
}

// Which of a < b, a = b and a > b can come about; `b` may be NOT_FOUND, for zero.
typedef struct {
    bool less, equal, greater;
} Orders;

static Orders possible_orders(const Analysis *analysis, Slot a, Slot b) {
    if (a == b)
        return (Orders){.equal = true};
    const Value *slots = analysis->state->slots;
    const unsigned a_moves = analysis->flow.moves[a];
    const unsigned b_moves = b == NOT_FOUND ? 0 : analysis->flow.moves[b];
    const bool falls = a_moves & CAN_FALL || b_moves & CAN_RISE;
    const bool rises = a_moves & CAN_RISE || b_moves & CAN_FALL;
    const int order = value_compare(slots[a], b == NOT_FOUND ? ZERO : slots[b]);
    return (Orders){.less = order < 0 || falls,
                    .equal = order == 0 || (order < 0 ? rises : falls),
                    .greater = order > 0 || rises};
}

static unsigned possible_ways(const Analysis *analysis, const Instruction *instruction) {
    if (instruction->op == OP_JUMP || !instruction_is(instruction, JUMPS))
        return instruction->op == OP_JUMP ? CAN_JUMP : CAN_GO_ON;
    const Orders orders = possible_orders(analysis, instruction->a,
                                          instruction->op == OP_DECJZ ? NOT_FOUND : instruction->b);
    const bool on_equal = instruction->op == OP_JEQ || instruction->op == OP_DECJZ;
    const bool jumps = on_equal ? orders.equal : orders.less;
    const bool goes_on = orders.greater || (on_equal ? orders.less : orders.equal);
    return (jumps ? CAN_JUMP : 0) | (goes_on ? CAN_GO_ON : 0);
}

static unsigned possible_moves(const Analysis *analysis, const Instruction *instruction,
                               unsigned ways) {
    const Opcode op = instruction->op;
    const bool wraps = analysis->state->program->mask != 0;
    if (op == OP_DECJZ)
        return ways & CAN_GO_ON ? CAN_FALL : 0;
    if (wraps || instruction->to != instruction->a ||
        (op != OP_ADD && op != OP_SUB && op != OP_SUBNEG))
        return CAN_MOVE;
    const Orders sign = possible_orders(analysis, instruction->b, NOT_FOUND);
    const bool rises = op == OP_ADD ? sign.greater : sign.less;
    const bool falls = op == OP_ADD ? sign.less : sign.greater;
    return (rises ? CAN_RISE : 0) | (falls ? CAN_FALL : 0);
}

static void reach(Analysis *analysis, Pc pc) {
    if (analysis->flow.ways[pc])
        return;
    analysis->flow.ways[pc] = CAN_RUN;
    PUSH(analysis->pending, pc);
}

static void reach_computed(Analysis *analysis, Slot via) {
    const Program *program = analysis->state->program;
    if (!analysis->flow.moves[via]) {
        reach(analysis, program_follow(program, analysis->state->slots[via]));
    } else if (!analysis->reaches_every_address) {
        analysis->reaches_every_address = true;
        for (Pc pc = 0; pc < program->code.count; pc++)
            reach(analysis, pc);
    }
}

static void visit(Analysis *analysis, Pc pc) {
    const Instruction *instruction = program_at(analysis->state->program, pc);
    const Opcode op = instruction->op;
    Flow *flow = &analysis->flow;
    flow->can_halt |= op == OP_HALT || op == OP_END;
    flow->can_fault |= op == OP_FAULT || op == OP_NOWHERE ||
                       (instruction_divides(instruction) &&
                        possible_orders(analysis, instruction->b, NOT_FOUND).equal);
    flow->can_print |= op == OP_PRINT_CHAR || op == OP_PRINT_NUMBER;
    if (op >= OP_HALT)
        return;
    const unsigned ways = possible_ways(analysis, instruction);
    flow->ways[pc] |= (uint8_t)ways;
    if (instruction_is(instruction, WRITES))
        let_move(analysis, instruction->to, possible_moves(analysis, instruction, ways));
    if (ways & CAN_GO_ON)
        reach(analysis, instruction->next);
    if (ways & CAN_JUMP && instruction->is_indirect)
        reach_computed(analysis, instruction->target);
    else if (ways & CAN_JUMP)
        reach(analysis, instruction->target);
}

static void let_registers_move(Analysis *analysis, const Values *numbers) {
    FOR_EACH (number, *numbers) {
        const Slot slot = program_find_register(analysis->state->program, *number);
        if (slot != NOT_FOUND)
            let_move(analysis, slot, CAN_MOVE);
    }
}

// A scratch register starts at 0, unless it is an input or one of the program's cases sets it.
static void let_inputs_move(Analysis *analysis) {
    const Program *program = analysis->state->program;
    FOR_EACH (entry, program->registers.entries)
        if (!program->machine->registers.has_scratch || value_sign(entry->key) >= 0)
            let_move(analysis, (Slot)value_small(entry->value), CAN_MOVE);
    let_registers_move(analysis, &program->inputs);
    Values named = inputs_list_named(program);
    let_registers_move(analysis, &named);
    values_free(&named);
}

static Analysis begin(const State *state) {
    const Program *program = state->program;
    return (Analysis){.state = state,
                      .flow = {.ways = NEW_ARRAY(uint8_t, program->code.count),
                               .moves = NEW_ARRAY(uint8_t, program->slots.count)}};
}

// Passes are repeated until one finds no move that it had not assumed from its start.
static Flow finish(Analysis *analysis) {
    const Program *program = analysis->state->program;
    const bool has_mmov = program_find_opcode(program, OP_MMOV) != NOT_FOUND;
    unsigned passes = 0;
    do {
        if (has_mmov || passes++ == MOST_PASSES)
            let_all_move(analysis);
        analysis->has_grown = analysis->reaches_every_address = false;
        memset(analysis->flow.ways, 0, program->code.count);
        reach(analysis, analysis->state->pc);
        while (analysis->pending.count)
            visit(analysis, analysis->pending.items[--analysis->pending.count]);
    } while (analysis->has_grown);
    free(analysis->pending.items);
    return analysis->flow;
}

Flow flow_from_state(const State *state) {
    Analysis analysis = begin(state);
    return finish(&analysis);
}

Flow flow_from_start(const Program *program) {
    State start;
    state_init(&start, program);
    start.pc = program->start;
    Analysis analysis = begin(&start);
    let_inputs_move(&analysis);
    const Flow flow = finish(&analysis);
    state_free(&start);
    return flow;
}

Flow flow_from_inputs(const Program *program, const Values *inputs) {
    State start;
    state_init(&start, program);
    if (program->preset_rule != PRESETS_GIVE_WAY)
        inputs_give_presets(&start);
    start.pc = program->start;
    Analysis analysis = begin(&start);
    let_registers_move(&analysis, inputs);
    const Flow flow = finish(&analysis);
    state_free(&start);
    return flow;
}

void flow_free(Flow *flow) {
    free(flow->ways);
    free(flow->moves);
}
