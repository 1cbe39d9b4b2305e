// What one instruction does to a shadow.
#include "accel/shadow.h"

static void pin(Shadow *shadow, const State *state, Slot slot) {
    shadow_require(
        shadow, shadow_less(shadow, shadow_read(shadow, state, slot), state->slots[slot]), IS_ZERO);
}

// Demands that a register keeps its present remainder, and returns the quotient.
static const Poly *keep_remainder(Shadow *shadow, const State *state, Slot slot, Value modulus) {
    Value remainder = ZERO;
    value_modulo(&remainder, state->slots[slot], modulus);
    const Poly *rest = shadow_less(shadow, shadow_read(shadow, state, slot), remainder);
    const Poly *quotient = poly_scale(&shadow->algebra, rest, ONE, modulus);
    shadow_require(shadow, quotient, IS_WHOLE);
    value_clear(&remainder);
    return quotient;
}

// An AND with 2^k - 1 needs only the other operand's remainder to stay the same.
static void pin_bitwise(Shadow *shadow, const State *state, const Instruction *instruction) {
    Value modulus = ZERO;
    value_add(&modulus, state->slots[instruction->b], ONE);
    pin(shadow, state, instruction->b);
    if (instruction->op == OP_AND && value_sign(modulus) > 0 && mpz_popcount(VIEW(modulus)) == 1)
        keep_remainder(shadow, state, instruction->a, modulus);
    else
        pin(shadow, state, instruction->a);
    value_clear(&modulus);
}

static const Poly *divide(Shadow *shadow, const State *state, const Instruction *instruction) {
    if (value_is_zero(state->slots[instruction->b])) {
        pin(shadow, state, instruction->b);
        return NULL;
    }
    const Poly *a = shadow_read(shadow, state, instruction->a);
    const Poly *b = shadow_read(shadow, state, instruction->b);
    const Poly *quotient = shadow_divide(shadow, a, b, VIEW(state->slots[instruction->a]),
                                         VIEW(state->slots[instruction->b]));
    const Poly *remainder = shadow_bound_remainder(shadow, a, b, quotient);
    return instruction->op == OP_DIV                       ? quotient
           : shadow->keeps_quotients || shadow->parameters ? remainder
                                                           : NULL;
}

static void guard_branch(Shadow *shadow, const State *state, const Instruction *instruction) {
    const Poly *a = shadow_read(shadow, state, instruction->a);
    if (instruction->op == OP_DECJZ) {
        shadow_require_sign(shadow, a, value_sign(state->slots[instruction->a]));
        return;
    }
    const Poly *gap =
        poly_subtract(&shadow->algebra, a, shadow_read(shadow, state, instruction->b));
    const int order = value_compare(state->slots[instruction->a], state->slots[instruction->b]);
    if (instruction->op == OP_JEQ || order < 0)
        shadow_require_sign(shadow, gap, order);
    else
        shadow_require(shadow, gap, IS_NATURAL);
}

// Whether the rest of the run can depend on which way the instruction goes.
static bool needs_guard(const Engine *engine, const Instruction *instruction) {
    return instruction_is(instruction, JUMPS) && instruction->op != OP_JUMP &&
           (instruction->op == OP_DECJZ || instruction->is_indirect ||
            instruction->target != instruction->next || engine->profile);
}

// With wrapping cells, a result keeps the carry that it has in this turn.
static const Poly *wrap(Shadow *shadow, const Program *program, const Poly *result, long plain) {
    if (!program->mask)
        return result;
    Algebra *algebra = &shadow->algebra;
    const Poly *wrapped = poly_offset(algebra, result, (plain & program->mask) - plain);
    shadow_require(shadow, wrapped, IS_NATURAL);
    shadow_require(shadow,
                   poly_offset(algebra, shadow_times_sign(shadow, wrapped, -1), program->mask),
                   IS_NATURAL);
    return wrapped;
}

// What the instruction will store; NULL if that is a constant which only the step itself tells.
static const Poly *predict(Shadow *shadow, const State *state, const Instruction *instruction) {
    Algebra *algebra = &shadow->algebra;
    const Program *program = state->program;
    const Poly *a = shadow_read(shadow, state, instruction->a);
    const long x = program->mask ? value_small(state->slots[instruction->a]) : 0;
    const long y = program->mask ? value_small(state->slots[instruction->b]) : 0;
    switch ((Opcode)instruction->op) {
    case OP_SET:
        return a;
    case OP_ADD:
        return wrap(shadow, program,
                    poly_add(algebra, a, shadow_read(shadow, state, instruction->b)), x + y);
    case OP_SUB:
    case OP_SUBNEG:
        return wrap(shadow, program,
                    poly_subtract(algebra, a, shadow_read(shadow, state, instruction->b)), x - y);
    case OP_MUL:
        return poly_multiply(algebra, a, shadow_read(shadow, state, instruction->b));
    case OP_DIV:
    case OP_MOD:
        return divide(shadow, state, instruction);
    case OP_NOT:
        return poly_offset(algebra, shadow_times_sign(shadow, a, -1),
                           program->mask ? program->mask : -1);
    case OP_DECJZ:
        return value_is_zero(state->slots[instruction->a]) ? NULL : poly_offset(algebra, a, -1);
    default:
        pin_bitwise(shadow, state, instruction);
        return NULL;
    }
}

