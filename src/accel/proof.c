#include "accel/proof.h"

#include "accel/explanation.h"
#include "core/flow.h"
#include "program/listing.h"

#include <assert.h>

enum { LONGEST_REPLAY = 100000, MOST_LISTED = 4 };

void proof_free(Proof *proof) {
    FOR_EACH (effect, proof->effects)
        value_clear(&effect->amount);
    free(proof->effects.items);
    free(proof->reason);
    free(proof->ways);
    value_clear(&proof->turn_steps);
    value_clear(&proof->since);
    *proof = (Proof){0};
}

Proof proof_of_loop(const State *state, const Values *edges) {
    Proof proof = {.ways = NEW_ARRAY(uint8_t, state->program->code.count),
                   .since = value_copy(state->steps)};
    FOR_EACH (edge, *edges) {
        const Pc pc = edge_from(*edge);
        const Instruction *instruction = program_at(state->program, pc);
        proof.ways[pc] |= edge_is_jump(*edge) ? CAN_JUMP : CAN_GO_ON;
        // A branch to the next instruction gets no guard.
        if (instruction_is(instruction, JUMPS) && !instruction->is_indirect &&
            instruction->target == instruction->next)
            proof.ways[pc] = CAN_JUMP | CAN_GO_ON;
    }
    return proof;
}

static void add_repetition(Proof *proof, const Program *program, Buffer *text) {
    proof->line = explanation_add_loop(program, proof->ways, text);
    buffer_add(text, " repeats forever");
    explanation_add_turn(program, proof, text);
}

void proof_explain(Proof *proof, const State *state) {
    assert(proof->ways && !proof->reason);
    Buffer text = {0};
    add_repetition(proof, state->program, &text);
    explanation_add_exits(state->program, proof->ways, &text);
    proof->reason = buffer_take(&text);
}

// The gain on turn t is the sum of terms[k + 1] * C(t, k). So it has the sign of the first of these
// terms if no other opposes it, and it is always the same if the others are zero.
static Effect find_effect(Leap *leap, const Change *change) {
    mpz_t term;
    mpz_init(term);
    Effect effect = {change->place.index};
    for (unsigned k = 1; k <= change->gain.degree; k++) {
        leap_evaluate(leap, change->gain.terms[k], term);
        if (k == 1) {
            effect.sign = mpz_sgn(term);
            effect.amount = value_from_mpz(term);
        } else if (mpz_sgn(term)) {
            if (mpz_sgn(term) != effect.sign)
                effect.sign = 0;
            value_clear(&effect.amount);
        }
    }
    mpz_clear(term);
    return effect;
}

// A curve b * (GROWTH - 1) moves the way of its first turn.
static int find_curved_sign(Leap *leap, const Poly *curve) {
    if (poly_degree(curve, GROWTH) != 1 || poly_mentions(curve, TURNS))
        return 0;
    leap_evaluate_curve(leap, curve, 1, leap->scratch);
    return mpz_sgn(leap->scratch);
}

Proof proof_by_rule(Leap *leap, const State *state) {
    assert(leap->is_endless && !leap->fails_conditions && leap->rule->head == state->pc);
    Proof proof = proof_of_loop(state, &leap->rule->edges);
    proof.repeats_state = true;
    FOR_EACH (change, leap->rule->changes) {
        Effect effect = find_effect(leap, change);
        if (change->curve)
            effect.sign = find_curved_sign(leap, change->curve);
        proof.repeats_state &= change->place.kind != PLACE_SLOT;
        if (change->place.kind == PLACE_STEPS)
            proof.turn_steps = effect.amount;
        else if (change->place.kind == PLACE_SLOT && effect.sign)
            PUSH(proof.effects, effect);
        else
            value_clear(&effect.amount);
    }
    proof_explain(&proof, state);
    return proof;
}

// Goes round a cycle once more, on a copy of the state, to see which ways it takes.
static void mark_cycle(const State *state, long steps, uint8_t *ways) {
    Engine replay = {.state = state_copy(state), .memory_limit = SIZE_MAX};
    while (steps > 0) {
        const Stop stop = engine_step_part(&replay);
        if (stop != STOP_NONE)
            break;
        ways[replay.last.from] |= replay.last.is_jump ? CAN_JUMP : CAN_GO_ON;
        if (!state_is_inside_step(&replay.state))
            steps--;
    }
    assert(!steps && replay.state.pc == state->pc);
    engine_free(&replay);
}

// A long cycle is not gone through again, so then nothing is said of its path.
Proof proof_by_repetition(const State *state, Value earlier) {
    assert(value_compare(earlier, state->steps) < 0);
    Proof proof = proof_of_loop(state, &(Values){0});
    proof.repeats_state = true;
    value_subtract(&proof.turn_steps, state->steps, earlier);
    if (value_is_below(proof.turn_steps, LONGEST_REPLAY)) {
        mark_cycle(state, value_small(proof.turn_steps), proof.ways);
        proof_explain(&proof, state);
        return proof;
    }
    Buffer text = {0};
    proof.ways[state->pc] = CAN_RUN; // only so that the words name this place
    add_repetition(&proof, state->program, &text);
    proof.reason = buffer_take(&text);
    free(proof.ways);
    proof.ways = NULL;
    return proof;
}

Proof proof_by_invariant(const State *state, const uint8_t *ways, const char *method) {
    const Program *program = state->program;
    Proof proof = {.ways = memory_copy(ways, program->code.count, 1),
                   .since = value_copy(state->steps)};
    Buffer text = {0};
    proof.line = explanation_add_loop(program, ways, &text);
    buffer_add(&text, " can never be left");
    explanation_add_exits(program, ways, &text);
    if (*method)
        buffer_format(&text, "; %s", method);
    proof.reason = buffer_take(&text);
    return proof;
}

// The flow analysis is the whole proof. The registers that move one way are listed as its grounds.
Proof proof_by_flow(const State *state) {
    const Program *program = state->program;
    Flow flow = flow_from_state(state);
    Proof proof = {0};
    Buffer method = {0};
    size_t listed = 0;
    for (Slot slot = 0; slot < program->slots.count && listed < MOST_LISTED; slot++) {
        const bool moves_one_way = flow.moves[slot] == CAN_RISE || flow.moves[slot] == CAN_FALL;
        if (!moves_one_way || program->slots.items[slot].kind == SLOT_TEMPORARY)
            continue;
        if (listed)
            buffer_add(&method, ", ");
        listed++;
        program_add_operand(program, slot, &method);
        buffer_add(&method, flow.moves[slot] == CAN_RISE ? " only grows" : " only falls");
    }
    if (!flow.can_halt && !flow.can_fault && !flow.can_print)
        proof = proof_by_invariant(state, flow.ways, buffer_text(&method));
    buffer_free(&method);
    flow_free(&flow);
    return proof;
}
