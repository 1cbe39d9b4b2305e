// Where the source's registers and positions end up in the target.
#include "translate/lower.h"

static bool is_natural(const Survey *survey, Value number) {
    const Slot slot = program_find_register(survey->source, number);
    return slot == NOT_FOUND ? !survey->translation->target->registers.is_signed
                             : !survey->may_be_negative[slot];
}

void lowering_bind(Lowering *lowering, Value number, Slot plus) {
    Coder *coder = &lowering->coder;
    Operand operand = {
        .is_natural = is_natural(lowering->survey, number), .plus = plus, .minus = NO_SLOT};
    if (!operand.is_natural && coder->arithmetic->naturals)
        operand.minus = coder_new_register(coder);
    *map_enter(&lowering->variables, number) = value_of((long)lowering->operands.count);
    PUSH(lowering->operands, operand);
}

// MMOV can reach any cell, so with it every register stays where it is.
Operand lowering_variable(Lowering *lowering, Value number) {
    Coder *coder = &lowering->coder;
    if (!map_find(&lowering->variables, number))
        lowering_bind(lowering, number,
                      lowering->survey->has_mmov
                          ? builder_register(coder->generator.builder, number)
                          : coder_new_register(coder));
    return lowering->operands.items[value_small(*map_find(&lowering->variables, number))];
}

Mark lowering_spin(Lowering *lowering) {
    lowering->spins = true;
    return lowering->spin;
}

Mark lowering_mark(Lowering *lowering, Pc pc) {
    const Program *source = lowering->survey->source;
    const Opcode op = program_at(source, pc)->op;
    if (op == OP_END)
        return lowering->end;
    return op > OP_END && pc > source->count ? lowering_spin(lowering) : pc;
}
