#include "load/expand.h"

#include "load/callee.h"
#include "load/frames.h"
#include "load/layout.h"
#include "load/verify.h"

#include <assert.h>

// One call in one copy of its caller. Positions and slots are the root's.
typedef struct {
    Program *root;
    const Call *call;
    const Frame *caller, *callee;
    Pc base; // where the caller's code starts
} Expansion;

static Pc site_of(const Expansion *expansion) {
    return expansion->base + expansion->call->site;
}

static void append(const Expansion *expansion, Instruction instruction) {
    callee_append(expansion->root, site_of(expansion), instruction);
}

// Goes to `fault`, a position in the caller, if a register of `holder` cannot take the giver's
// slot.
static void test_range(const Expansion *expansion, const Frame *giver, Slot slot,
                       const Program *holder, Pc fault) {
    const RangeTests tests = layout_range_tests(&giver->program->slots.items[slot], holder);
    const Slot value = giver->slots[slot];
    const Pc target = expansion->base + fault;
    if (tests.is_negative) {
        const Slot zero = callee_constant(expansion->root, 0);
        append(expansion, (Instruction){.op = OP_JLT, .a = value, .b = zero, .target = target});
    }
    if (tests.is_too_large) {
        const Slot most = callee_constant(expansion->root, holder->input_mask);
        append(expansion, (Instruction){.op = OP_JLT, .a = most, .b = value, .target = target});
    }
}

static void enter(const Expansion *expansion) {
    const Call *call = expansion->call;
    const Program *callee = call->callee;
    const Slot *slots = expansion->callee->slots;
    FOR_EACH (argument, call->arguments)
        test_range(expansion, expansion->caller, *argument, callee, call->argument_fault);
    if (layout_gives_presets(call))
        FOR_EACH (preset, callee->footprint.presets)
            append(expansion,
                   (Instruction){.op = OP_SET, .to = slots[preset->to], .a = slots[preset->value]});
    const uint8_t op = callee->preset_rule == PRESETS_ADD ? OP_ADD : OP_SET;
    for (size_t i = 0; i < call->arguments.count; i++) {
        const Slot input = expansion->callee->inputs.items[i];
        const Slot argument = expansion->caller->slots[call->arguments.items[i]];
        append(expansion, (Instruction){.op = op, .to = input, .a = argument, .b = input});
    }
    const Pc start = expansion->base + call->first + callee->start;
    append(expansion, (Instruction){.op = OP_JUMP, .target = start});
}

// A copy has the place of the root's call in the source, and "program/origin.h" finds its own.
static void copy_instruction(const Expansion *expansion, const Instruction *original) {
    assert(!original->is_indirect && original->op != OP_MMOV);
    const Pc first = expansion->base + expansion->call->first;
    const Slot *slots = expansion->callee->slots;
    append(expansion, (Instruction){.op = original->op});
    Instruction *copy = &LAST(expansion->root->code);
    copy->is_inner = original->is_inner;
    copy->jumps_if_false = original->jumps_if_false;
    copy->next = first + original->next;
    if (original->owner != NOT_FOUND)
        copy->owner = first + original->owner;
    if (instruction_is(original, WRITES))
        copy->to = slots[original->to];
    if (instruction_is(original, READS_A))
        copy->a = slots[original->a];
    if (instruction_is(original, READS_B))
        copy->b = slots[original->b];
    if (instruction_is(original, JUMPS))
        copy->target = first + original->target;
    if (original->op > OP_END)
        copy->fault = expansion->callee->pool + original->fault;
    // A HALT was a step and stays one, while running into the END was free.
    if (original->op == OP_HALT || original->op == OP_END) {
        copy->op = OP_JUMP;
        copy->is_inner = original->op == OP_END;
        copy->target = first + expansion->call->callee->footprint.extent;
    }
}

static void clear(const Expansion *expansion, Slot slot) {
    const Slot zero = callee_constant(expansion->root, 0);
    append(expansion, (Instruction){.op = OP_SET, .to = slot, .a = zero});
}

// The registers of the callee's own callees are cleared already.
static void leave(const Expansion *expansion) {
    const Call *call = expansion->call;
    const Program *callee = call->callee;
    const Frame *frame = expansion->callee;
    const Slot result = callee->footprint.result;
    test_range(expansion, frame, result, expansion->caller->program, call->result_fault);
    const Slot to = expansion->caller->slots[call->result];
    append(expansion, (Instruction){.op = OP_SET, .to = to, .a = frame->slots[result]});
    for (Slot slot = 0; slot < callee->slots.count; slot++)
        if (!program_is_constant(callee, slot))
            clear(expansion, frame->slots[slot]);
    for (size_t i = 0; i < call->arguments.count; i++)
        if (callee_input(callee, i) == NOT_FOUND)
            clear(expansion, frame->inputs.items[i]);
    LAST(expansion->root->code).next = program_at(expansion->root, site_of(expansion))->next;
}

// Appends what the calls of one program need, whose own instructions start at `base`. For
// "x0 := f(x1)", where f is "x0 := x1 + 1", the root becomes this, with a star at each step:
//
//     0 * go to 2            the call
//     1   END
//     2   f:x1 = x1          enter: tests of range, starting values and arguments
//     3   go to 4
//     4 * f:x0 = f:x1 + 1    the copy, at the call's `first`
//     5   go to 6            f's END; the calls in f, if it had any, would be expanded after it
//     6   x0 = f:x0          leave: tests of range, the result, and clearing
//     7   f:x0 = 0
//     8   f:x1 = 0           goes on to 1, as the call would have
static void expand_calls_in(Program *root, const Frame *caller, Pc base) {
    FOR_EACH (call, caller->program->calls) {
        const Expansion expansion = {root, call, caller, caller->callees[call->namesake], base};
        const Pc first = base + call->first;
        assert(root->code.count == program_at(root, site_of(&expansion))->target);
        enter(&expansion);
        assert(root->code.count == first);
        for (Pc pc = 0; pc < call->callee->code.count; pc++)
            copy_instruction(&expansion, program_at(call->callee, pc));
        expand_calls_in(root, expansion.callee, first);
        leave(&expansion);
    }
    assert(root->code.count == base + caller->program->footprint.extent);
}

void expand_calls(Program *root) {
    root->has_inner = true;
    root->code.items = memory_reserve(root->code.items, &root->code.capacity,
                                      root->footprint.extent, sizeof(Instruction));
    Frame *frame = frames_make(root);
    expand_calls_in(root, frame, 0);
    frames_free(frame);
    verify_program(root);
}
