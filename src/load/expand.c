#include "load/expand.h"

#include "program/registers.h"
#include "text/escape.h"

#include <string.h>

typedef struct {
    Program *program;
    const Call *call;
    const Program *callee;
    Pc site;
    Slot *slots; // by the callee's slot
} Expansion;

static Pc here(const Program *program) {
    return (Pc)program->code.count;
}

static Instruction *at(Program *program, Pc pc) {
    return &program->code.items[pc];
}

static Slot constant(Program *program, long number) {
    return program_add_slot(program, value_of(number), true);
}

// It goes on to the following instruction, and has its owner's place in the source.
static Pc append(Program *program, Pc owner, Instruction instruction) {
    instruction.is_inner = instruction.op < OP_END;
    instruction.owner = owner;
    instruction.next = here(program) + 1;
    instruction.number = NOT_FOUND;
    instruction.line = at(program, owner)->line;
    instruction.span = at(program, owner)->span;
    PUSH(program->code, instruction);
    return here(program) - 1;
}

static uint32_t add_string(Program *program, const char *text) {
    const uint32_t position = (uint32_t)program->pool.length;
    buffer_add_bytes(&program->pool, text, strlen(text) + 1);
    return position;
}

static Pc append_fault(const Expansion *expansion, Opcode op, const char *before,
                       const char *after) {
    Buffer message = {0};
    escape_between(&message, escape_terminal, before, expansion->call->name, after);
    const Instruction fault = {.op = (uint8_t)op,
                               .fault = add_string(expansion->program, message.data)};
    buffer_free(&message);
    return append(expansion->program, expansion->site, fault);
}

// The mask of 8-bit cells holds for a whole program, so beside other cells it is spelt out.
static void wrap_result(Program *program, Pc pc, long mask) {
    Instruction *instruction = at(program, pc);
    const Instruction original = *instruction;
    if (original.op == OP_NOT) {
        instruction->op = OP_SUB;
        instruction->b = original.a;
        instruction->a = constant(program, mask);
    }
    if (original.op != OP_ADD && original.op != OP_SUB)
        return;
    instruction->next = here(program);
    const Slot to = original.to;
    const Slot modulus = constant(program, mask + 1);
    const bool adds = original.op == OP_ADD;
    append(program, pc,
           (Instruction){.op = OP_JLT,
                         .a = adds ? to : constant(program, -1),
                         .b = adds ? modulus : to,
                         .target = original.next});
    const Pc last = append(
        program, pc, (Instruction){.op = adds ? OP_SUB : OP_ADD, .to = to, .a = to, .b = modulus});
    at(program, last)->next = original.next;
}

static Slot slot_for_register(const Expansion *expansion, Value number) {
    const Program *callee = expansion->callee;
    const Slot own = program_find_register(callee, number);
    const SlotInfo *info = own == NOT_FOUND ? NULL : &callee->slots.items[own];
    Buffer name = {0};
    buffer_format(&name, "%s:", expansion->call->name);
    program_add_register(callee, number, &name);
    const Slot slot =
        program_add_hidden(expansion->program, name.data,
                           info && info->kind == SLOT_TEMPORARY ? SLOT_TEMPORARY : SLOT_CALLEE,
                           info ? info->is_natural : !callee->machine->registers.is_signed);
    buffer_free(&name);
    return slot;
}

static void map_slots(Expansion *expansion) {
    expansion->slots = NEW_ARRAY(Slot, expansion->callee->slots.count);
    FOR_EACH (info, expansion->callee->slots) {
        const Slot slot = info->is_constant
                              ? program_add_slot(expansion->program, info->number, true)
                              : slot_for_register(expansion, info->number);
        expansion->slots[info - expansion->callee->slots.items] = slot;
    }
}

// Goes to `fault` if the value is one that the registers of `holder` cannot hold.
static void check_range(const Expansion *expansion, Slot slot, const Program *holder, Pc fault) {
    Program *program = expansion->program;
    if ((holder->input_mask || !holder->machine->registers.is_signed) &&
        !program->slots.items[slot].is_natural)
        append(program, expansion->site,
               (Instruction){.op = OP_JLT, .a = slot, .b = constant(program, 0), .target = fault});
    if (holder->input_mask)
        append(program, expansion->site,
               (Instruction){.op = OP_JLT,
                             .a = constant(program, holder->input_mask),
                             .b = slot,
                             .target = fault});
}

static Slot input_slot(const Expansion *expansion, size_t index) {
    Value number = ZERO;
    program_input_register(expansion->callee, index, &number);
    const Slot slot = slot_for_register(expansion, number);
    value_clear(&number);
    return slot;
}

