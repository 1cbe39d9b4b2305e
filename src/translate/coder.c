// The registers and constants that the dialects share.
#include "translate/arithmetic.h"

Value coder_nth_register(const Coder *coder, long n) {
    const Machine *target = coder->generator.builder->program->machine;
    return value_of(target->emitter->nth_register ? target->emitter->nth_register(n) : n);
}

Slot coder_new_register(Coder *coder) {
    return builder_register(coder->generator.builder,
                            coder_nth_register(coder, coder->next_register++));
}

Slot coder_work(Coder *coder, Work work) {
    if (coder->work[work] == NO_SLOT)
        coder->work[work] = coder_new_register(coder);
    return coder->work[work];
}

Slot coder_constant(Coder *coder, Value constant) {
    if (!coder->arithmetic->naturals->build)
        return builder_constant(coder->generator.builder, constant);
    if (!map_find(&coder->constants, constant))
        *map_enter(&coder->constants, constant) = value_of(coder_new_register(coder));
    return (Slot)value_small(*map_find(&coder->constants, constant));
}

void coder_increment(Coder *coder, Slot x, long times) {
    for (; times > 0; times--)
        generate_add_small(&coder->generator, x, 1);
}

size_t building_length(Value constant) {
    return mpz_sizeinbase(VIEW(constant), BUILDING_BASE);
}

long building_digit(Value constant, size_t place) {
    return mpz_tstbit(VIEW(constant), 2 * place) + 2L * mpz_tstbit(VIEW(constant), 2 * place + 1);
}
