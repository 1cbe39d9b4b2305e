#include "accel/proof.h"

#include "core/flow.h"
#include "core/listing.h"
#include "text/unicode.h"

enum { MOST_LISTED = 4, LONGEST_REPLAY = 100000 };

// `ways` holds CAN_GO_ON and CAN_JUMP for each instruction of the loop.
typedef struct {
    const State *state;
    uint8_t *ways;
    size_t edges;
    Buffer text;
    uint32_t line;
} Explanation;

static Explanation explanation_of(const Engine *engine, const Values *edges) {
    Explanation explanation = {.state = &engine->state,
                               .edges = edges->count,
                               .ways = NEW_ARRAY(uint8_t, engine->state.program->code.count)};
    FOR_EACH (edge, *edges)
        explanation.ways[value_small(*edge) / 2] |= value_small(*edge) % 2 ? CAN_JUMP : CAN_GO_ON;
    return explanation;
}

static void add_lines(Explanation *explanation) {
    const Program *program = explanation->state->program;
    VECTOR(Pc) positions = {0};
    for (Pc pc = 0; pc < program->code.count; pc++) {
        const uint32_t line = program_at(program, pc)->line;
        if (explanation->ways[pc] && line) {
            PUSH(positions, pc);
            explanation->line = explanation->line ? MIN(explanation->line, line) : line;
        }
    }
    buffer_add(&explanation->text, positions.count ? "the loop " : "the loop");
    program_add_place(program, positions.items, positions.count, &explanation->text);
    free(positions.items);
}

static bool is_shown(const Program *program, Slot slot) {
    return program->slots.items[slot].kind != SLOT_TEMPORARY;
}

static void add_exit(Explanation *explanation, Pc pc) {
    const Program *program = explanation->state->program;
    const Instruction *instruction = program_at(program, pc);
    const bool jumps = explanation->ways[pc] & CAN_JUMP;
    Buffer *text = &explanation->text;
    Buffer source = {0};
    program_add_text(program, pc, &source);
    buffer_add(text, jumps ? "; the test " : "; the exit ");
    program_add_place(program, &pc, 1, text);
    buffer_trim(text);
    buffer_add(text, ", '");
    text_add_clipped(text, buffer_text(&source), 40);
    buffer_free(&source);
    if (program_head(program, pc) != pc || instruction->jumps_if_false ||
        !is_shown(program, instruction->a) || !is_shown(program, instruction->b)) {
        buffer_add(text, "', always goes the same way");
        return;
    }
    buffer_add(text, jumps ? "', always jumps, so the way out after it can never be taken: there "
                           : "', can never be taken, because there ");
    program_add_operand(program, instruction->a, text);
    buffer_add(text, jumps ? " is always " : " is never ");
    if (instruction->op == OP_DECJZ) {
        buffer_add(text, "0");
        return;
    }
    buffer_add(text, instruction->op == OP_JEQ ? "equal to " : "less than ");
    program_add_operand(program, instruction->b, text);
}

// A branch that goes one way only, whose other way leaves the loop, and that is not just a goto.
static bool is_exit(const Explanation *explanation, Pc pc) {
    const Program *program = explanation->state->program;
    const Instruction *instruction = program_at(program, pc);
    const unsigned ways = explanation->ways[pc] & (CAN_GO_ON | CAN_JUMP);
    if (!instruction_is(instruction, JUMPS) || (ways != CAN_GO_ON && ways != CAN_JUMP) ||
        program_always_jumps(program, instruction) || program_never_jumps(program, instruction))
        return false;
    if (ways == CAN_GO_ON)
        return instruction->is_indirect || !explanation->ways[instruction->target];
    const bool is_goto =
        instruction->op == OP_DECJZ && value_sign(program_slot_number(program, instruction->a)) < 0;
    return !is_goto && !explanation->ways[instruction->next];
}

static Proof conclude(Explanation *explanation) {
    size_t exits = 0;
    for (Pc pc = 0; pc < explanation->state->program->code.count && exits < MOST_LISTED; pc++) {
        if (is_exit(explanation, pc)) {
            add_exit(explanation, pc);
            exits++;
        }
    }
    if (!exits)
        buffer_add(&explanation->text, "; nothing leads out of it");
    free(explanation->ways);
    return (Proof){buffer_take(&explanation->text), explanation->line};
}

// What a turn does to one register.
typedef struct {
    Value number;
    char *words;
} Effect;

typedef VECTOR(Effect) Effects;

static int compare_effects(const void *a, const void *b) {
    return value_compare(((const Effect *)a)->number, ((const Effect *)b)->number);
}

// A turn may be several passes through the lines, so its length is given if that is fixed.
static void add_effects(Explanation *explanation, Effects *effects, const Series *steps) {
    Buffer *text = &explanation->text;
    add_lines(explanation);
    buffer_add(text, " repeats forever; each turn ");
    if (steps && steps->degree == 1 && poly_is_constant(steps->terms[1]) &&
        value_compare(poly_constant_term(steps->terms[1]), value_of((long)explanation->edges)) >
            0) {
        buffer_add(text, "of ");
        value_print_short(text, poly_constant_term(steps->terms[1]));
        buffer_add(text, " steps ");
    }
    if (effects->count)
        qsort(effects->items, effects->count, sizeof(Effect), compare_effects);
    else
        buffer_add(text, "leaves every register as it was");
    const size_t shown = MIN(effects->count, MOST_LISTED + 1);
    for (size_t i = 0; i < shown; i++) {
        buffer_add_separator(text, i, shown, "and");
        buffer_add(text, i == MOST_LISTED ? "changes other registers" : effects->items[i].words);
    }
    FOR_EACH (effect, *effects)
        free(effect->words);
    free(effects->items);
}

