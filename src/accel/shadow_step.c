// What one instruction does to a shadow.
//
// The engine makes the real step. Before that, while the operands are as they were, the shadow adds
// the guards that keep the instruction going the same way, and predicts what it will store.
#include "accel/shadow.h"

#include <assert.h>

// Demands that a register keeps its present value.
static void pin(Shadow *shadow, const State *state, Slot slot) {
    const Poly *poly = shadow_read(shadow, state, slot);
    shadow_require(shadow, shadow_less(shadow, poly, state->slots[slot]), IS_ZERO);
}

// Demands that a register keeps its present remainder.
static void keep_remainder(Shadow *shadow, const State *state, Slot slot, Value modulus) {
    Value remainder = ZERO;
    value_modulo(&remainder, state->slots[slot], modulus);
    const Poly *rest = shadow_less(shadow, shadow_read(shadow, state, slot), remainder);
    const Poly *quotient = poly_scale(&shadow->algebra, rest, ONE, modulus);
    shadow_require(shadow, quotient, IS_WHOLE);
    value_clear(&remainder);
}

// An AND with 2^k - 1 needs only the other operand's remainder to stay the same.
static void pin_bitwise(Shadow *shadow, const State *state, const Instruction *instruction) {
    assert(instruction->op == OP_AND || instruction->op == OP_OR || instruction->op == OP_XOR);
    Value modulus = ZERO;
    value_add(&modulus, state->slots[instruction->b], ONE);
    pin(shadow, state, instruction->b);
    if (instruction->op == OP_AND && value_sign(modulus) > 0 && mpz_popcount(VIEW(modulus)) == 1)
        keep_remainder(shadow, state, instruction->a, modulus);
    else
        pin(shadow, state, instruction->a);
    value_clear(&modulus);
}

// As for `predict`, NULL stands for a result that the guards have pinned. A division by 0 faults.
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
    if (instruction->op == OP_DIV)
        return quotient;
    const bool is_remainder_pinned = !shadow->keeps_quotients && !shadow->parameters;
    return is_remainder_pinned ? NULL : remainder;
}

// Demands that the test comes out as it does now. A test for equality keeps the order of its
// operands. One for "less" keeps a < b or a >= b.
static void guard_branch(Shadow *shadow, const State *state, const Instruction *instruction) {
    const Poly *a = shadow_read(shadow, state, instruction->a);
    if (instruction->op == OP_DECJZ) {
        shadow_require_sign(shadow, a, value_sign(state->slots[instruction->a]));
        return;
    }
    const Poly *b = shadow_read(shadow, state, instruction->b);
    const Poly *gap = poly_subtract(&shadow->algebra, a, b);
    const int order = value_compare(state->slots[instruction->a], state->slots[instruction->b]);
    if (instruction->op == OP_JEQ || order < 0)
        shadow_require_sign(shadow, gap, order);
    else
        shadow_require(shadow, gap, IS_NATURAL);
}

// Whether the rest of the run can depend on which way the instruction goes. If both ways lead to
// the same place, only a decrement or the profile can tell them apart.
static bool needs_guard(const Engine *engine, const Instruction *instruction) {
    if (!instruction_is(instruction, JUMPS) || instruction->op == OP_JUMP)
        return false;
    const bool can_part = instruction->is_indirect || instruction->target != instruction->next;
    return can_part || instruction->op == OP_DECJZ || engine->profile;
}

