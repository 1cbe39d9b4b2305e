#include "support/plain.h"

#include "text/unicode.h"

static PlainCell *add_cell(Plain *plain, mpz_srcptr address) {
    PlainCell *cell = NEW(PlainCell);
    mpz_init_set(cell->address, address);
    mpz_init(cell->value);
    PUSH(plain->cells, cell);
    return cell;
}

static bool is_register(const Plain *plain, size_t index) {
    return index >= plain->program->slots.count ||
           !program_is_constant(plain->program, (Slot)index);
}

mpz_ptr plain_register(Plain *plain, mpz_srcptr address) {
    for (size_t i = 0; i < plain->cells.count; i++)
        if (is_register(plain, i) && mpz_cmp(plain->cells.items[i]->address, address) == 0)
            return plain->cells.items[i]->value;
    return add_cell(plain, address)->value;
}

void plain_init(Plain *plain, const State *state) {
    const Program *program = state->program;
    *plain = (Plain){.program = program,
                     .pc = state->pc,
                     .counts = NEW_ARRAY(unsigned long, program->code.count),
                     .random = state->random};
    for (Slot slot = 0; slot < program->slots.count; slot++) {
        PlainCell *cell = add_cell(plain, VIEW(program_slot_number(program, slot)));
        mpz_set(cell->value, VIEW(state->slots[slot]));
        cell->is_touched = state->touched[slot];
    }
    Values numbers = state_registers(state, false);
    FOR_EACH (number, numbers)
        mpz_set(plain_register(plain, VIEW(*number)), VIEW(state_get(state, *number)));
    values_free(&numbers);
}

static mpz_ptr at(const Plain *plain, Slot slot) {
    return plain->cells.items[slot]->value;
}

static bool jumps(const Plain *plain, const Instruction *instruction) {
    switch ((Opcode)instruction->op) {
    case OP_JUMP:
        return true;
    case OP_JEQ:
        return mpz_cmp(at(plain, instruction->a), at(plain, instruction->b)) == 0;
    case OP_JLT:
    case OP_SUBNEG:
        return mpz_cmp(at(plain, instruction->a), at(plain, instruction->b)) < 0;
    case OP_DECJZ:
        return mpz_sgn(at(plain, instruction->a)) == 0;
    default:
        return false;
    }
}

static Pc destination(const Plain *plain, const Instruction *instruction) {
    if (instruction->op == OP_HALT)
        return plain->program->count;
    if (!jumps(plain, instruction))
        return instruction->next;
    if (!instruction->is_indirect)
        return instruction->target;
    Value address = value_from_mpz(at(plain, instruction->target));
    const Pc pc = program_follow(plain->program, address);
    value_clear(&address);
    return pc;
}

static bool print_character(Plain *plain, mpz_srcptr code) {
    const long number = mpz_fits_slong_p(code) ? mpz_get_si(code) : -1;
    if (number < 0 || number > 0x10ffff || (number >= 0xd800 && number <= 0xdfff))
        return false;
    utf8_add(&plain->output, (Rune)number);
    return true;
}

// RANDOM is taken to have its usual range, 0 to 255.
static bool execute(Plain *plain, const Instruction *instruction) {
    static const BigOperation operations[OP_NOWHERE + 1] = {
        [OP_ADD] = mpz_add, [OP_SUB] = mpz_sub,    [OP_SUBNEG] = mpz_sub,
        [OP_AND] = mpz_and, [OP_OR] = mpz_ior,     [OP_XOR] = mpz_xor,
        [OP_MUL] = mpz_mul, [OP_DIV] = mpz_fdiv_q, [OP_MOD] = mpz_fdiv_r};
    const Opcode op = instruction->op;
    if (op == OP_JUMP || op == OP_HALT)
        return true;
    mpz_ptr to = at(plain, instruction->to);
    mpz_srcptr a = at(plain, instruction->a);
    mpz_srcptr b = at(plain, instruction->b);
    if ((op == OP_DIV || op == OP_MOD) && !mpz_sgn(b))
        return false;
    if (operations[op])
        operations[op](to, a, b);
    else if (op == OP_SET)
        mpz_set(to, a);
    else if (op == OP_NOT)
        mpz_com(to, a);
    else if (op == OP_DECJZ && mpz_sgn(a))
        mpz_sub_ui(to, a, 1);
    else if (op == OP_RANDOM)
        mpz_set_ui(to, hash_word(plain->random += 0x9e3779b97f4a7c15U) % 256);
    else if (op == OP_MMOV)
        mpz_set(plain_register(plain, a), plain_register(plain, b));
    else if (op == OP_PRINT_NUMBER)
        number_add(&plain->output, a, 10);
    if (plain->program->mask && instruction_is(instruction, WRITES))
        mpz_mod_ui(to, to, (unsigned long)plain->program->mask + 1);
    return op != OP_PRINT_CHAR || print_character(plain, a);
}

void plain_run(Plain *plain, unsigned long steps) {
    while (plain->status == PLAIN_RUNNING) {
        const Instruction *instruction = program_at(plain->program, plain->pc);
        if (instruction->op == OP_END)
            plain->status = PLAIN_HALTED;
        if (instruction->op == OP_END || (plain->steps == steps && !instruction->is_inner))
            return;
        const Pc next = instruction->op == OP_FAULT ? plain->pc : destination(plain, instruction);
        if (instruction->op == OP_FAULT || program_at(plain->program, next)->op == OP_NOWHERE ||
            !execute(plain, instruction)) {
            plain->status = PLAIN_FAULTED;
            if (instruction->is_inner) {
                plain->pc = instruction->owner;
                plain->counts[plain->pc]--;
                plain->steps--;
            }
            return;
        }
        Slot slots[4];
        for (size_t i = instruction_slots(instruction, slots); i-- > 0;)
            plain->cells.items[slots[i]]->is_touched = true;
        plain->counts[plain->pc]++;
        plain->steps += !instruction->is_inner;
        plain->pc = next;
    }
}

// Only a program without MMOV has to agree on what was touched.
bool plain_matches(Plain *plain, const State *state) {
    const bool has_mmov = program_find_opcode(plain->program, OP_MMOV) != NOT_FOUND;
    bool is_same = plain->pc == state->pc && plain->random == state->random;
    Values numbers = state_registers(state, false);
    FOR_EACH (number, numbers)
        plain_register(plain, VIEW(*number));
    values_free(&numbers);
    for (size_t i = 0; i < plain->cells.count; i++) {
        const PlainCell *cell = plain->cells.items[i];
        Value address = value_from_mpz(cell->address);
        if (is_register(plain, i))
            is_same &= mpz_cmp(cell->value, VIEW(state_get(state, address))) == 0 &&
                       (has_mmov || i >= plain->program->slots.count ||
                        cell->is_touched == state->touched[i]);
        value_clear(&address);
    }
    return is_same;
}

void plain_free(Plain *plain) {
    FOR_EACH (cell, plain->cells) {
        mpz_clears((*cell)->address, (*cell)->value, NULL);
        free(*cell);
    }
    free((void *)plain->cells.items);
    free(plain->counts);
    buffer_free(&plain->output);
}
