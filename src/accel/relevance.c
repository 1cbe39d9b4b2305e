#include "accel/relevance.h"

static uint64_t bit_of(Relevance *relevance, Slot slot) {
    const Program *program = relevance->state->program;
    uint32_t *column = &relevance->columns[slot];
    if (*column == NOT_FOUND && program_slot_is(program, slot, ZERO))
        *column = 0;
    if (*column == NOT_FOUND && relevance->width++ < MOST_COLUMNS) {
        *column = (uint32_t)relevance->width - 1;
        relevance->slots[*column] = slot;
        relevance->constants |= (uint64_t)program_is_constant(program, slot) << *column;
    }
    return *column == NOT_FOUND ? 0 : (uint64_t)1 << *column;
}

// A computed jump may lead anywhere.
static uint64_t live_after(const Relevance *relevance, Pc pc) {
    const Instruction *instruction = program_at(relevance->state->program, pc);
    const unsigned ways = relevance->flow->ways[pc];
    if (ways & CAN_JUMP && instruction->is_indirect)
        return UINT64_MAX;
    return (ways & CAN_GO_ON ? relevance->live[instruction->next] : 0) |
           (ways & CAN_JUMP ? relevance->live[instruction->target] : 0);
}

bool relevance_keeps_result(const Relevance *relevance, Pc pc) {
    const Instruction *instruction = program_at(relevance->state->program, pc);
    return instruction_is(instruction, WRITES) &&
           relevance->columns[instruction->to] != NOT_FOUND &&
           live_after(relevance, pc) >> relevance->columns[instruction->to] & 1;
}

bool relevance_follows(const Relevance *relevance, Pc pc) {
    const Instruction *instruction = program_at(relevance->state->program, pc);
    const unsigned ways = relevance->flow->ways[pc];
    const bool *chosen = relevance->chosen;
    return relevance_keeps_result(relevance, pc) || instruction_divides(instruction) ||
           (ways & CAN_GO_ON && ways & CAN_JUMP &&
            (!chosen ||
             (chosen[instruction->a] && (instruction->op == OP_DECJZ || chosen[instruction->b]))));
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
    return live | (instruction->is_indirect ? bit_of(relevance, instruction->target) : 0);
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
    for (bool has_changed = true; has_changed && relevance->width <= MOST_COLUMNS;) {
        const size_t width = relevance->width;
        has_changed = false;
        for (Pc pc = (Pc)program->code.count; pc-- > 0;) {
            const uint64_t live = relevance->flow->ways[pc] ? live_before(relevance, pc) : 0;
            has_changed |= (live & ~relevance->live[pc]) != 0;
            relevance->live[pc] |= live;
        }
        has_changed |= relevance->width != width;
    }
    return relevance->width <= MOST_COLUMNS;
}

void relevance_free(Relevance *relevance) {

    free(relevance->columns);
    free(relevance->live);
}
