#include "core/traps.h"

bool traps_guard(const Traps *traps, Pc pc) {
    FOR_EACH (trap, *traps)
        if (trap_guards(trap, pc))
            return true;
    return false;
}

bool traps_watch(const Traps *traps, const Program *program, const Instruction *instruction) {
    FOR_EACH (trap, *traps)
        if (trap->is_watch && instruction->op == OP_MMOV)
            return true;
    return traps->count && instruction_is(instruction, WRITES) &&
           traps_on_change(traps, program_slot_number(program, instruction->to));
}

const Trap *traps_on_arrival(const Traps *traps, const State *state) {
    if (state_is_inside_step(state))
        return NULL;
    FOR_EACH (trap, *traps) {
        if (!trap_guards(trap, state->pc))
            continue;
        const int order = value_compare(state_get(state, trap->number), trap_bound(trap, state));
        if (trap->orders & 1U << (order + 1))
            return trap;
    }
    return NULL;
}

const Trap *traps_on_change(const Traps *traps, Value number) {
    FOR_EACH (trap, *traps)
        if (trap->is_watch && value_equal(trap->number, number))
            return trap;
    return NULL;
}

void trap_free(Trap *trap) {
    free(trap->places);
    value_clear(&trap->number);
    value_clear(&trap->bound);
}