// With wrapping cells, a result keeps the carry that it has in this turn. `plain` is its value
// before wrapping. With 8 bits, x + 10 at x = 250 becomes x - 246, and must lie from 0 to 255.
static const Poly *wrap(Shadow *shadow, const Program *program, const Poly *result, long plain) {
    if (!program->mask)
        return result;
    Algebra *algebra = &shadow->algebra;
    const Poly *wrapped = poly_offset(algebra, result, (plain & program->mask) - plain);
    shadow_require(shadow, wrapped, IS_NATURAL);
    const Poly *room = poly_offset(algebra, shadow_times_sign(shadow, wrapped, -1), program->mask);
    shadow_require(shadow, room, IS_NATURAL);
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

// Only moves between registers that the program names are followed, and their addresses are pinned.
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

static Obstacle obstacle_of(Opcode op) {
    if (op >= OP_HALT)
        return OBSTACLE_PATH;
    return op == OP_RANDOM ? OBSTACLE_RANDOM : OBSTACLE_PRINTS;
}

// Adds the instruction's guards, and says what it will store. A turn cannot print or end the run,
// since a leap does neither. A whole run, which has parameters, may do both.
static Store before_step(Shadow *shadow, const Engine *engine, const Instruction *instruction) {
    const State *state = &engine->state;
    const Opcode op = instruction->op;
    const bool ends_turns = op == OP_PRINT_CHAR || op == OP_PRINT_NUMBER || op >= OP_HALT;
    if (op == OP_PRINT_CHAR) // since a wrong character is a fault
        pin(shadow, state, instruction->a);
    if (op == OP_RANDOM || (ends_turns && !shadow->parameters)) {
        shadow->obstacle = obstacle_of(op);
        shadow->algebra.has_failed = true;
        return (Store){NOT_FOUND, NULL};
    }
    Slot slots[4];
    for (size_t i = instruction_slots(instruction, slots); i > 0; i--)
        if (!program_is_constant(state->program, slots[i - 1]))
            shadow_track(shadow, state, slots[i - 1])->is_used = true;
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
    if (slot == NOT_FOUND)
        return poly_constant(&shadow->algebra, state_get(state, number));
    return shadow_read(shadow, state, slot);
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
        const Poly *tested = read_numbered(shadow, state, trap->number);
        const int order = value_compare(state_get(state, trap->number), trap_bound(trap, state));
        shadow_require_sign(shadow, poly_subtract(&shadow->algebra, tested, bound), order);
    }
}

// Comes after the real step. A register that is watched must not change, or a leap would pass over
// a place where the run has to stop.
static void store(Shadow *shadow, const Engine *engine, Store stored) {
    assert(!program_is_constant(engine->state.program, stored.slot));
    const State *state = &engine->state;
    Tracked *tracked = shadow_track(shadow, state, stored.slot);
    const Poly *poly =
        stored.poly ? stored.poly : poly_constant(&shadow->algebra, state->slots[stored.slot]);
    if (traps_on_change(&engine->traps, program_slot_number(state->program, stored.slot)))
        shadow_require(shadow, poly_subtract(&shadow->algebra, poly, tracked->now), IS_ZERO);
    tracked->now = poly;
}

// Adds the instruction that the engine has just executed to the counters and to the path.
static void count_step(Shadow *shadow, const Engine *engine, const Instruction *instruction) {
    if (!instruction->is_inner)
        shadow->counters.items[0].plain++;
    if (engine->profile) {
        const Place counter = {PLACE_COUNTER, profile_counter(engine->profile, engine->last)};
        shadow_counter(shadow, counter)->plain++;
    }
    PUSH(shadow->edges, edge_key(engine->last.from, engine->last.is_jump));
}

// For a computed jump: what is 0 if it leads to the same address as now. Otherwise NULL.
static const Poly *target_change(Shadow *shadow, const State *state,
                                 const Instruction *instruction) {
    if (!instruction->is_indirect)
        return NULL;
    const Poly *target = shadow_read(shadow, state, instruction->target);
    return shadow_less(shadow, target, state->slots[instruction->target]);
}

Stop shadow_step_part(Shadow *shadow, Engine *engine) {
    const State *state = &engine->state;
    const Instruction *instruction = program_at(state->program, state->pc);
    const Store stored = before_step(shadow, engine, instruction);
    if (stored.slot != NOT_FOUND)
        shadow_track(shadow, state, stored.slot); // while it has its old value
    const Poly *same_target = target_change(shadow, state, instruction);

    const Stop stop = engine_step_part(engine);

    // For a whole run, a fault is an outcome like any other.
    const bool is_outcome = stop == STOP_FAULT && shadow->parameters;
    shadow->algebra.has_failed |= stop != STOP_NONE && !is_outcome;
    if (same_target && (engine->last.is_jump || stop != STOP_NONE))
        shadow_require(shadow, same_target, IS_ZERO);
    if (shadow->algebra.has_failed || stop != STOP_NONE)
        return stop;
    if (stored.slot != NOT_FOUND)
        store(shadow, engine, stored);
    if (!state_is_inside_step(state))
        guard_breakpoints(shadow, engine);
    count_step(shadow, engine, instruction);
    return STOP_NONE;
}
