#include "core/state.h"

#include "program/listing.h"
#include "program/machine.h"
#include "program/origin.h"

#include <string.h>

// That code only tests, and adds up in temporaries.
static void dispatch(State *state) {
    const Program *program = state->program;
    Value *slots = state->slots;
    for (state->pc = program->start; program_at(program, state->pc)->is_inner;) {
        const Instruction *inner = program_at(program, state->pc);
        const bool jumps =
            inner->op == OP_JLT && value_compare(slots[inner->a], slots[inner->b]) < 0;
        if (inner->op != OP_JLT) {
            state->bytes -= value_bytes(slots[inner->to]);
            value_add(&slots[inner->to], slots[inner->a],
                      inner->op == OP_ADD ? slots[inner->b] : ZERO);
            state->bytes += value_bytes(slots[inner->to]);
        }
        state->pc = jumps ? inner->target : inner->next;
    }
}

void state_init(State *state, const Program *program) {
    const size_t count = program->slots.count;
    *state = (State){.program = program,
                     .slots = NEW_ARRAY(Value, count),
                     .touched = NEW_ARRAY(bool, count),
                     .pc = program->start,
                     .random = program->seed};
    for (Slot slot = 0; slot < count; slot++)
        if (program_is_constant(program, slot))
            state->slots[slot] = program_slot_number(program, slot); // borrowed
    if (program->is_dispatched)
        dispatch(state);
}

State state_copy(const State *state) {
    const size_t count = state->program->slots.count;
    State copy = *state;
    copy.steps = value_copy(state->steps);
    copy.slots = memory_copy(state->slots, count, sizeof(Value));
    for (Slot slot = 0; slot < count; slot++)
        if (!program_is_constant(state->program, slot))
            copy.slots[slot] = value_copy(state->slots[slot]);
    copy.touched = memory_copy(state->touched, count, sizeof(bool));
    copy.cells = cells_copy(&state->cells);
    copy.given = map_copy(&state->given);
    return copy;
}

void state_free(State *state) {
    if (!state->program)
        return;
    for (Slot slot = 0; slot < state->program->slots.count; slot++)
        if (!program_is_constant(state->program, slot))
            value_clear(&state->slots[slot]);
    value_clear(&state->steps);
    free(state->slots);
    free(state->touched);
    cells_free(&state->cells);
    map_free(&state->given);
    *state = (State){0};
}

static Value *find(const State *state, Value number) {
    Value *near = cells_near(&state->cells, state->slots, number);
    if (near)
        return near;
    const Slot slot = program_find_register(state->program, number);
    return slot == NOT_FOUND ? cells_find(&state->cells, number) : &state->slots[slot];
}

Value state_get(const State *state, Value number) {
    const Value *place = find(state, number);
    return place ? *place : ZERO;
}

bool state_store(State *state, Value number, Value value, size_t room) {
    Value *place = find(state, number);
    if (!place && value_is_zero(value))
        return true;
    if (value_bytes(value) > room)
        return false;
    if (!place)
        place = cells_enter(&state->cells, state->program, number, room - value_bytes(value),
                            &state->bytes);
    if (!place)
        return false;
    state->bytes += value_bytes(value) - value_bytes(*place);
    value_set(place, value);
    return true;
}

void state_give(State *state, Value number, Value value) {
    const Slot slot = program_find_register(state->program, number);
    if (slot == NOT_FOUND)
        map_enter(&state->given, number);
    else
        state->touched[slot] = true;
    state_store(state, number, value, SIZE_MAX);
    state->is_given_values = true;
    if (state->program->is_dispatched)
        dispatch(state);
}

bool state_result(const State *state, Value *result) {
    const Program *program = state->program;
    if (program->codes_result)
        return program->machine->packing->gather(state, result);
    value_set(result, state_get(state, program->result));
    return true;
}

Values state_registers(const State *state, bool all_named) {
    Values numbers = all_named ? program_named_registers(state->program) : (Values){0};
    FOR_EACH (entry, state->program->registers.entries) {
        const long slot = value_small(entry->value);
        if ((state->touched[slot] || !value_is_zero(state->slots[slot])) &&
            program_slot_is_own(state->program, (Slot)slot))
            PUSH(numbers, value_copy(entry->key));
    }
    FOR_EACH (entry, state->given.entries)
        PUSH(numbers, value_copy(entry->key));
    cells_list(&state->cells, &numbers);
    values_sort_unique(&numbers);
    return numbers;
}

bool state_repeats(const State *a, const State *b) {
    if (a->pc != b->pc || a->random != b->random || a->printed != b->printed)
        return false;
    for (Slot slot = 0; slot < a->program->slots.count; slot++)
        if (!value_equal(a->slots[slot], b->slots[slot]))
            return false;
    return cells_equal(&a->cells, &b->cells);
}

void state_add_registers(const State *state, const Values *numbers, bool shortens, Buffer *out) {
    FOR_EACH (number, *numbers) {
        if (number > numbers->items)
            buffer_add_char(out, ' ');
        program_add_register(state->program, *number, out);
        buffer_add_char(out, '=');
        (shortens ? value_print_short : value_print)(out, state_get(state, *number));
    }
}

void state_print_registers(const State *state, Buffer *out) {
    Values numbers = state_registers(state, true);
    if (!numbers.count)
        PUSH(numbers, value_copy(state->program->result));
    state_add_registers(state, &numbers, false, out);
    values_free(&numbers);
}

// A call's registers are named after the path to it.
void state_add_callee_registers(const State *state, bool only_running, Values *numbers) {
    const Program *program = state->program;
    Buffer path = {0};
    origin_add_path(program, state->pc, &path);
    FOR_EACH (slot, program->slots) {
        const char *name =
            slot->kind == SLOT_CALLEE ? program_register_name(program, slot->number) : NULL;
        if (name && (!only_running || (strrchr(name, ':') + 1 == name + path.length &&
                                       strncmp(name, path.data, path.length) == 0)))
            PUSH(*numbers, value_copy(slot->number));
    }
    buffer_free(&path);
}
