// Each opcode of the shared form, in terms of assignment, addition and comparison.
#include "translate/lower.h"

enum { FIRST_SURROGATE = 0xd800, LAST_SURROGATE = 0xdfff };

static bool is_full(const Lowering *lowering) {
    return lowering->survey->translation->target->emitter->dialect == DIALECT_FULL;
}

static Operand small(long constant) {
    return operand_constant(value_of(constant));
}

static Operand operand_at(Lowering *lowering, Slot slot) {
    const Program *source = lowering->survey->source;
    const Value number = program_slot_number(source, slot);
    return program_is_constant(source, slot) ? operand_constant(number)
                                             : lowering_variable(lowering, number);
}

// `work` is the first of two work registers.
static Operand temporary(Lowering *lowering, Work work, bool is_natural) {
    Coder *coder = &lowering->coder;
    const Slot plus = coder_work(coder, work);
    const bool is_pair = !is_natural && coder->arithmetic->naturals;
    return (Operand){.is_natural = is_natural,
                     .plus = plus,
                     .minus = is_pair ? coder_work(coder, work + 1) : NO_SLOT};
}

void lowering_assign(Lowering *lowering, Operand to, Operand from) {
    if (!operands_are_same(to, from))
        lowering->coder.arithmetic->assign(&lowering->coder, to, from);
}

static void add(Lowering *lowering, Operand to, Operand from, int sign) {
    if (!operand_is_zero(from))
        lowering->coder.arithmetic->add(&lowering->coder, to, from, sign);
}

void lowering_branch(Lowering *lowering, Relation relation, Operand a, Operand b, Mark target) {
    if (!operands_are_same(a, b) && !(a.is_constant && b.is_constant)) {
        lowering->coder.arithmetic->branch(&lowering->coder, relation, a, b, target);
        return;
    }
    const int order = a.is_constant ? value_compare(a.constant, b.constant) : 0;
    if (relation == WHEN_EQUAL ? order == 0 : order < 0)
        generate_jump(&lowering->coder.generator, target);
}

// Brings a cell back into its range from less than one modulus above it.
static void wrap(Lowering *lowering, Operand cell) {
    Generator *generator = &lowering->coder.generator;
    const long mask = lowering->survey->source->mask;
    if (mask && is_full(lowering)) {
        generate(generator, OP_AND, cell.plus, cell.plus, generate_small(generator, mask));
    } else if (mask) {
        const Mark fits = generate_mark(generator);
        lowering_branch(lowering, WHEN_LESS, cell, small(mask + 1), fits);
        add(lowering, cell, small(mask + 1), -1);
        generate_place(generator, fits);
    }
}

// to = a + sign * b. A wrapping cell borrows first, so that it is never negative.
static void calculate(Lowering *lowering, Operand to, Operand a, Operand b, int sign) {
    const long mask = lowering->survey->source->mask;
    if (sign < 0 && operands_are_same(a, b)) {
        lowering_assign(lowering, to, small(0));
        return;
    }
    if (a.is_constant && b.is_constant && !mask) {
        Value result = value_copy(a.constant);
        value_add_product(&result, b.constant, value_of(sign));
        lowering_assign(lowering, to, operand_constant(result));
        value_clear(&result);
        return;
    }
    if (operands_are_same(to, b) && !operands_are_same(to, a)) {
        const Operand saved = temporary(lowering, WORK_OPERAND, b.is_natural);
        lowering_assign(lowering, saved, b);
        b = saved;
    }
    lowering_assign(lowering, to, a);
    if (sign < 0 && mask && !is_full(lowering))
        add(lowering, to, small(mask + 1), 1);
    add(lowering, to, b, sign);
    wrap(lowering, to);
}

// For what the target has as it is. In the full dialect, `to` is always `a` here.
static void keep(Lowering *lowering, const Instruction *instruction) {
    Slot slots[] = {instruction->to, instruction->a, instruction->b};
    const unsigned traits[] = {WRITES, READS_A, READS_B};
    for (size_t i = 0; i < COUNT_OF(slots); i++) {
        const Operand operand =
            instruction_is(instruction, traits[i]) ? operand_at(lowering, slots[i]) : small(0);
        slots[i] = operand.is_constant
                       ? builder_constant(lowering->coder.generator.builder, operand.constant)
                       : operand.plus;
    }
    generate(&lowering->coder.generator, instruction->op, slots[0], slots[1], slots[2]);
}

