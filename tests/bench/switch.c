// What --no-accel is measured against: a plain switch over mpz_t registers, written for speed
// within that plan. Usage: bench_switch FILE STEPS INPUT...
#include "core/inputs.h"
#include "load/load.h"

#include <stdio.h>

enum { LONGEST_SOURCE = 1 << 16 };

typedef enum { INCREMENT = OP_NOWHERE + 1 } Extra;

typedef struct {
    unsigned op;
    mpz_ptr to, a, b;
    Pc next, target;
} Decoded;

static unsigned long run(const Decoded *code, unsigned long limit) {
    unsigned long steps = 0;
    for (Pc pc = 0; steps < limit; steps++) {
        const Decoded *at = &code[pc];
        pc = at->next;
        switch (at->op) {
        case INCREMENT:
            mpz_add_ui(at->to, at->to, 1);
            break;
        case OP_SET:
            mpz_set(at->to, at->a);
            break;
        case OP_ADD:
            mpz_add(at->to, at->a, at->b);
            break;
        case OP_SUB:
        case OP_SUBNEG:
            mpz_sub(at->to, at->a, at->b);
            pc = at->op == OP_SUBNEG && mpz_sgn(at->to) < 0 ? at->target : pc;
            break;
        case OP_DECJZ:
            if (mpz_sgn(at->a) == 0)
                pc = at->target;
            else
                mpz_sub_ui(at->to, at->a, 1);
            break;
        case OP_JEQ:
            pc = mpz_cmp(at->a, at->b) == 0 ? at->target : pc;
            break;
        case OP_JLT:
            pc = mpz_cmp(at->a, at->b) < 0 ? at->target : pc;
            break;
        case OP_JUMP:
            pc = at->target;
            break;
        default:
            return steps;
        }
    }
    return steps;
}

static unsigned long decode_and_run(const State *state, unsigned long limit) {
    const Program *program = state->program;
    MP_INT *registers = NEW_ARRAY(MP_INT, program->slots.count);
    Decoded *code = NEW_ARRAY(Decoded, program->code.count);
    for (Slot slot = 0; slot < program->slots.count; slot++)
        mpz_init_set(&registers[slot], VIEW(state->slots[slot]));
    for (Pc pc = 0; pc < program->code.count; pc++) {
        const Instruction *from = program_at(program, pc);
        const bool increments =
            from->op == OP_ADD && from->to == from->a && program_slot_is(program, from->b, ONE);
        code[pc] = (Decoded){increments ? INCREMENT : from->op,
                             &registers[from->to],
                             &registers[from->a],
                             &registers[from->b],
                             from->next,
                             from->target};
    }
    const unsigned long steps = run(code, limit);
    for (Slot slot = 0; slot < program->slots.count; slot++)
        mpz_clear(&registers[slot]);
    free(registers);
    free(code);
    return steps;
}

int main(int argc, char **argv) {
    static char text[LONGEST_SOURCE];
    FILE *file = argc > 2 ? fopen(argv[1], "rb") : NULL;
    if (!file)
        return 2;
    const size_t length = fread(text, 1, sizeof text, file);
    fclose(file);
    Diagnostics diagnostics = {0};
    Program *program =
        program_load(argv[1], text, length, &(LoadOptions){machines_built_in()}, &diagnostics);
    if (!program)
        return 2;
    State state;
    Buffer why = {0};
    state_init(&state, program);
    if (inputs_give(&state, &(Strings){argv + 3, (size_t)argc - 3, 0}, NULL, &why))
        printf("%lu\n", decode_and_run(&state, strtoul(argv[2], NULL, 10)));
    state_free(&state);
    program_free(program);
    return why.length ? 2 : 0;
}
