#include "accel/shadow.h"

static void forget(Shadow *shadow) {
    algebra_reset(&shadow->algebra);
    FOR_EACH (tracked, shadow->tracked)
        value_clear(&tracked->start);
    map_free(&shadow->tally_positions);
    shadow->tracked.count = shadow->guards.count = shadow->tallies.count = shadow->edges.count = 0;
}

void shadow_begin(Shadow *shadow, Pc head) {
    forget(shadow);
    shadow->head = head;
    shadow->depth = 0;
    PUSH(shadow->tallies, (Tally){.leapt = poly_constant(&shadow->algebra, ZERO)});
}

void shadow_free(Shadow *shadow) {
    forget(shadow);
    algebra_free(&shadow->algebra);
    free(shadow->tracked.items);
    free(shadow->guards.items);
    free(shadow->tallies.items);
    free(shadow->edges.items);
}

// A register is tracked from before its first use, so it still has its starting value then.
static Tracked *track(Shadow *shadow, const State *state, Slot slot) {
    FOR_EACH (tracked, shadow->tracked)
        if (tracked->slot == slot)
            return tracked;
    if (shadow->tracked.count + 1 == TURNS) {
        shadow->algebra.has_failed = true;
        return &LAST(shadow->tracked);
    }
    const Poly *variable = poly_variable(&shadow->algebra, (Variable)(shadow->tracked.count + 1));
    PUSH(shadow->tracked, (Tracked){slot, value_copy(state->slots[slot]), variable});
    return &LAST(shadow->tracked);
}

static const Poly *read_slot(Shadow *shadow, const State *state, Slot slot) {
    return program_is_constant(state->program, slot)
               ? poly_constant(&shadow->algebra, state->slots[slot])
               : track(shadow, state, slot)->now;
}

static Tally *find_tally(Shadow *shadow, Place place) {
    if (place.kind == PLACE_STEPS)
        return &shadow->tallies.items[0];
    Value *position = map_enter(&shadow->tally_positions, value_of(place.index));
    if (value_is_zero(*position)) {
        *position = value_of((long)shadow->tallies.count);
        PUSH(shadow->tallies, (Tally){place, 0, poly_constant(&shadow->algebra, ZERO)});
    }
    return &shadow->tallies.items[value_small(*position)];
}

static void require(Shadow *shadow, const Poly *poly, Test test) {
    shadow->algebra.has_failed |= !guards_add(&shadow->guards, (Guard){poly, test});
}

static const Poly *times_sign(Shadow *shadow, const Poly *poly, int sign) {
    return sign < 0 ? poly_scale(&shadow->algebra, poly, value_of(-1), ONE) : poly;
}

// "Not equal" is kept as "less" or as "greater", whichever it is now.
static void require_sign(Shadow *shadow, const Poly *poly, int sign) {
    if (sign == 0)
        require(shadow, poly, IS_ZERO);
    else
        require(shadow, poly_offset(&shadow->algebra, times_sign(shadow, poly, sign), -1),
                IS_NATURAL);
}

static const Poly *less_value(Shadow *shadow, const Poly *poly, Value value) {
    return poly_subtract(&shadow->algebra, poly, poly_constant(&shadow->algebra, value));
}

static void pin(Shadow *shadow, const State *state, Slot slot) {
    require(shadow, less_value(shadow, read_slot(shadow, state, slot), state->slots[slot]),
            IS_ZERO);
}

// An AND with 2^k - 1 needs only the other operand's remainder to stay the same.
static void pin_bitwise(Shadow *shadow, const State *state, const Instruction *instruction) {
    const Value mask = state->slots[instruction->b];
    Value modulus = ZERO;
    Value remainder = ZERO;
    value_add(&modulus, mask, ONE);
    pin(shadow, state, instruction->b);
    if (instruction->op == OP_AND && value_sign(modulus) > 0 && mpz_popcount(VIEW(modulus)) == 1) {
        value_modulo(&remainder, state->slots[instruction->a], modulus);
        const Poly *rest = less_value(shadow, read_slot(shadow, state, instruction->a), remainder);
        require(shadow, poly_scale(&shadow->algebra, rest, ONE, modulus), IS_WHOLE);
    } else {
        pin(shadow, state, instruction->a);
    }
    value_clear(&modulus);
    value_clear(&remainder);
}

