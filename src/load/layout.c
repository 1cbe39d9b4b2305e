#include "load/layout.h"

#include "load/callee.h"
#include "program/registers.h"
#include "text/escape.h"

#include <assert.h>
#include <string.h>

enum {
    MOST_INSTRUCTIONS = 2000000, // of the shared form
    MOST_NAME_MIB = 128,         // in the names of all the callees' registers
    SHORT_NAME = 4,              // a generous guess at "r12", for one that is not worked out
};

typedef struct {
    Program *program;
    Diagnostics *diagnostics;
    uint64_t end;    // the position after the calls so far
    Names namesakes; // each call's name, to the first call that has it
} Layout;

RangeTests layout_range_tests(const SlotInfo *value, const Program *holder) {
    const bool holds_naturals = holder->input_mask || !holder->machine->registers.is_signed;
    return (RangeTests){.is_negative = holds_naturals && !value->is_natural,
                        .is_too_large = holder->input_mask != 0};
}

bool layout_gives_presets(const Call *call) {
    return call->callee->preset_rule != PRESETS_GIVE_WAY || !call->arguments.count;
}

static bool check_call(const Call *call, Diagnostics *diagnostics) {
    const Program *callee = call->callee;
    const bool takes_words = callee->machine->has_tapes;
    if (takes_words || callee->codes_input || callee->codes_result)
        return report_error(
            diagnostics, call->span,
            "'%s' cannot be called, since it has no registers for its inputs and its result%s",
            call->name, takes_words ? "" : "; name them with @in and @out");
    if (callee->footprint.has_mmov)
        return report_error(
            diagnostics, call->span,
            "'%s' cannot be called, since its MMOV could reach the caller's registers", call->name);
    if (callee->inputs.count && call->arguments.count > callee->inputs.count)
        return report_error(diagnostics, call->span,
                            "too many arguments: '%s' takes %zu, but is given %zu", call->name,
                            callee->inputs.count, call->arguments.count);
    return true;
}

static void warn_of_lost_arguments(const Call *call, Diagnostics *diagnostics) {
    if (call->callee->inputs.count)
        return;
    for (size_t i = 0; i < call->arguments.count; i++)
        if (callee_input(call->callee, i) == NOT_FOUND)
            report_warning(diagnostics, call->span,
                           "argument %zu goes to a register that '%s' never names", i + 1,
                           call->name);
}

static size_t count_tests(const Program *giver, Slot slot, const Program *holder) {
    const RangeTests tests = layout_range_tests(&giver->slots.items[slot], holder);
    return (size_t)tests.is_negative + tests.is_too_large;
}

static size_t count_argument_tests(const Program *caller, const Call *call) {
    size_t count = 0;
    FOR_EACH (argument, call->arguments)
        count += count_tests(caller, *argument, call->callee);
    return count;
}

static size_t count_result_tests(const Program *caller, const Call *call) {
    return count_tests(call->callee, call->callee->footprint.result, caller);
}

// The arguments that go to a register which the callee never names.
static size_t count_lost_arguments(const Call *call) {
    size_t count = 0;
    for (size_t i = 0; i < call->arguments.count; i++)
        count += callee_input(call->callee, i) == NOT_FOUND;
    return count;
}

static Pc add_fault(Program *program, const Call *call, Opcode op, const char *before,
                    const char *after) {
    Buffer message = {0};
    escape_between(&message, escape_terminal, before, call->name, after);
    const Instruction fault = {.op = (uint8_t)op,
                               .fault = program_add_string(program, message.data)};
    buffer_free(&message);
    return callee_append(program, call->site, fault);
}

// A run can end at a fault, and must then be told its line, so these are among the caller's own
// instructions, which are always stored.
static void add_faults(Program *program, Call *call) {
    if (count_argument_tests(program, call))
        call->argument_fault =
            add_fault(program, call, OP_NOWHERE, "an argument is a number that the registers of '",
                      "' cannot hold");
    if (count_result_tests(program, call))
        call->result_fault = add_fault(program, call, OP_FAULT, "the result of '",
                                       "' is a number that this machine's registers cannot hold");
}