// Returns the first instruction. The last one is a jump that is left to the caller.
static Pc pass_arguments(const Expansion *expansion) {
    Program *program = expansion->program;
    const Program *callee = expansion->callee;
    const Call *call = expansion->call;
    const Pc fault = append_fault(
        expansion, OP_NOWHERE, "an argument is a number that the registers of '", "' cannot hold");
    FOR_EACH (argument, call->arguments)
        check_range(expansion, *argument, callee, fault);
    FOR_EACH (preset, callee->presets.entries)
        if (callee->preset_rule != PRESETS_GIVE_WAY || !call->arguments.count)
            append(program, call->site,
                   (Instruction){.op = OP_SET,
                                 .to = slot_for_register(expansion, preset->key),
                                 .a = program_add_slot(program, preset->value, true)});
    for (size_t i = 0; i < call->arguments.count; i++) {
        const Slot to = input_slot(expansion, i);
        append(program, call->site,
               (Instruction){.op = callee->preset_rule == PRESETS_ADD ? OP_ADD : OP_SET,
                             .to = to,
                             .a = call->arguments.items[i],
                             .b = to});
    }
    append(program, call->site, (Instruction){.op = OP_JUMP});
    return fault + 1;
}

static void copy_instruction(const Expansion *expansion, Pc pc, Pc first) {
    Program *program = expansion->program;
    const Instruction *original = program_at(expansion->callee, pc);
    const Slot *slots = expansion->slots;
    Instruction copy = {.op = original->op,
                        .is_indirect = original->is_indirect,
                        .jumps_if_false = original->jumps_if_false};
    copy.to = instruction_is(original, WRITES) ? slots[original->to] : 0;
    copy.a = instruction_is(original, READS_A) ? slots[original->a] : 0;
    copy.b = instruction_is(original, READS_B) ? slots[original->b] : 0;
    copy.target = original->is_indirect ? slots[original->target] : first + original->target;
    if (copy.op == OP_MMOV)
        copy.op = OP_FAULT;
    if (copy.op > OP_END)
        copy.fault =
            add_string(program, original->fault ? program_string(expansion->callee, original->fault)
                                                : "a jump leads to where no instruction starts");
    Instruction *added = at(program, append(program, expansion->site, copy));
    added->is_inner = original->is_inner;
    added->owner = original->owner == NOT_FOUND ? expansion->site : first + original->owner;
    added->next = first + original->next;
}

// A callee's addresses are not the program's, so a computed jump tests for each of them in turn.
static Pc add_address_tests(const Expansion *expansion, Slot address, Pc first) {
    Program *program = expansion->program;
    const Program *callee = expansion->callee;
    const Pc start = here(program);
    for (long number = 0; (size_t)number < MAX(callee->addresses.count, callee->count); number++) {
        const Pc pc = program_find_address(callee, value_of(number));
        if (pc <= callee->count)
            append(program, expansion->site,
                   (Instruction){.op = OP_JEQ,
                                 .a = address,
                                 .b = constant(program, number),
                                 .target = first + pc});
    }
    append(program, expansion->site,
           (Instruction){.op = OP_JUMP, .target = first + callee->outside});
    return start;
}

// The address is read before the instruction stores anything.
static void spell_out_computed_jumps(const Expansion *expansion, Pc first) {
    Program *program = expansion->program;
    Pc tests = NOT_FOUND;
    for (Pc pc = first; pc < first + expansion->callee->code.count; pc++) {
        Instruction jump = *at(program, pc);
        if (!jump.is_indirect)
            continue;
        const Slot address = program_add_hidden(program, "#address", SLOT_TEMPORARY, false);
        const Slot via = jump.target;
        tests = tests == NOT_FOUND ? add_address_tests(expansion, address, first) : tests;
        jump.is_indirect = false;
        jump.target = tests;
        const Pc inner = append(program, pc, jump);
        at(program, inner)->next = jump.next;
        jump = (Instruction){.op = OP_SET,
                             .owner = jump.owner,
                             .to = address,
                             .a = via,
                             .next = inner,
                             .number = NOT_FOUND,
                             .line = jump.line,
                             .span = jump.span};
        *at(program, pc) = jump;
    }
}

static void clear(const Expansion *expansion, Slot slot) {
    append(expansion->program, expansion->site,
           (Instruction){.op = OP_SET, .to = slot, .a = constant(expansion->program, 0)});
}

