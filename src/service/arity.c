#include "service/arity.h"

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

// Takes the first `count` registers for inputs, and looks at the next two, since a program may
// ignore one of its inputs. Returns the count with the first of them that seems to be an input too.
static size_t find_more(const Program *program, size_t count) {
    State state;
    Value number = ZERO;
    state_init(&state, program);
    for (size_t i = 0; i < count && program_input_register(program, i, &number); i++)
        state_give(&state, number, value_of(2 + (long)i));
    Flow flow = flow_from_state(&state);
    size_t more = count;
    for (size_t i = count; i < MIN(count + 2, MOST_INPUTS) && more == count; i++) {
        if (!program_input_register(program, i, &number))
            break;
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

// Adding a constant does not count: "x1 := x9 + 5" is how a textbook sets x1 to 5.
static bool calculates_with(const Program *program, const Instruction *instruction, Slot slot) {
    if (!instruction_is(instruction, WRITES) || instruction_is(instruction, JUMPS))
        return false;
    if (instruction->op == OP_ADD && program_is_constant(program, instruction->b) &&
        program_slot_is_own(program, instruction->to))
        return false;
    return instruction->a == slot ||
           (instruction_is(instruction, READS_B) && instruction->b == slot);
}

static bool is_last_evident(const Program *program, const Values *inputs) {
    const Slot slot = program_find_register(program, LAST(*inputs));
    if (slot == NOT_FOUND || map_find(&program->presets, LAST(*inputs)))
        return false;
    Flow with = flow_from_inputs(program, inputs);
    Flow without = flow_from_inputs(program, &(Values){inputs->items, inputs->count - 1, 0});
    bool is_evident = false;
    for (Pc pc = 0; pc < program->code.count && !is_evident; pc++) {
        const Instruction *instruction = program_at(program, pc);
        if (!with.ways[pc] || instruction->op >= OP_HALT)
            continue;
        const bool needs_it = !without.ways[pc] && program_is_source(program, pc);
        is_evident = needs_it || calculates_with(program, instruction, slot);
    }
    flow_free(&with);
    flow_free(&without);
    return is_evident;
}

size_t arity_evident(const Program *program) {
    const size_t guess = arity_guess(program);
    Values inputs = {0};
    size_t count = 1;
    while (inputs.count < guess) {
        PUSH(inputs, ZERO);
        program_input_register(program, inputs.count - 1, &LAST(inputs));
        if (inputs.count > 1 && is_last_evident(program, &inputs))
            count = inputs.count;
    }
    values_free(&inputs);
    return count;
}
