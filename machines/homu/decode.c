// What four words mean.
#include "homu.h"

void homu_flag(Value *word, Value number, bool is_constant) {
    value_add(word, number, number);
    value_add(word, *word, is_constant ? ONE : ZERO);
}

bool homu_unflag(Value word, Value *number) {
    const bool is_constant = mpz_tstbit(VIEW(word), 0);
    value_divide(number, word, value_of(2));
    return is_constant;
}

// Location 0 always reads 0.
Slot homu_slot(Builder *builder, Value number, bool is_constant) {
    return is_constant || value_is_zero(number) ? builder_constant(builder, number)
                                                : builder_register(builder, number);
}

static void decode_target(Builder *builder, Pc pc, Value word) {
    const Program *scope = builder_scope(builder);
    Value number = ZERO;
    if (!homu_unflag(word, &number) && !value_is_zero(number)) {
        builder_at(builder, pc)->is_indirect = true;
        builder_at(builder, pc)->target = builder_register(builder, number);
    } else {
        builder_resolve(builder, &(Reference){.from = pc}, program_follow(scope, number));
    }
    value_clear(&number);
}

static void decode_instruction(Builder *builder, Pc pc, const Value words[HOMU_WORDS]) {
    Instruction *instruction = builder_at(builder, pc);
    if (value_is_zero(words[HOMU_C])) {
        instruction->op = OP_FAULT;
        instruction->fault =
            builder_string(builder, "location 0 always holds 0, so nothing can be stored in it");
        return;
    }
    Value number = ZERO;
    const bool is_constant = homu_unflag(words[HOMU_B], &number);
    instruction->op = OP_SUBNEG;
    instruction->a = homu_slot(builder, words[HOMU_A], false);
    instruction->b = homu_slot(builder, number, is_constant);
    instruction->to = builder_register(builder, words[HOMU_C]);
    value_clear(&number);
    decode_target(builder, pc, words[HOMU_D]);
}

void homu_decode(Builder *builder) {
    const Program *program = builder->program;
    builder_seal(builder);
    for (Pc pc = 0; pc < program->count && !diagnostics_failed(builder->diagnostics); pc++)
        decode_instruction(builder, pc, &program->words.items[(size_t)pc * HOMU_WORDS]);
}