// Printing is left out, but not the fault that printing a number which is no character would be.
static void check_code_point(Lowering *lowering, Operand code) {
    Generator *generator = &lowering->coder.generator;
    if (lowering->survey->source->mask || (code.is_constant && value_is_code_point(code.constant)))
        return;
    const Mark valid = generate_mark(generator);
    lowering_branch(lowering, WHEN_LESS, code, small(0), lowering_spin(lowering));
    lowering_branch(lowering, WHEN_LESS, code, small(FIRST_SURROGATE), valid);
    lowering_branch(lowering, WHEN_LESS, code, small(LAST_SURROGATE + 1), lowering->spin);
    lowering_branch(lowering, WHEN_LESS, small(RUNE_MAX), code, lowering->spin);
    generate_place(generator, valid);
}

// A dispatch reads the address from a work register if some jump overwrites its own.
static bool overwrites_address(const Program *source, Slot via) {
    FOR_EACH (instruction, source->code)
        if (instruction->is_indirect && instruction->target == via &&
            instruction_is(instruction, WRITES) && instruction->to == via)
            return true;
    return false;
}

static Operand address_in(Lowering *lowering, Slot via) {
    const Operand address = operand_at(lowering, via);
    return overwrites_address(lowering->survey->source, via)
               ? temporary(lowering, WORK_ADDRESS, address.is_natural)
               : address;
}

static Mark prepare_jump(Lowering *lowering, const Instruction *instruction) {
    if (!instruction->is_indirect)
        return lowering_mark(lowering, instruction->target);
    const Slot via = instruction->target;
    lowering_assign(lowering, address_in(lowering, via), operand_at(lowering, via));
    if (!map_find(&lowering->dispatches, value_of(via)))
        *map_enter(&lowering->dispatches, value_of(via)) =
            value_of(generate_mark(&lowering->coder.generator));
    return (Mark)value_small(*map_find(&lowering->dispatches, value_of(via)));
}

// Where constants are dear, one register counts up through the addresses.
void lower_dispatch(Lowering *lowering, Slot via) {
    const Program *source = lowering->survey->source;
    const Operand address = address_in(lowering, via);
    const Naturals *naturals = lowering->coder.arithmetic->naturals;
    const bool counts = naturals && naturals->build;
    const Operand probe = counts ? temporary(lowering, WORK_OPERAND, true) : small(0);
    Values candidates = survey_addresses(lowering->survey, via);
    long reached = 0;
    if (counts)
        lowering_assign(lowering, probe, small(0));
    FOR_EACH (candidate, candidates) {
        if (counts)
            add(lowering, probe, small(value_small(*candidate) - reached), 1);
        reached = value_small(*candidate);
        lowering_branch(lowering, WHEN_EQUAL, address, counts ? probe : small(reached),
                        lowering_mark(lowering, program_follow(source, *candidate)));
    }
    values_free(&candidates);
    generate_jump(&lowering->coder.generator, lowering_mark(lowering, source->outside));
}

static void lower_decjz(Lowering *lowering, Operand x, Mark target) {
    const Naturals *naturals = lowering->coder.arithmetic->naturals;
    if (naturals) {
        naturals->decrement_or_jump(&lowering->coder, x.plus, target);
    } else {
        lowering_branch(lowering, WHEN_EQUAL, x, small(0), target);
        add(lowering, x, small(1), -1);
    }
}

// Returns whether the instruction can go on to its next.
static bool lower_jump(Lowering *lowering, Pc pc) {
    const Survey *survey = lowering->survey;
    const Instruction *instruction = program_at(survey->source, pc);
    const Opcode op = instruction->op;
    const Mark target = prepare_jump(lowering, instruction);
    const bool always_jumps = program_always_jumps(survey->source, instruction) ||
                              (op == OP_DECJZ && !survey->flow.moves[instruction->a]);
    const bool stores = op == OP_SUBNEG && survey->is_read[instruction->to];
    const bool has_choice = instruction->is_indirect || instruction->target != instruction->next;
    Operand a = always_jumps && !stores ? small(0) : operand_at(lowering, instruction->a);
    Operand b =
        instruction_is(instruction, READS_B) ? operand_at(lowering, instruction->b) : small(0);
    if (stores) {
        const Operand to = operand_at(lowering, instruction->to);
        calculate(lowering, to, a, b, -1);
        a = to;
        b = small(0);
    }
    if (always_jumps && has_choice)
        generate_jump(&lowering->coder.generator, target);
    else if (!always_jumps && op == OP_DECJZ)
        lower_decjz(lowering, a, target);
    else if (has_choice)
        lowering_branch(lowering, op == OP_JEQ ? WHEN_EQUAL : WHEN_LESS, a, b, target);
    return !(always_jumps && has_choice);
}