// The registers of the callee's own callees are cleared already.
static Pc add_return(const Expansion *expansion, Pc next) {
    Program *program = expansion->program;
    const Program *callee = expansion->callee;
    const Slot result = slot_for_register(expansion, callee->result);
    const Pc fault = append_fault(expansion, OP_FAULT, "the result of '",
                                  "' is a number that this machine's registers cannot hold");
    check_range(expansion, result, program, fault);
    append(program, expansion->site,
           (Instruction){.op = OP_SET, .to = expansion->call->result, .a = result});
    for (Slot slot = 0; slot < callee->slots.count; slot++) {
        const char *name = program_register_name(callee, program_slot_number(callee, slot));
        if (!program_is_constant(callee, slot) && !(name && strchr(name, ':')))
            clear(expansion, expansion->slots[slot]);
    }
    Value number = value_copy(callee->result);
    for (size_t i = 0; i <= expansion->call->arguments.count;
         program_input_register(callee, i++, &number))
        if (program_find_register(callee, number) == NOT_FOUND)
            clear(expansion, slot_for_register(expansion, number));
    value_clear(&number);
    LAST(program->code).next = next;
    return fault + 1;
}

static void expand(Program *program, Call *call) {
    Expansion expansion = {program, call, call->callee, call->site};
    const Program *callee = call->callee;
    const Pc next = at(program, call->site)->next;
    map_slots(&expansion);
    const Pc entry = pass_arguments(&expansion);
    const Pc first = call->first = here(program);
    LAST(program->code).target = first + callee->start;
    for (Pc pc = 0; pc < callee->code.count; pc++)
        copy_instruction(&expansion, pc, first);
    for (Pc pc = 0; callee->mask && pc < callee->code.count; pc++)
        wrap_result(program, first + pc, callee->mask);
    spell_out_computed_jumps(&expansion, first);
    const Pc leave = add_return(&expansion, next);
    for (Instruction *copy = at(program, first); copy < at(program, first) + callee->code.count;
         copy++) {
        if (copy->op == OP_END || copy->op == OP_HALT) {
            copy->is_inner = copy->op == OP_END;
            copy->op = OP_JUMP;
            copy->target = leave;
        }
    }
    at(program, call->site)->op = OP_JUMP;
    at(program, call->site)->target = entry;
    free(expansion.slots);
}

static void warn_of_lost_arguments(const Call *call, Diagnostics *diagnostics) {
    const Program *callee = call->callee;
    Value number = ZERO;
    for (size_t i = 0; i < call->arguments.count && !callee->inputs.count; i++) {
        program_input_register(callee, i, &number);
        if (program_find_register(callee, number) == NOT_FOUND &&
            !value_equal(number, callee->result))
            report_warning(diagnostics, call->span,
                           "argument %zu goes to a register that '%s' never names", i + 1,
                           call->name);
    }
    value_clear(&number);
}

static bool check_call(const Program *program, const Call *call, Diagnostics *diagnostics) {
    const Program *callee = call->callee;
    const Pc mmov = program_find_opcode(callee, OP_MMOV);
    if (machine_takes_words(callee->machine) || callee->codes_input || callee->codes_result)
        return report_error(
            diagnostics, call->span,
            "'%s' cannot be called, since it has no registers for its inputs and its result%s",
            call->name,
            machine_takes_words(callee->machine) ? "" : "; name them with @in and @out");
    if (mmov < callee->count)
        return report_error(
            diagnostics, call->span,
            "'%s' cannot be called, since its MMOV could reach the caller's registers", call->name);
    if (callee->inputs.count && call->arguments.count > callee->inputs.count)
        return report_error(diagnostics, call->span,
                            "too many arguments: '%s' takes %zu, but is given %zu", call->name,
                            callee->inputs.count, call->arguments.count);
    if (program->code.count + callee->code.count + callee->slots.count > EXPANSION_LIMIT)
        return report_error(diagnostics, call->span,
                            "with this call the program would pass the limit of %d instructions, "
                            "counting each callee once for each call",
                            EXPANSION_LIMIT);
    warn_of_lost_arguments(call, diagnostics);
    return true;
}

bool expand_calls(Program *program, Diagnostics *diagnostics) {
    if (!program->calls.count)
        return true;
    const Pc written = here(program);
    diagnostics->source = program->source;
    program->has_inner = true;
    FOR_EACH (call, program->calls) {
        if (!check_call(program, call, diagnostics))
            return false;
        expand(program, call);
    }
    for (Pc pc = 0; program->mask && pc < written; pc++)
        wrap_result(program, pc, program->mask);
    program->mask = 0;
    return true;
}
