#include "service/arity.h"

#include "core/flow.h"
#include "core/inputs.h"
#include "explain/region.h"
#include "program/machine.h"

// A program may ignore one of its inputs, so the search goes this far past the last that it found.
enum { LOOK_AHEAD = 2 };
// Each register that is tried as a stray costs a pass over the program.
enum { MOST_STRAYS_TRIED = 16 };

// A goto may name a register without reading it.
static bool is_goto(const Instruction *instruction) {
    if (instruction->op == OP_DECJZ)
        return instruction->target == instruction->next;
    return instruction->op == OP_JEQ && instruction->a == instruction->b;
}

static bool reads(const Instruction *instruction, Slot slot) {
    return (instruction_is(instruction, READS_A) && instruction->a == slot) ||
           (instruction_is(instruction, READS_B) && instruction->b == slot);
}

// By slot: whether the register is read, and cannot rise, in this flow. The caller frees them.
static bool *find_candidates(const Program *program, const Flow *flow) {
    bool *is_candidate = NEW_ARRAY(bool, program->slots.count);
    for (Pc pc = 0; pc < program->code.count; pc++) {
        const Instruction *instruction = program_at(program, pc);
        if (!flow->ways[pc] || is_goto(instruction))
            continue;
        if (instruction_is(instruction, READS_A))
            is_candidate[instruction->a] = !(flow->moves[instruction->a] & CAN_RISE);
        if (instruction_is(instruction, READS_B))
            is_candidate[instruction->b] = !(flow->moves[instruction->b] & CAN_RISE);
    }
    return is_candidate;
}

// Adding a constant does not count: "x1 := x9 + 5" is how a textbook sets x1 to 5. Copying a far
// register is likewise a way to write 0, so a copy counts only if `counts_copies`.
static bool is_calculation(const Program *program, const Instruction *instruction,
                           bool counts_copies) {
    if (!instruction_is(instruction, WRITES) || instruction_is(instruction, JUMPS))
        return false;
    if (!program_slot_is_own(program, instruction->to)) // a LOOP's count, or an argument
        return true;
    if (instruction->op == OP_SET)
        return counts_copies;
    return instruction->op != OP_ADD || !program_is_constant(program, instruction->b);
}

// For the last of `inputs`, which is a candidate in `without`, the flow of the others alone.
static bool is_evident(const Program *program, const Values *inputs, const Flow *without,
                       bool counts_copies) {
    if (map_find(&program->presets, LAST(*inputs)))
        return false;
    const Slot slot = program_find_register(program, LAST(*inputs));
    Flow with = flow_from_inputs(program, inputs);
    bool is_evident = false;
    for (Pc pc = 0; pc < program->code.count && !is_evident; pc++) {
        const Instruction *instruction = program_at(program, pc);
        if (!with.ways[pc] || instruction->op >= OP_HALT)
            continue;
        const bool needs_it = !without->ways[pc] && program_is_source(program, pc);
        const bool uses_it =
            reads(instruction, slot) && is_calculation(program, instruction, counts_copies);
        is_evident = needs_it || uses_it;
    }
    flow_free(&with);
    return is_evident;
}

// Takes plain input `index` into the guess, if it may be one beside those that the guess has.
static void try_input(const Program *program, size_t index, const Values *named,
                      ArityGuess *guess) {
    Value number = ZERO;
    const bool exists = program_input_register(program, index, &number);
    const Slot slot = exists ? program_find_register(program, number) : NOT_FOUND;
    if (slot == NOT_FOUND || values_contain(named, number)) {
        value_clear(&number);
        return;
    }
    Values inputs = values_copy(named);
    program_list_inputs(program, guess->possible, &inputs);
    Flow without = flow_from_inputs(program, &inputs);
    bool *is_candidate = find_candidates(program, &without);
    PUSH(inputs, number);
    if (is_candidate[slot]) {
        guess->possible = index + 1;
        if (is_evident(program, &inputs, &without, true))
            guess->evident = index + 1;
    }
    free(is_candidate);
    flow_free(&without);
    values_free(&inputs);
}

ArityGuess arity_guess(const Program *program, size_t known, const Values *named) {
    const size_t least = known || named->count ? known : 1;
    ArityGuess guess = {least, least};
    for (size_t i = least; i < MIN(guess.possible + LOOK_AHEAD, MOST_INPUTS); i++)
        try_input(program, i, named, &guess);
    return guess;
}

// The result's register and scratch registers are meant to start at 0.
static bool can_be_stray(const Program *program, Value number) {
    const bool is_scratch = program->machine->registers.has_scratch && value_sign(number) < 0;
    return !is_scratch && !value_equal(number, program->result) &&
           input_register_exists(program, number);
}

// Adds one of the registers to the inputs, if one is evident. `tries` counts down.
static bool add_stray(const Program *program, const Values *registers, Values *inputs, int *tries) {
    Flow without = flow_from_inputs(program, inputs);
    bool *is_candidate = find_candidates(program, &without);
    bool is_added = false;
    for (size_t i = 0; i<registers->count && * tries> 0 && !is_added; i++) {
        const Value number = registers->items[i];
        if (!is_candidate[program_find_register(program, number)] ||
            !can_be_stray(program, number) || values_contain(inputs, number))
            continue;
        (*tries)--;
        PUSH(*inputs, value_copy(number));
        is_added = is_evident(program, inputs, &without, false);
        if (!is_added)
            value_clear(&inputs->items[--inputs->count]);
    }
    free(is_candidate);
    flow_free(&without);
    return is_added;
}

// One stray may open the way to the code that reads the next, so the search begins again after
// each.
Values arity_find_strays(const Program *program, size_t arity) {
    Values registers = program_named_registers(program);
    Values inputs = {0};
    Values strays = {0};
    int tries = MOST_STRAYS_TRIED;
    program_list_inputs(program, arity, &inputs);
    while (add_stray(program, &registers, &inputs, &tries))
        PUSH(strays, value_copy(LAST(inputs)));
    values_free(&inputs);
    values_free(&registers);
    return strays;
}

bool arity_can_see(const Program *program, size_t index) {
    Value number = ZERO;
    const bool can_see = program_input_register(program, index, &number) &&
                         (program_find_register(program, number) != NOT_FOUND ||
                          value_equal(number, program->result) ||
                          program_find_opcode(program, OP_MMOV) != NOT_FOUND);
    value_clear(&number);
    return can_see;
}