static void multiply(Lowering *lowering, Operand to, Operand a, Operand b) {
    Generator *generator = &lowering->coder.generator;
    const Operand product = temporary(lowering, WORK_PRODUCT, true);
    const Operand turns = temporary(lowering, WORK_REST, true);
    const Mark done = generate_mark(generator);
    lowering_assign(lowering, product, small(0));
    lowering_assign(lowering, turns, small(0));
    const Mark again = generate_here(generator);
    lowering_branch(lowering, WHEN_EQUAL, turns, b, done);
    add(lowering, product, a, 1);
    add(lowering, turns, small(1), 1);
    generate_jump(generator, again);
    generate_place(generator, done);
    lowering_assign(lowering, to, product);
}

// Dividing by 0 never ends, as a fault should not.
static void divide(Lowering *lowering, Opcode op, Operand to, Operand a, Operand b) {
    Generator *generator = &lowering->coder.generator;
    const Operand quotient = temporary(lowering, WORK_PRODUCT, true);
    const Operand rest = temporary(lowering, WORK_REST, true);
    const Mark done = generate_mark(generator);
    lowering_assign(lowering, quotient, small(0));
    lowering_assign(lowering, rest, a);
    const Mark again = generate_here(generator);
    lowering_branch(lowering, WHEN_LESS, rest, b, done);
    add(lowering, rest, b, -1);
    add(lowering, quotient, small(1), 1);
    generate_jump(generator, again);
    generate_place(generator, done);
    lowering_assign(lowering, to, op == OP_DIV ? quotient : rest);
}

static void lower_product(Lowering *lowering, const Instruction *instruction, Operand to,
                          Operand a) {
    const Operand b = operand_at(lowering, instruction->b);
    if (lowering->survey->translation->target->emitter->dialect != DIALECT_NATURAL) {
        if (instruction->op == OP_MUL)
            multiply(lowering, to, a, b);
        else
            divide(lowering, instruction->op, to, a, b);
        return;
    }
    if (instruction_divides(instruction) && (!b.is_constant || operand_is_zero(b)))
        lowering_branch(lowering, WHEN_EQUAL, b, small(0), lowering_spin(lowering));
    keep(lowering, instruction);
}

static void lower_effect(Lowering *lowering, const Instruction *instruction) {
    const Opcode op = instruction->op;
    const long mask = lowering->survey->source->mask;
    const Operand a = operand_at(lowering, instruction->a);
    const bool prints = op == OP_PRINT_CHAR || op == OP_PRINT_NUMBER;
    const Operand to =
        instruction_is(instruction, WRITES) ? operand_at(lowering, instruction->to) : a;
    if (op == OP_SET) {
        lowering_assign(lowering, to, a);
    } else if (op == OP_ADD || op == OP_SUB) {
        calculate(lowering, to, a, operand_at(lowering, instruction->b), op == OP_ADD ? 1 : -1);
    } else if (op == OP_MUL || instruction_divides(instruction)) {
        lower_product(lowering, instruction, to, a);
    } else if (op == OP_NOT && !is_full(lowering)) {
        calculate(lowering, to, small(mask ? mask : -1), a, -1);
    } else if (!prints || !lowering->survey->translation->drops_output) {
        keep(lowering, instruction);
        if (op == OP_NOT)
            wrap(lowering, to);
    } else if (op == OP_PRINT_CHAR) {
        check_code_point(lowering, a);
    }
}

void lower_instruction(Lowering *lowering, Pc pc, Pc following) {
    const Program *source = lowering->survey->source;
    const Instruction *instruction = program_at(source, pc);
    Generator *generator = &lowering->coder.generator;
    if (instruction->op > OP_END || !survey_can_express(lowering->survey, instruction)) {
        generate_jump(generator, lowering_spin(lowering));
        return;
    }
    // Such a jump only leads into the rest of its step.
    if (instruction->op == OP_JUMP && source->has_inner && instruction->target == following &&
        !instruction->is_indirect)
        return;
    if (instruction_is(instruction, JUMPS) && !lower_jump(lowering, pc))
        return;
    if (!instruction_is(instruction, JUMPS) && instruction->op != OP_HALT)
        lower_effect(lowering, instruction);
    const Mark next =
        lowering_mark(lowering, instruction->op == OP_HALT ? source->count : instruction->next);
    if (next != lowering_mark(lowering, following))
        generate_jump(generator, next);
}
