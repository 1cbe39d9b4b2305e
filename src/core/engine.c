#include "core/engine.h"

#include "text/unicode.h"

enum { MULTIPLYING_EFFORT = 16 };

void engine_init(Engine *engine, const Program *program) {
    *engine = (Engine){.memory_limit = DEFAULT_MEMORY_LIMIT};
    state_init(&engine->state, program);
}

void engine_free(Engine *engine) {
    state_free(&engine->state);
    buffer_free(&engine->output);
    FOR_EACH (trap, engine->traps)
        trap_free(trap);
    free(engine->traps.items);
    profile_free(engine->profile);
    value_clear(&engine->scratch);
    buffer_free(&engine->text);
}

size_t engine_room(const Engine *engine) {
    const size_t used = engine->state.bytes + engine->output.length;
    return engine->memory_limit - MIN(used, engine->memory_limit);
}

// SplitMix64, whose whole state is one counter. Draws that pass `most` are thrown away.
static void draw_random(uint64_t *generator, Value most, Value *result) {
    const size_t bits = mpz_sizeinbase(VIEW(most), 2);
    const size_t count = (bits + 63) / 64;
    uint64_t *words = NEW_ARRAY(uint64_t, count);
    mpz_t number;
    mpz_init(number);
    do {
        for (size_t i = 0; i < count; i++)
            words[i] = hash_word(*generator += 0x9e3779b97f4a7c15U);
        mpz_import(number, count, 1, sizeof *words, 0, 0, words);
        mpz_fdiv_r_2exp(number, number, bits);
    } while (mpz_cmp(number, VIEW(most)) > 0);
    value_set_mpz(result, number);
    mpz_clear(number);
    free(words);
}

static void compute(State *state, const Instruction *instruction, Value *result) {
    const Value a = state->slots[instruction->a];
    const Value b = state->slots[instruction->b];
    switch ((Opcode)instruction->op) {
    case OP_ADD:
        value_add(result, a, b);
        break;
    case OP_SUB:
    case OP_SUBNEG:
        value_subtract(result, a, b);
        break;
    case OP_DECJZ:
        value_subtract(result, a, value_is_zero(a) ? ZERO : ONE);
        break;
    case OP_MUL:
        value_multiply(result, a, b);
        break;
    case OP_DIV:
        value_divide(result, a, b);
        break;
    case OP_MOD:
        value_modulo(result, a, b);
        break;
    case OP_AND:
        value_apply(result, mpz_and, a, b);
        break;
    case OP_OR:
        value_apply(result, mpz_ior, a, b);
        break;
    case OP_XOR:
        value_apply(result, mpz_xor, a, b);
        break;
    case OP_NOT:
        value_subtract(result, value_of(-1), a);
        break;
    case OP_RANDOM:
        draw_random(&state->random, a, result);
        break;
    default:
        value_set(result, a);
    }
    if (state->program->mask)
        *result = value_of(value_small(*result) & state->program->mask);
}

static bool jumps(const State *state, const Instruction *instruction) {
    const Value *slots = state->slots;
    switch ((Opcode)instruction->op) {
    case OP_JUMP:
        return true;
    case OP_JEQ:
        return value_equal(slots[instruction->a], slots[instruction->b]);
    case OP_JLT:
    case OP_SUBNEG:
        return value_compare(slots[instruction->a], slots[instruction->b]) < 0;
    case OP_DECJZ:
        return value_is_zero(slots[instruction->a]);
    default:
        return false;
    }
}

static Edge choose_edge(const State *state, const Instruction *instruction) {
    if (!jumps(state, instruction))
        return (Edge){state->pc,
                      instruction->op == OP_HALT ? state->program->count : instruction->next,
                      false};
    if (instruction->is_indirect)
        return (Edge){state->pc, program_follow(state->program, state->slots[instruction->target]),
                      true};
    return (Edge){state->pc, instruction->target, true};
}

static Stop assign(Engine *engine, const Instruction *instruction) {
    State *state = &engine->state;
    Value *to = &state->slots[instruction->to];
    const size_t before = value_bytes(*to);
    const size_t a_bytes = value_bytes(state->slots[instruction->a]);
    const size_t b_bytes =
        instruction_is(instruction, READS_B) ? value_bytes(state->slots[instruction->b]) : 0;
    const bool multiplies = instruction->op == OP_MUL;
    const size_t largest = multiplies ? a_bytes + b_bytes : MAX(a_bytes, b_bytes);
    // Other inner instructions may come after the step has changed a register, and must not fail.
    if (largest && largest + sizeof(mp_limb_t) > before + engine_room(engine) &&
        (multiplies || !instruction->is_inner))
        return STOP_MEMORY_LIMIT;
    if (instruction_divides(instruction) && value_is_zero(state->slots[instruction->b]))
        return STOP_FAULT;
    const Trap *watch =
        engine->traps.count
            ? traps_on_change(&engine->traps, program_slot_number(state->program, instruction->to))
            : NULL;
    if (watch)
        value_set(&engine->scratch, *to);
    compute(state, instruction, to);
    if (watch && !value_equal(engine->scratch, *to))
        engine->hit = watch;
    state->bytes += value_bytes(*to) - before;
    engine->effort += multiplies ? MULTIPLYING_EFFORT * largest : largest;
    return STOP_NONE;
}

