// For translations: code that does what numbers.c does before and after a run. The input comes in
// r1, which keeps the primes that the fractions do not have, and the result goes to r0.
#include "fractran.h"

#include "program/registers.h"

static void begin_step(Generator *generator, const char *remark) {
    generate_begin_step(generator, NO_SPAN, generate_here(generator));
    generate_remark(generator, remark);
}

static Values list_primes(const Program *program) {
    Values primes = {0};
    FOR_EACH (entry, program->registers.entries)
        if (fractran_is_prime(entry->key))
            PUSH(primes, value_copy(entry->key));
    values_sort_unique(&primes);
    return primes;
}

static void take_out(Generator *generator, Value prime, Slot remainder) {
    Builder *builder = generator->builder;
    const Slot rest = builder_register(builder, ONE);
    const Mark again = generate_here(generator);
    const Mark done = generate_mark(generator);
    begin_step(generator, "take a prime out of the input");
    generate(generator, OP_MOD, remainder, rest, builder_constant(builder, prime));
    generate_branch(generator, OP_JLT, 0, generate_small(generator, 0), remainder, done);
    generate(generator, OP_DIV, rest, rest, builder_constant(builder, prime));
    generate_add_small(generator, builder_register(builder, prime), 1);
    generate_free_jump(generator, again);
    generate_place(generator, done);
}

static void name_primes(Builder *builder, const Factors *factors) {
    FOR_EACH (factor, *factors)
        builder_register(builder, factor->prime);
}

static void name_listed_primes(Builder *builder, const char *setting) {
    Strings words = {0};
    const char *list = builder_option(builder, setting);
    strings_split(&words, list ? list : "", " ,");
    Value number = ZERO;
    FOR_EACH (word, words)
        if (program_parse_register(builder->program, *word, &number) ||
            value_parse(*word, &number) == NUMBER_OK)
            builder_register(builder, number);
    value_clear(&number);
    strings_free(&words);
}

void fractran_add_opening(Generator *generator, const Fractions *fractions, const Factors *start) {
    Builder *builder = generator->builder;
    Program *program = builder->program;
    FOR_EACH (fraction, *fractions) {
        name_primes(builder, &fraction->above);
        name_primes(builder, &fraction->below);
    }
    name_listed_primes(builder, "in");
    name_listed_primes(builder, "out");
    if (program->codes_input) {
        const char *number = builder_option(builder, "start");
        const Slot remainder = builder_temporary(builder);
        Values primes = list_primes(program);
        FOR_EACH (prime, primes)
            take_out(generator, *prime, remainder);
        values_free(&primes);
        strings_add(&program->defaults, number ? number : "2");
        return;
    }
    FOR_EACH (factor, *start) {
        begin_step(generator, "a prime of the starting number");
        generate_add_small(generator, builder_register(builder, factor->prime), factor->exponent);
    }
}

static void put_in(Generator *generator, Value prime) {
    Builder *builder = generator->builder;
    const Slot result = builder_register(builder, ZERO);
    const Slot exponent = builder_register(builder, prime);
    const Mark again = generate_here(generator);
    const Mark done = generate_mark(generator);
    begin_step(generator, "put a prime into the result");
    generate_branch(generator, OP_DECJZ, exponent, exponent, 0, done);
    generate(generator, OP_MUL, result, result, builder_constant(builder, prime));
    generate_free_jump(generator, again);
    generate_place(generator, done);
}

void fractran_add_closing(Generator *generator) {
    Builder *builder = generator->builder;
    Program *program = builder->program;
    Values primes = program->codes_result ? list_primes(program) : (Values){0};
    if (program->codes_result) {
        begin_step(generator, "form the result");
        generate(generator, OP_SET, builder_register(builder, ZERO),
                 program->codes_input ? builder_register(builder, ONE)
                                      : generate_small(generator, 1),
                 0);
    }
    FOR_EACH (prime, primes)
        put_in(generator, *prime);
    values_free(&primes);
    program->codes_input = program->codes_result = false;
}
