#include "accel/relevance.h"

// Gives the slot the next column. When there are none left, the width goes on growing, to show it.
static void add_column(Relevance *relevance, Slot slot) {
    const Program *program = relevance->state->program;
    if (program_slot_is(program, slot, ZERO)) {
        relevance->columns[slot] = 0;
        return;
    }
    const size_t column = relevance->width;
    relevance->width++;
    if (column >= MOST_COLUMNS)
        return;
    relevance->columns[slot] = (uint32_t)column;
    relevance->slots[column] = slot;
    if (program_is_constant(program, slot))
        relevance->constants |= (uint64_t)1 << column;
}

// A slot gets its column when it is first found to matter.
static uint64_t bit_of(Relevance *relevance, Slot slot) {
    if (relevance->columns[slot] == NOT_FOUND)
        add_column(relevance, slot);
    const uint32_t column = relevance->columns[slot];
    return column == NOT_FOUND ? 0 : (uint64_t)1 << column;
}

// A computed jump may lead anywhere.
static uint64_t live_after(const Relevance *relevance, Pc pc) {
    const Instruction *instruction = program_at(relevance->state->program, pc);
    const unsigned ways = relevance->flow->ways[pc];
    if (ways & CAN_JUMP && instruction->is_indirect)
        return UINT64_MAX;
    uint64_t live = 0;
    if (ways & CAN_GO_ON)
        live |= relevance->live[instruction->next];
    if (ways & CAN_JUMP)
        live |= relevance->live[instruction->target];
    return live;
}

bool relevance_keeps_result(const Relevance *relevance, Pc pc) {
    const Instruction *instruction = program_at(relevance->state->program, pc);
    if (!instruction_is(instruction, WRITES))
        return false;
    const uint32_t column = relevance->columns[instruction->to];
    return column != NOT_FOUND && live_after(relevance, pc) >> column & 1;
}

bool relevance_follows(const Relevance *relevance, Pc pc) {
    const Instruction *instruction = program_at(relevance->state->program, pc);
    if (relevance_keeps_result(relevance, pc) || instruction_divides(instruction))
        return true;
    const unsigned ways = relevance->flow->ways[pc];
    if (!(ways & CAN_GO_ON) || !(ways & CAN_JUMP))
        return false;
    const bool *chosen = relevance->chosen;
    if (!chosen)
        return true;
    return chosen[instruction->a] && (instruction->op == OP_DECJZ || chosen[instruction->b]);
}

static uint64_t live_before(Relevance *relevance, Pc pc) {
    const Instruction *instruction = program_at(relevance->state->program, pc);
    const bool keeps_result = relevance_keeps_result(relevance, pc);
    const bool needs_operands = relevance_follows(relevance, pc);
    uint64_t live = live_after(relevance, pc);
    if (keeps_result)
        live &= ~bit_of(relevance, instruction->to);
    if (needs_operands && instruction_is(instruction, READS_A))
        live |= bit_of(relevance, instruction->a);
    if (needs_operands && instruction_is(instruction, READS_B))
        live |= bit_of(relevance, instruction->b);
    if (instruction->is_indirect)
        live |= bit_of(relevance, instruction->target);
    return live;
}

// One pass over the code, backwards, as liveness flows. Says whether it found anything new.
static bool spread_liveness(Relevance *relevance) {
    const size_t width = relevance->width;
    bool has_changed = false;
    for (Pc after = (Pc)relevance->state->program->code.count; after > 0; after--) {
        const Pc pc = after - 1;
        if (!relevance->flow->ways[pc])
            continue;
        const uint64_t live = live_before(relevance, pc);
        has_changed |= (live & ~relevance->live[pc]) != 0;
        relevance->live[pc] |= live;
    }
    return has_changed || relevance->width != width;
}

bool relevance_init(Relevance *relevance, const State *state, const Flow *flow,
                    const bool *chosen) {
    const Program *program = state->program;
    *relevance = (Relevance){state,
                             flow,
                             chosen,
                             NEW_ARRAY(uint32_t, program->slots.count),
                             .width = 1,
                             .constants = 1,
                             .live = NEW_ARRAY(uint64_t, program->code.count)};
    for (Slot slot = 0; slot < program->slots.count; slot++)
        relevance->columns[slot] = NOT_FOUND;
    bool has_changed = true;
    while (has_changed && relevance->width <= MOST_COLUMNS)
        has_changed = spread_liveness(relevance);
    return relevance->width <= MOST_COLUMNS;
}

void relevance_free(Relevance *relevance) {
    free(relevance->columns);
    free(relevance->live);
}
