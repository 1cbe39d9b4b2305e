#include "accel/proof.h"

#include "accel/explanation.h"
#include "core/flow.h"
#include "program/listing.h"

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
        const Pc pc = (Pc)(value_small(*edge) / 2);
        const Instruction *instruction = program_at(state->program, pc);
        proof.ways[pc] |= value_small(*edge) % 2 ? CAN_JUMP : CAN_GO_ON;
        // A branch to the next instruction gets no guard.
        if (instruction_is(instruction, JUMPS) && !instruction->is_indirect &&
            instruction->target == instruction->next)
            proof.ways[pc] = CAN_JUMP | CAN_GO_ON;
    }
    return proof;
}

void proof_explain(Proof *proof, const State *state) {
    Buffer text = {0};
    proof->line = explanation_add_loop(state->program, proof->ways, &text);
    buffer_add(&text, " repeats forever");
    explanation_add_turn(state->program, proof, &text);
    explanation_add_exits(state->program, proof->ways, &text);
    proof->reason = buffer_take(&text);
}

// The gain on turn t is the sum of terms[k + 1] * C(t, k).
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
            effect.sign = mpz_sgn(term) == effect.sign ? effect.sign : 0;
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

// A long cycle is not gone through again, so then nothing is said of its path.
Proof proof_by_repetition(const State *state, Value earlier) {
    Proof proof = proof_of_loop(state, &(Values){0});
    proof.repeats_state = true;
    value_subtract(&proof.turn_steps, state->steps, earlier);
    if (!value_is_below(proof.turn_steps, LONGEST_REPLAY)) {
        Buffer text = {0};
        proof.ways[state->pc] = CAN_RUN;
        proof.line = explanation_add_loop(state->program, proof.ways, &text);
        buffer_add(&text, " repeats forever");
        explanation_add_turn(state->program, &proof, &text);
        proof.reason = buffer_take(&text);
        free(proof.ways);
        proof.ways = NULL;
        return proof;
    }
    Engine replay = {.state = state_copy(state), .memory_limit = SIZE_MAX};
    for (long steps = value_small(proof.turn_steps);
         steps > 0 && engine_step_part(&replay) == STOP_NONE;
         steps -= !state_is_inside_step(&replay.state))
        proof.ways[replay.last.from] |= replay.last.is_jump ? CAN_JUMP : CAN_GO_ON;
    engine_free(&replay);
    proof_explain(&proof, state);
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
    buffer_format(&text, "%s%s", *method ? "; " : "", method);
    proof.reason = buffer_take(&text);
    return proof;
}

Proof proof_by_flow(const State *state) {
    const Program *program = state->program;
    Flow flow = flow_from_state(state);
    Proof proof = {0};
    Buffer method = {0};
    size_t listed = 0;
    for (Slot slot = 0; slot < program->slots.count && listed < MOST_LISTED; slot++) {
        if ((flow.moves[slot] != CAN_RISE && flow.moves[slot] != CAN_FALL) ||
            program->slots.items[slot].kind == SLOT_TEMPORARY)
            continue;
        buffer_add(&method, listed++ ? ", " : "");
        program_add_operand(program, slot, &method);
        buffer_add(&method, flow.moves[slot] == CAN_RISE ? " only grows" : " only falls");
    }
    if (!flow.can_halt && !flow.can_fault && !flow.can_print)
        proof = proof_by_invariant(state, flow.ways, buffer_text(&method));
    buffer_free(&method);
    flow_free(&flow);
    return proof;
}