static Stop move_indirectly(Engine *engine, const Instruction *instruction) {
    State *state = &engine->state;
    const Value address = state->slots[instruction->a];
    const Value value = state_get(state, state->slots[instruction->b]);
    if (value_equal(value, state_get(state, address)))
        return STOP_NONE;
    const Trap *watch = traps_on_change(&engine->traps, address);
    engine->effort += value_bytes(value) + value_bytes(address);
    if (!state_store(state, address, value, engine_room(engine)))
        return STOP_MEMORY_LIMIT;
    engine->hit = watch;
    return STOP_NONE;
}

Stop engine_print(Engine *engine, const Buffer *text) {
    State *state = &engine->state;
    engine->effort += 256 * text->length;
    if (state->printed >= engine->written) {
        if (!engine->writer.write && text->length > engine_room(engine))
            return STOP_MEMORY_LIMIT;
        if (!engine->writer.write)
            buffer_add_bytes(&engine->output, text->data, text->length);
        else if (!engine->writer.write(engine->writer.context, text->data, text->length))
            return STOP_WRITE_FAILED;
        engine->written = state->printed + text->length;
    }
    state->printed += text->length;
    return STOP_NONE;
}

static Stop print(Engine *engine, const Instruction *instruction) {
    State *state = &engine->state;
    const Value value = state->slots[instruction->a];
    Buffer *text = &engine->text;
    buffer_truncate(text, 0);
    if (instruction->op == OP_PRINT_NUMBER)
        value_print(text, value);
    else if (value_is_code_point(value))
        utf8_add(text, (Rune)value_small(value));
    else
        return STOP_FAULT;
    return engine_print(engine, text);
}

static Stop take_effect(Engine *engine, const Instruction *instruction) {
    if (instruction_is(instruction, WRITES))
        return assign(engine, instruction);
    if (instruction->op == OP_MMOV)
        return move_indirectly(engine, instruction);
    if (instruction->op == OP_PRINT_CHAR || instruction->op == OP_PRINT_NUMBER)
        return print(engine, instruction);
    return STOP_NONE;
}

static void finish_step(Engine *engine, const Instruction *instruction, Edge edge) {
    State *state = &engine->state;
    Slot slots[4];
    for (size_t i = instruction_slots(instruction, slots); i-- > 0;)
        state->touched[slots[i]] = true;
    if (engine->profile) {
        const uint32_t counter = profile_counter(engine->profile, edge);
        Value *count = &engine->profile->counts.items[counter];
        value_add(count, *count, ONE);
    }
    state_count_steps(state, !instruction->is_inner);
    state->from = edge.from;
    state->pc = edge.to;
    engine->last = edge;
}

// Up to here the step has changed only what no one can see, so it is enough to go back to its head.
static Stop fail(Engine *engine, Stop stop) {
    State *state = &engine->state;
    engine->failed = state->pc;
    if (!state_is_inside_step(state))
        return stop;
    state->pc = program_head(state->program, state->pc);
    state_count_steps(state, -1);
    if (engine->profile) {
        Value *count = &engine->profile->counts.items[2 * (size_t)state->pc];
        count += value_is_zero(*count);
        value_subtract(count, *count, ONE);
    }
    return stop;
}

static Stop execute(Engine *engine) {
    State *state = &engine->state;
    const Instruction *instruction = program_at(state->program, state->pc);
    if (instruction->op >= OP_END)
        return instruction->op == OP_END ? STOP_HALTED : fail(engine, STOP_FAULT);
    const Edge edge = choose_edge(state, instruction);
    if (program_at(state->program, edge.to)->op == OP_NOWHERE)
        return fail(engine, STOP_FAULT);
    const Stop stop = take_effect(engine, instruction);
    if (stop != STOP_NONE)
        return fail(engine, stop);
    finish_step(engine, instruction, edge);
    return STOP_NONE;
}

Stop engine_step_part(Engine *engine) {
    engine->hit = NULL;
    Stop stop = execute(engine);
    if (!engine->traps.count)
        return stop;
    while (stop == STOP_NONE && engine->hit && state_is_inside_step(&engine->state))
        stop = execute(engine);
    if (stop == STOP_NONE && !engine->hit)
        engine->hit = traps_on_arrival(&engine->traps, &engine->state);
    return stop == STOP_NONE && engine->hit ? STOP_TRAP : stop;
}

Stop engine_step(Engine *engine) {
    Stop stop = engine_step_part(engine);
    while (stop == STOP_NONE && state_is_inside_step(&engine->state))
        stop = engine_step_part(engine);
    return stop;
}

Pc engine_explain_fault(const Engine *engine, Buffer *out) {
    const State *state = &engine->state;
    const Program *program = state->program;
    const Instruction *instruction = program_at(program, engine->failed);
    if (instruction_divides(instruction)) {
        buffer_add(out, "this divides by 0");
        return state->pc;
    }
    if (state->pc == program->outside) {
        buffer_add(out, "the jump to address ");
        value_print_short(out, state->slots[program_at(program, state->from)->target]);
        buffer_add(out, " leaves the program");
        return state->from;
    }
    if (instruction->op == OP_PRINT_CHAR) {
        value_print_short(out, state->slots[instruction->a]);
        buffer_add(out, " is not the code point of a character, so it cannot be printed");
        return state->pc;
    }
    const Pc fault = instruction->op == OP_FAULT ? state->pc : choose_edge(state, instruction).to;
    buffer_add(out, program_string(program, program_at(program, fault)->fault));
    return state->pc;
}
