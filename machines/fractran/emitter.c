// Each instruction gets a prime of its own, above those of the registers, which divides the number
// while that instruction is next.
#include "fractran.h"

#include "program/emission.h"
#include "program/listing.h"

// Primes below 2^64 are less than this apart.
enum { CONSECUTIVE_PRIMES = 200, PRIME_GAP = 1600 };

static long next_prime(long number) {
    mpz_t prime;
    mpz_init_set_si(prime, number);
    mpz_nextprime(prime, prime);
    const long next = mpz_get_si(prime);
    mpz_clear(prime);
    return next;
}

// Far registers skip primes, so that none takes long to find.
long fractran_nth_register(long n) {
    if (n >= CONSECUTIVE_PRIMES)
        return next_prime(n * PRIME_GAP);
    long prime = 2;
    while (n-- > 0)
        prime = next_prime(prime);
    return prime;
}

static void add_fraction(Buffer *out, long above, long state, long below, long old_state) {
    buffer_format(out, "%lld/%lld", (long long)above * state, (long long)below * old_state);
}

// A prime above and below the bar would cancel, so a jump to itself goes through `detour`.
static void add_instruction(const Program *program, Pc pc, const long *states, long detour,
                            Buffer *out) {
    const Instruction *instruction = program_at(program, pc);
    const long prime = instruction_is(instruction, WRITES)
                           ? value_small(program_slot_number(program, instruction->to))
                           : 1;
    if (instruction->op == OP_HALT)
        add_fraction(out, 1, 1, 1, states[pc]);
    if (instruction->op == OP_ADD)
        add_fraction(out, prime, states[pc + 1], 1, states[pc]);
    if (instruction->op == OP_DECJZ) {
        add_fraction(out, 1, states[pc + 1], prime, states[pc]);
        buffer_add(out, ", ");
    }
    if (instruction_is(instruction, JUMPS))
        add_fraction(out, 1, detour ? detour : states[instruction->target], 1, states[pc]);
    if (detour) {
        buffer_add(out, ", ");
        add_fraction(out, 1, states[pc], 1, detour);
    }
    buffer_add(out, instruction->op == OP_HALT ? "\n" : ",\n");
}

// Without its directives the program would be another function, so even a bare one has them.
void fractran_emit(const Emission *emission, Buffer *out) {
    const Program *program = emission->program;
    long *states = NEW_ARRAY(long, program->count);
    long prime = fractran_nth_register(emission->spare);
    for (Pc pc = 0; pc < program->count; pc++)
        states[pc] = prime = next_prime(prime);
    if (emission->is_bare)
        program_add_directives(program, false, out);
    else
        buffer_truncate(out, out->length - 1);
    buffer_format(out, "# @start %ld\n\n", states[0]);
    for (Pc pc = 0; pc < program->count; pc++) {
        const Instruction *instruction = program_at(program, pc);
        const bool spins = instruction_is(instruction, JUMPS) && instruction->target == pc;
        prime = spins ? next_prime(prime) : prime;
        emission_add_comments(emission, pc, out);
        add_instruction(program, pc, states, spins ? prime : 0, out);
    }
    free(states);
}
