#include "explain/arity.h"

#include "core/flow.h"
#include "core/inputs.h"
#include "explain/region.h"

size_t arity_stated(const Program *program) {
    size_t count =
        MAX(inputs_count_plain(&program->defaults),
            program->preset_rule == PRESETS_GIVE_WAY ? program->presets.entries.count : 0);
    FOR_EACH (item, program->cases)
        count = MAX(count, inputs_count_plain(&item->inputs));
    return program->inputs.count ? program->inputs.count : count;
}

// A goto may name a register without reading it.
static bool is_read(const Program *program, const Flow *flow, Slot slot) {
    for (Pc pc = 0; pc < program->code.count; pc++) {
        const Instruction *instruction = program_at(program, pc);
        const bool is_goto = instruction->op == OP_DECJZ
                                 ? instruction->target == instruction->next
                                 : instruction->op == OP_JEQ && instruction->a == instruction->b;
        if (flow->ways[pc] && !is_goto &&
            ((instruction_is(instruction, READS_A) && instruction->a == slot) ||
             (instruction_is(instruction, READS_B) && instruction->b == slot)))
            return true;
    }
    return false;
}

static size_t find_more(const Program *program, size_t count) {
    State state;
    Value number = ZERO;
    state_init(&state, program);
    for (size_t i = 0; i < count && program_input_register(program, i, &number); i++)
        state_give(&state, number, value_of(2 + (long)i));
    Flow flow = flow_from_state(&state);
    size_t more = count;
    for (size_t i = count; i < MIN(count + 2, MOST_INPUTS) && more == count; i++) {
        program_input_register(program, i, &number);
        const Slot slot = program_find_register(program, number);
        if (slot != NOT_FOUND && !(flow.moves[slot] & CAN_RISE) && is_read(program, &flow, slot))
            more = i + 1;
    }
    flow_free(&flow);
    state_free(&state);
    value_clear(&number);
    return more;
}

size_t arity_guess(const Program *program) {
    size_t count = 1;
    for (size_t more; (more = find_more(program, count)) > count;)
        count = more;
    return count;
}
