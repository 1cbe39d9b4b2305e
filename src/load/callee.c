#include "load/callee.h"

#include "program/registers.h"

#include <assert.h>

static Pc here(const Program *program) {
    return (Pc)program->code.count;
}

Pc callee_append(Program *program, Pc owner, Instruction instruction) {
    instruction.is_inner = instruction.op < OP_END;
    instruction.owner = owner;
    instruction.next = here(program) + 1;
    instruction.number = NOT_FOUND;
    if (owner != NOT_FOUND) {
        instruction.line = program_at(program, owner)->line;
        instruction.span = program_at(program, owner)->span;
    }
    PUSH(program->code, instruction);
    return here(program) - 1;
}

Slot callee_constant(Program *program, long number) {
    return program_add_slot(program, value_of(number), true);
}

// Both operands are in range, so one correction brings the result back. With a mask of 255:
//
//     a = a + b   is followed by   if a < 256 go on; a = a - 256
//     a = a - b   is followed by   if -1 < a go on;  a = a + 256
static void wrap_sum(Program *program, Pc pc) {
    const Instruction sum = *program_at(program, pc);
    const Slot modulus = callee_constant(program, program->mask + 1);
    Instruction test = {.op = OP_JLT, .a = sum.to, .b = modulus, .target = sum.next};
    Instruction correction = {.op = OP_SUB, .to = sum.to, .a = sum.to, .b = modulus};
    if (sum.op == OP_SUB) {
        test.a = callee_constant(program, -1);
        test.b = sum.to;
        correction.op = OP_ADD;
    }
    const Pc tested = callee_append(program, pc, test);
    const Pc corrected = callee_append(program, pc, correction);
    program->code.items[pc].next = tested;
    program->code.items[corrected].next = sum.next;
}

void callee_spell_out_wrapping(Program *program) {
    if (!program->mask)
        return;
    const Pc written = here(program);
    for (Pc pc = 0; pc < written; pc++) {
        Instruction *instruction = &program->code.items[pc];
        if (instruction->op == OP_ADD || instruction->op == OP_SUB) {
            wrap_sum(program, pc);
        } else if (instruction->op == OP_NOT) {
            instruction->op = OP_SUB;
            instruction->b = instruction->a;
            instruction->a = callee_constant(program, program->mask);
        }
    }
    program->mask = 0;
}

// All of a callee's computed jumps share these tests, so they have no owner until they are copied.
static Pc add_address_tests(Program *callee, Slot address) {
    const Pc first = here(callee);
    const size_t addresses = MAX(callee->addresses.count, callee->count);
    for (long number = 0; (size_t)number < addresses; number++) {
        const Pc target = program_find_address(callee, value_of(number));
        if (target > callee->count)
            continue;
        const Slot known = callee_constant(callee, number);
        callee_append(callee, NOT_FOUND,
                      (Instruction){.op = OP_JEQ, .a = address, .b = known, .target = target});
    }
    callee_append(callee, NOT_FOUND, (Instruction){.op = OP_JUMP, .target = callee->outside});
    return first;
}

// A callee's addresses are not its caller's, so a computed jump tests for each of them in turn. The
// address is set aside first, since the instruction may store into the register that holds it:
//
//     if a = b go to [c]   becomes   address = c; if a = b go to tests
//                                    tests: if address = 0 go to ...; if address = 1 go to ...
static void spell_out_computed_jumps(Program *callee) {
    const Pc written = here(callee);
    Slot address = NOT_FOUND;
    Pc tests = NOT_FOUND;
    for (Pc pc = 0; pc < written; pc++) {
        const Instruction computed = *program_at(callee, pc);
        if (!computed.is_indirect)
            continue;
        if (tests == NOT_FOUND) {
            address = program_add_hidden(callee, "#address", SLOT_TEMPORARY, false);
            tests = add_address_tests(callee, address);
        }
        Instruction direct = computed;
        direct.is_indirect = false;
        direct.target = tests;
        const Pc inner = callee_append(callee, pc, direct);
        callee->code.items[inner].next = computed.next;

        Instruction *head = &callee->code.items[pc];
        head->op = OP_SET;
        head->is_indirect = false;
        head->jumps_if_false = false;
        head->to = address;
        head->a = computed.target;
        head->next = inner;
    }
}

// A fault without a message would be explained in terms of the caller's addresses. An MMOV outside
// the listing is only reached by a jump into the middle of an instruction, which a copy refuses.
static void spell_out_faults(Program *callee) {
    const uint32_t message =
        program_add_string(callee, "a jump leads to where no instruction starts");
    FOR_EACH (instruction, callee->code) {
        if (instruction->op == OP_MMOV)
            instruction->op = OP_FAULT;
        if (instruction->op > OP_END && !instruction->fault)
            instruction->fault = message;
    }
}

// A call needs these for every copy, and to find a long number takes as long as to read it.
static void note_slots(Program *callee) {
    Footprint *footprint = &callee->footprint;
    footprint->result = program_add_slot(callee, callee->result, false);
    FOR_EACH (preset, callee->presets.entries) {
        const Slot to = program_add_slot(callee, preset->key, false);
        const Slot value = program_add_slot(callee, preset->value, true);
        PUSH(footprint->presets, (SlotPreset){to, value});
    }
    FOR_EACH (number, callee->inputs)
        PUSH(footprint->inputs, program_find_register(callee, *number));
}

void callee_prepare(Program *callee) {
    callee->footprint.has_mmov = program_find_opcode(callee, OP_MMOV) < callee->count;
    spell_out_computed_jumps(callee);
    spell_out_faults(callee);
    note_slots(callee);
}

Slot callee_input(const Program *callee, size_t index) {
    if (callee->inputs.count)
        return callee->footprint.inputs.items[index];
    return program_find_register(callee, value_of(callee->first_input + (long)index));
}