typedef struct {
    Slot slot; // NOT_FOUND if nothing is stored
    const Poly *poly;
} Store;

// Only moves between registers that the program names are followed.
static Store predict_move(Shadow *shadow, const State *state, const Instruction *instruction) {
    const Slot to = program_find_register(state->program, state->slots[instruction->a]);
    const Slot from = program_find_register(state->program, state->slots[instruction->b]);
    pin(shadow, state, instruction->a);
    pin(shadow, state, instruction->b);
    if (to != NOT_FOUND && from != NOT_FOUND)
        return (Store){to, shadow_read(shadow, state, from)};
    shadow->algebra.has_failed = true;
    shadow->obstacle = OBSTACLE_MEMORY;
    return (Store){NOT_FOUND, NULL};
}

static Store before_step(Shadow *shadow, const Engine *engine, const Instruction *instruction) {
    const State *state = &engine->state;
    const Opcode op = instruction->op;
    const bool ends_turns = op == OP_PRINT_CHAR || op == OP_PRINT_NUMBER || op >= OP_HALT;
    if (op == OP_PRINT_CHAR) // since a wrong character is a fault
        pin(shadow, state, instruction->a);
    if (op == OP_RANDOM || (ends_turns && !shadow->parameters)) {
        shadow->obstacle = op >= OP_HALT     ? OBSTACLE_PATH
                           : op == OP_RANDOM ? OBSTACLE_RANDOM
                                             : OBSTACLE_PRINTS;
        shadow->algebra.has_failed = true;
        return (Store){NOT_FOUND, NULL};
    }
    Slot slots[4];
    for (size_t i = instruction_slots(instruction, slots); i-- > 0;)
        if (!program_is_constant(state->program, slots[i]))
            shadow_track(shadow, state, slots[i])->is_used = true;
    if (needs_guard(engine, instruction))
        guard_branch(shadow, state, instruction);
    if (op == OP_MMOV)
        return predict_move(shadow, state, instruction);
    if (instruction_is(instruction, WRITES))
        return (Store){instruction->to, predict(shadow, state, instruction)};
    return (Store){NOT_FOUND, NULL};
}

// A register without a slot cannot change.
static const Poly *read_numbered(Shadow *shadow, const State *state, Value number) {
    const Slot slot = program_find_register(state->program, number);
    return slot == NOT_FOUND ? poly_constant(&shadow->algebra, state_get(state, number))
                             : shadow_read(shadow, state, slot);
}

// A breakpoint whose condition is false must stay so.
static void guard_breakpoints(Shadow *shadow, const Engine *engine) {
    const State *state = &engine->state;
    FOR_EACH (trap, engine->traps) {
        if (!trap_guards(trap, state->pc))
            continue;
        const Poly *bound = trap->is_bound_a_register
                                ? read_numbered(shadow, state, trap->bound)
                                : poly_constant(&shadow->algebra, trap->bound);
        shadow_require_sign(
            shadow,
            poly_subtract(&shadow->algebra, read_numbered(shadow, state, trap->number), bound),
            value_compare(state_get(state, trap->number), trap_bound(trap, state)));
    }
}

static void store(Shadow *shadow, const Engine *engine, Store stored) {
    const State *state = &engine->state;
    Tracked *tracked = shadow_track(shadow, state, stored.slot);
    const Poly *poly =
        stored.poly ? stored.poly : poly_constant(&shadow->algebra, state->slots[stored.slot]);
    if (traps_on_change(&engine->traps, program_slot_number(state->program, stored.slot)))
        shadow_require(shadow, poly_subtract(&shadow->algebra, poly, tracked->now), IS_ZERO);
    tracked->now = poly;
}

Stop shadow_step_part(Shadow *shadow, Engine *engine) {
    const State *state = &engine->state;
    const Instruction *instruction = program_at(state->program, state->pc);
    const Store stored = before_step(shadow, engine, instruction);
    if (stored.slot != NOT_FOUND)
        shadow_track(shadow, state, stored.slot);
    const Poly *same_target =
        instruction->is_indirect
            ? shadow_less(shadow, shadow_read(shadow, state, instruction->target),
                          state->slots[instruction->target])
            : NULL;
    const Stop stop = engine_step_part(engine);
    shadow->algebra.has_failed |= stop != STOP_NONE && (stop != STOP_FAULT || !shadow->parameters);
    if (same_target && (engine->last.is_jump || stop != STOP_NONE))
        shadow_require(shadow, same_target, IS_ZERO);
    if (shadow->algebra.has_failed || stop != STOP_NONE)
        return stop;
    if (stored.slot != NOT_FOUND)
        store(shadow, engine, stored);
    if (!state_is_inside_step(state))
        guard_breakpoints(shadow, engine);
    shadow->tallies.items[0].plain += !instruction->is_inner;
    if (engine->profile)
        shadow_tally(shadow, (Place){PLACE_COUNTER, profile_counter(engine->profile, engine->last)})
            ->plain++;
    PUSH(shadow->edges, edge_key(engine->last.from, engine->last.is_jump));
    return STOP_NONE;
}