static void guard_branch(Shadow *shadow, const State *state, const Instruction *instruction) {
    const Poly *a = read_slot(shadow, state, instruction->a);
    if (instruction->op == OP_DECJZ) {
        require_sign(shadow, a, value_sign(state->slots[instruction->a]));
        return;
    }
    const Poly *gap = poly_subtract(&shadow->algebra, a, read_slot(shadow, state, instruction->b));
    const int order = value_compare(state->slots[instruction->a], state->slots[instruction->b]);
    if (instruction->op == OP_JEQ || order < 0)
        require_sign(shadow, gap, order);
    else
        require(shadow, gap, IS_NATURAL);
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
    require(shadow, wrapped, IS_NATURAL);
    require(shadow, poly_offset(algebra, times_sign(shadow, wrapped, -1), program->mask),
            IS_NATURAL);
    return wrapped;
}

// What the instruction will store; NULL if that is a constant which only the step itself tells.
static const Poly *predict(Shadow *shadow, const State *state, const Instruction *instruction) {
    Algebra *algebra = &shadow->algebra;
    const Program *program = state->program;
    const Poly *a = read_slot(shadow, state, instruction->a);
    const long x = program->mask ? value_small(state->slots[instruction->a]) : 0;
    const long y = program->mask ? value_small(state->slots[instruction->b]) : 0;
    switch ((Opcode)instruction->op) {
    case OP_SET:
        return a;
    case OP_ADD:
        return wrap(shadow, program, poly_add(algebra, a, read_slot(shadow, state, instruction->b)),
                    x + y);
    case OP_SUB:
    case OP_SUBNEG:
        return wrap(shadow, program,
                    poly_subtract(algebra, a, read_slot(shadow, state, instruction->b)), x - y);
    case OP_NOT:
        return poly_offset(algebra, times_sign(shadow, a, -1), program->mask ? program->mask : -1);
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
        return (Store){to, read_slot(shadow, state, from)};
    shadow->algebra.has_failed = true;
    return (Store){NOT_FOUND, NULL};
}

static Store before_step(Shadow *shadow, const Engine *engine, const Instruction *instruction) {
    const State *state = &engine->state;
    const Opcode op = instruction->op;
    if (op == OP_RANDOM || op == OP_PRINT_CHAR || op == OP_PRINT_NUMBER || op >= OP_HALT) {
        shadow->algebra.has_failed = true;
        return (Store){NOT_FOUND, NULL};
    }
    Slot slots[4];
    for (size_t i = instruction_slots(instruction, slots); i-- > 0;)
        if (!program_is_constant(state->program, slots[i]))
            track(shadow, state, slots[i])->is_used = true;
    if (needs_guard(engine, instruction))
        guard_branch(shadow, state, instruction);
    if (op == OP_MMOV)
        return predict_move(shadow, state, instruction);
    if (instruction_is(instruction, WRITES))
        return (Store){instruction->to, predict(shadow, state, instruction)};
    return (Store){NOT_FOUND, NULL};
}

// A breakpoint whose condition is false must stay so. A register without a slot cannot change.
static void guard_breakpoints(Shadow *shadow, const Engine *engine) {
    const State *state = &engine->state;
    FOR_EACH (trap, engine->traps) {
        const Slot slot = program_find_register(state->program, trap->number);
        if (trap_guards(trap, state->pc) && slot != NOT_FOUND)
            require_sign(shadow, less_value(shadow, read_slot(shadow, state, slot), trap->bound),
                         value_compare(state->slots[slot], trap->bound));
    }
}

static void store(Shadow *shadow, const Engine *engine, Store stored) {
    const State *state = &engine->state;
    Tracked *tracked = track(shadow, state, stored.slot);
    const Poly *poly =
        stored.poly ? stored.poly : poly_constant(&shadow->algebra, state->slots[stored.slot]);
    if (traps_on_change(&engine->traps, program_slot_number(state->program, stored.slot)))
        require(shadow, poly_subtract(&shadow->algebra, poly, tracked->now), IS_ZERO);
    tracked->now = poly;
}

Stop shadow_step(Shadow *shadow, Engine *engine) {
    const State *state = &engine->state;
    const Instruction *instruction = program_at(state->program, state->pc);
    const Store stored = before_step(shadow, engine, instruction);
    if (stored.slot != NOT_FOUND)
        track(shadow, state, stored.slot);
    const Poly *same_target =
        instruction->is_indirect ? less_value(shadow, read_slot(shadow, state, instruction->target),
                                              state->slots[instruction->target])
                                 : NULL;
    const Stop stop = engine_step(engine);
    shadow->algebra.has_failed |= stop != STOP_NONE;
    if (shadow->algebra.has_failed)
        return stop;
    if (same_target && engine->last.is_jump)
        require(shadow, same_target, IS_ZERO);
    if (stored.slot != NOT_FOUND)
        store(shadow, engine, stored);
    guard_breakpoints(shadow, engine);
    shadow->tallies.items[0].plain++;
    if (engine->profile)
        find_tally(shadow, (Place){PLACE_COUNTER, profile_counter(engine->profile, engine->last)})
            ->plain++;
    PUSH(shadow->edges, edge_key(engine->last.from, engine->last.is_jump));
    return STOP_NONE;
}

static Series substitute_series(Shadow *shadow, const Series *series, const Images *images) {
    Series result = {.degree = series->degree};
    for (unsigned k = 0; k <= series->degree; k++)
        result.terms[k] = poly_substitute(&shadow->algebra, series->terms[k], images);
    return result;
}

// A linear bound a - s * t allows (a - r) / s + 1 turns, as long as s and the remainder r stay as
// they are. Any other count is pinned. The count need not be the greatest possible: the guards of
// the steps that follow see to it that the loop is left.
static const Poly *count_turns(Shadow *shadow, Leap *leap, const Images *images) {
    Algebra *algebra = &shadow->algebra;
    Value number = value_from_mpz(leap->turns);
    const Poly *turns = NULL;
    if (leap->bound->degree == 1) {
        const Series bound = substitute_series(shadow, leap->bound, images);
        mpz_t scratch;
        mpz_init(scratch);
        leap_remainder(leap, scratch);
        value_set_mpz(&number, scratch);
        const Poly *distance = less_value(shadow, bound.terms[0], number);
        leap_evaluate(leap, leap->bound->terms[1], scratch);
        value_set_mpz(&number, scratch);
        require(shadow, less_value(shadow, bound.terms[1], number), IS_ZERO);
        value_subtract(&number, ZERO, number);
        turns = poly_offset(algebra, poly_scale(algebra, distance, ONE, number), 1);
        require(shadow, turns, IS_WHOLE);
        mpz_clear(scratch);
    } else {
        turns = poly_constant(algebra, number);
    }
    value_clear(&number);
    return turns;
}

// Demands that sign * (the bound's difference of some order) is not negative from turn 0 to `last`.
// That follows from its two ends if it is monotonic, which is the same demand one order up.
static void require_throughout(Shadow *shadow, Leap *leap, const Series *original,
                               const Images *images, const Poly *last) {
    Series rest = substitute_series(shadow, original, images);
    mpz_t slope;
    mpz_init(slope);
    for (int sign = 1;;) {
        require(shadow, times_sign(shadow, rest.terms[0], sign), IS_NATURAL);
        require(shadow, times_sign(shadow, series_at(&shadow->algebra, &rest, last), sign),
                IS_NATURAL);
        if (rest.degree-- <= 1)
            break;
        for (unsigned k = 0; k <= rest.degree; k++)
            rest.terms[k] = rest.terms[k + 1];
        mpz_set_ui(slope, 0);
        for (unsigned k = original->degree - rest.degree; k <= original->degree && !mpz_sgn(slope);
             k++)
            leap_evaluate(leap, original->terms[k], slope);
        sign = mpz_sgn(slope);
    }
    mpz_clear(slope);
}

void shadow_leap(Shadow *shadow, Leap *leap, const Engine *engine) {
    Algebra *algebra = &shadow->algebra;
    const Rule *rule = leap->rule;
    Images images = {0};
    for (size_t i = 0; i < rule->slots.count; i++)
        images.of[i + 1] = read_slot(shadow, &engine->state, rule->slots.items[i]);
    FOR_EACH (slot, rule->touched)
        track(shadow, &engine->state, *slot)->is_used = true;
    FOR_EACH (condition, rule->conditions)
        require(shadow, poly_substitute(algebra, condition->poly, &images), condition->test);
    const Poly *turns = count_turns(shadow, leap, &images);
    const Poly *last = poly_offset(algebra, turns, -1);
    require(shadow, last, IS_NATURAL);
    FOR_EACH (bound, rule->bounds)
        require_throughout(shadow, leap, bound, &images, last);
    FOR_EACH (change, rule->changes) {
        const Series gain = substitute_series(shadow, &change->gain, &images);
        const Poly **place = change->place.kind == PLACE_SLOT
                                 ? &track(shadow, &engine->state, change->place.index)->now
                                 : &find_tally(shadow, change->place)->leapt;
        *place = poly_add(algebra, *place, series_at(algebra, &gain, turns));
    }
    FOR_EACH (edge, rule->edges)
        PUSH(shadow->edges, *edge);
    shadow->depth = MAX(shadow->depth, rule->depth);
}