// This counts the instructions around the copy, and expand.c asserts that it writes just so many.
// What was spelt out in the caller and in this callee does not count towards the limit.
static bool place_copy(Layout *layout, Call *call) {
    Program *program = layout->program;
    const Footprint *callee = &call->callee->footprint;
    const uint64_t before = layout->end - program->footprint.spelt_out;
    if (before + (callee->extent - callee->spelt_out) > MOST_INSTRUCTIONS)
        return report_error(layout->diagnostics, call->span,
                            "with this call the program would pass the limit of %d instructions, "
                            "counting each callee once for each call",
                            MOST_INSTRUCTIONS);
    program->code.items[call->site].target = (Pc)layout->end;

    const size_t presets = layout_gives_presets(call) ? callee->presets.count : 0;
    layout->end += count_argument_tests(program, call) + presets + call->arguments.count + 1;
    call->first = (Pc)layout->end;
    layout->end += callee->extent;

    const size_t cleared = call->callee->registers.entries.count + count_lost_arguments(call);
    layout->end += count_result_tests(program, call) + 1 + cleared;
    assert(layout->end < NOT_FOUND);
    return true;
}

// A callee's register is named after the calls that lead to it, as in "mul:add:r1". So its name
// grows at each level, and a few long names of blocks can outweigh all the instructions.
static bool count_registers(Layout *layout, Call *call) {
    Program *program = layout->program;
    Footprint *total = &program->footprint;
    const Footprint *callee = &call->callee->footprint;
    const uint32_t index = (uint32_t)(call - program->calls.items);
    const uint64_t prefix = strlen(call->name) + 1;
    call->namesake = names_find(&layout->namesakes, call->name);
    if (call->namesake == NOT_FOUND) {
        call->namesake = index;
        names_set(&layout->namesakes, call->name, index);
        total->registers += callee->registers;
        total->name_bytes += callee->name_bytes + callee->registers * prefix;
    }
    const size_t lost = count_lost_arguments(call);
    total->registers += lost;
    total->name_bytes += lost * (prefix + SHORT_NAME);
    if (total->name_bytes <= (uint64_t)MOST_NAME_MIB << 20)
        return true;
    report_error(
        layout->diagnostics, call->span,
        "with this call the names of the callees' registers would pass the limit of %d MiB",
        MOST_NAME_MIB);
    return report_hint(layout->diagnostics,
                       "each is named after all the calls that lead to it, as in mul:add:r1");
}

// Completes the program's own instructions, all of which come before the first copy.
static bool spell_out(Program *program, bool is_callee, Diagnostics *diagnostics) {
    const size_t written = program->code.count;
    FOR_EACH (call, program->calls) {
        if (!check_call(call, diagnostics))
            return false;
        warn_of_lost_arguments(call, diagnostics);
        program->code.items[call->site].op = OP_JUMP;
        add_faults(program, call);
    }
    callee_spell_out_wrapping(program);
    if (is_callee)
        callee_prepare(program);
    program->footprint.spelt_out = (Pc)(program->code.count - written);
    return true;
}

static bool lay_out(Program *program, bool is_callee, Diagnostics *diagnostics) {
    diagnostics->source = program->source;
    if (!spell_out(program, is_callee, diagnostics))
        return false;
    Layout layout = {program, diagnostics, .end = program->code.count};
    bool fits = true;
    for (size_t i = 0; i < program->calls.count && fits; i++) {
        fits = place_copy(&layout, &program->calls.items[i]);
        if (fits)
            fits = count_registers(&layout, &program->calls.items[i]);
    }
    names_free(&layout.namesakes);
    program->footprint.extent = (Pc)layout.end;
    return fits;
}

bool layout_root(Program *root, Diagnostics *diagnostics) {
    return lay_out(root, false, diagnostics);
}

// A byte of a number makes fewer than three digits.
static uint64_t name_length(const Program *program, Value number) {
    const char *name = program_register_name(program, number);
    return name ? strlen(name) : SHORT_NAME + 3 * (uint64_t)value_bytes(number);
}

bool layout_callee(Program *callee, uint32_t id, Diagnostics *diagnostics) {
    if (!lay_out(callee, true, diagnostics))
        return false;
    Footprint *footprint = &callee->footprint;
    footprint->id = id;
    footprint->registers += callee->registers.entries.count;
    FOR_EACH (entry, callee->registers.entries)
        footprint->name_bytes += name_length(callee, entry->key);
    for (size_t i = 0; i < callee->inputs.count; i++)
        if (callee_input(callee, i) == NOT_FOUND)
            footprint->name_bytes += name_length(callee, callee->inputs.items[i]);
    return true;
}