// "adds 2 to r1" for a steady gain, and "raises r1" for any other.
static Effect describe_effect(const Program *program, Slot slot, int sign, mpz_ptr steady_gain) {
    Buffer text = {0};
    if (steady_gain) {
        mpz_abs(steady_gain, steady_gain);
        buffer_add(&text, sign > 0 ? "adds " : "takes ");
        number_add_short(&text, steady_gain, 40);
        buffer_add(&text, sign > 0 ? " to " : " from ");
    } else {
        buffer_add(&text, sign > 0 ? "raises " : sign < 0 ? "lowers " : "changes ");
    }
    program_add_operand(program, slot, &text);
    return (Effect){program_slot_number(program, slot), buffer_take(&text)};
}

static void describe_change(Leap *leap, const Program *program, const Change *change,
                            Effects *effects) {
    mpz_t term;
    mpz_init(term);
    bool rises = false;
    bool falls = false;
    bool is_steady = true;
    for (unsigned k = change->gain.degree; k > 0; k--) {
        leap_evaluate(leap, change->gain.terms[k], term);
        rises |= mpz_sgn(term) > 0;
        falls |= mpz_sgn(term) < 0;
        is_steady &= k == 1 || !mpz_sgn(term);
    }
    if (rises || falls)
        PUSH(*effects,
             describe_effect(program, change->place.index, rises - falls, is_steady ? term : NULL));
    mpz_clear(term);
}

Proof proof_by_rule(Leap *leap, const Engine *engine) {
    Explanation explanation = explanation_of(engine, &leap->rule->edges);
    Effects effects = {0};
    FOR_EACH (change, leap->rule->changes)
        if (change->place.kind == PLACE_SLOT &&
            is_shown(engine->state.program, change->place.index))
            describe_change(leap, engine->state.program, change, &effects);
    add_effects(&explanation, &effects, &leap->rule->changes.items[0].gain);
    return conclude(&explanation);
}

Proof proof_by_growth(const Shadow *shadow, const Engine *engine) {
    Explanation explanation = explanation_of(engine, &shadow->edges);
    Effects effects = {0};
    FOR_EACH (tracked, shadow->tracked) {
        const int sign = value_compare(engine->state.slots[tracked->slot], tracked->start);
        if (sign && is_shown(engine->state.program, tracked->slot))
            PUSH(effects, describe_effect(engine->state.program, tracked->slot, sign, NULL));
    }
    add_effects(&explanation, &effects, NULL);
    return conclude(&explanation);
}

static void mark_cycle(Explanation *explanation, long steps) {
    Engine replay = {.state = state_copy(explanation->state), .memory_limit = SIZE_MAX};
    for (; steps > 0 && engine_step_part(&replay) == STOP_NONE;
         steps -= !state_is_inside_step(&replay.state))
        explanation->ways[replay.last.from] |= replay.last.is_jump ? CAN_JUMP : CAN_GO_ON;
    engine_free(&replay);
}

Proof proof_by_repetition(const Engine *engine, Value earlier) {
    const State *state = &engine->state;
    Explanation explanation = explanation_of(engine, &(Values){0});
    Value period = ZERO;
    value_subtract(&period, state->steps, earlier);
    const bool is_short = value_is_below(period, LONGEST_REPLAY);
    if (is_short)
        mark_cycle(&explanation, value_small(period));
    else
        explanation.ways[state->pc] = CAN_RUN;
    add_lines(&explanation);
    buffer_add(&explanation.text, " repeats forever; every ");
    value_print_short(&explanation.text, period);
    buffer_add(&explanation.text,
               " steps it is back at the same instruction with the same registers");
    value_clear(&period);
    if (is_short)
        return conclude(&explanation);
    free(explanation.ways);
    return (Proof){buffer_take(&explanation.text), explanation.line};
}

Proof proof_by_flow(const Engine *engine) {
    const Program *program = engine->state.program;
    Flow flow = flow_from_state(&engine->state);
    if (flow.can_halt || flow.can_fault || flow.can_print) {
        flow_free(&flow);
        return (Proof){0};
    }
    Explanation explanation = {.state = &engine->state,
                               .ways = memory_copy(flow.ways, program->code.count, 1)};
    add_lines(&explanation);
    buffer_add(&explanation.text, " can never be left");
    size_t listed = 0;
    for (Slot slot = 0; slot < program->slots.count && listed < MOST_LISTED; slot++) {
        if ((flow.moves[slot] != CAN_RISE && flow.moves[slot] != CAN_FALL) ||
            !is_shown(program, slot))
            continue;
        buffer_add(&explanation.text, listed++ ? ", " : "; ");
        program_add_operand(program, slot, &explanation.text);
        buffer_add(&explanation.text, flow.moves[slot] == CAN_RISE ? " only grows" : " only falls");
    }
    flow_free(&flow);
    return conclude(&explanation);
}
