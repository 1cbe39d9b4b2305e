#include "load/verify.h"

#include <assert.h>

#ifdef NDEBUG

void verify_program(const Program *program) {
    (void)program;
}

#else

// Fills in where the instruction can lead, apart from a computed jump, and counts those places.
static size_t successors(const Instruction *instruction, Pc places[2]) {
    size_t count = 0;
    if (instruction_is(instruction, GOES_ON))
        places[count++] = instruction->next;
    if (instruction_is(instruction, JUMPS) && !instruction->is_indirect)
        places[count++] = instruction->target;
    return count;
}

static void verify_operands(const Program *program, const Instruction *instruction) {
    Slot slots[4];
    const size_t slot_count = instruction_slots(instruction, slots);
    for (size_t i = 0; i < slot_count; i++)
        assert(slots[i] < program->slots.count);
    Pc places[2];
    const size_t place_count = successors(instruction, places);
    for (size_t i = 0; i < place_count; i++)
        assert(places[i] < program->code.count);

    assert(!instruction_is(instruction, WRITES) || !program_is_constant(program, instruction->to));
    assert(!instruction->is_indirect || instruction_is(instruction, JUMPS));
    assert(instruction->op != OP_DECJZ || instruction->to == instruction->a);
    assert(instruction->op != OP_RANDOM || program_is_constant(program, instruction->a));
    assert(instruction->label < program->pool.length);
    assert(instruction->text < program->pool.length);
    assert(instruction->fault < program->pool.length);
}

// The listing holds only heads, and every other instruction leads back to a head by its owner.
static void verify_owner(const Program *program, Pc pc) {
    const Instruction *instruction = program_at(program, pc);
    if (instruction->owner == NOT_FOUND) {
        assert(!instruction->is_inner);
        return;
    }
    assert(pc > program->count);
    assert(instruction->owner < pc);
    assert(!program_at(program, instruction->owner)->is_inner);
    assert(!instruction->is_inner || (program->has_inner && instruction->op < OP_END));
}

// A cycle of inner instructions would run without counting a step, so no limit could stop it. An
// inner instruction that no other leads to is on no such cycle, and is taken away. That frees
// others in turn, and all must go in the end.
static bool every_cycle_has_a_head(const Program *program) {
    uint32_t *entries = NEW_ARRAY(uint32_t, program->code.count);
    Pc places[2];
    size_t left = 0;
    FOR_EACH (instruction, program->code) {
        if (!instruction->is_inner)
            continue;
        assert(!instruction->is_indirect);
        left++;
        for (size_t i = successors(instruction, places); i > 0; i--)
            entries[places[i - 1]]++;
    }
    VECTOR(Pc) unentered = {0};
    for (Pc pc = 0; pc < program->code.count; pc++)
        if (program_at(program, pc)->is_inner && !entries[pc])
            PUSH(unentered, pc);
    while (unentered.count) {
        const Instruction *instruction = program_at(program, LAST(unentered));
        unentered.count--;
        left--;
        for (size_t i = successors(instruction, places); i > 0; i--) {
            const Pc place = places[i - 1];
            entries[place]--;
            if (program_at(program, place)->is_inner && !entries[place])
                PUSH(unentered, place);
        }
    }
    free(unentered.items);
    free(entries);
    return left == 0;
}

// Each register and each constant has exactly one slot, which its number finds.
static void verify_slots(const Program *program) {
    assert(program->slots.count ==
           program->registers.entries.count + program->constants.entries.count);
    for (Slot slot = 0; slot < program->slots.count; slot++) {
        const SlotInfo *info = &program->slots.items[slot];
        const Map *map = info->is_constant ? &program->constants : &program->registers;
        const Value *found = map_find(map, info->number);
        assert(found && value_small(*found) == (long)slot);
    }
}

static void verify_places(const Program *program) {
    assert(program->count < program->code.count);
    assert(program_at(program, program->count)->op == OP_END);
    assert(program->start < program->code.count);
    assert(program->outside < program->code.count);
    FOR_EACH (address, program->addresses)
        assert(*address == NOT_FOUND || !program_at(program, *address)->is_inner);
}

// "program/origin.h" searches the calls by halving, so they and their copies must be in order.
static void verify_calls(const Program *program) {
    const Call *previous = NULL;
    FOR_EACH (call, program->calls) {
        assert(call->site < program->count);
        assert(!previous || previous->site < call->site);
        if (call->callee) {
            assert(program_at(program, call->site)->op == OP_JUMP);
            assert(call->first + call->callee->footprint.extent < program->code.count);
            assert(!previous || previous->first < call->first);
        }
        previous = call;
    }
}

void verify_program(const Program *program) {
    assert((program->mask & (program->mask + 1)) == 0);
    verify_places(program);
    verify_slots(program);
    for (Pc pc = 0; pc < program->code.count; pc++) {
        verify_operands(program, program_at(program, pc));
        verify_owner(program, pc);
    }
    verify_calls(program);
    assert(every_cycle_has_a_head(program));
}

#endif
