// A fraction becomes tests, which fail to the next fraction, and then the changes that count the
// step. The tests are the tail of the step before, so a run stops at the fraction that applies.
//
// Trying every fraction in turn is slow in a long program, but most long programs keep a state in
// one of a set of primes. If each denominator has a prime of the set, no fraction raises the sum of
// their exponents, and that sum starts at 1, then the numerator tells which fraction to try first.
#include "fractran.h"

enum { MOST_TRIED_IN_TURN = 16 };

typedef struct {
    Generator generator;
    const Fractions *fractions;
    Mark first;  // fraction i is tested at `first + i`, and the mark after the last is the end
    Map states;  // the largest prime of each denominator, to the first fraction that has it so
    Slot tokens; // the sum of their exponents at the start
} Compiler;

static Slot slot_of(Compiler *compiler, Value prime) {
    return builder_register(compiler->generator.builder, prime);
}

static long count_tokens(const Compiler *compiler, const Factors *factors) {
    long count = 0;
    FOR_EACH (factor, *factors)
        count += map_find(&compiler->states, factor->prime) ? factor->exponent : 0;
    return count;
}

static void find_states(Compiler *compiler) {
    const Fractions *fractions = compiler->fractions;
    bool is_sound = fractions->count > MOST_TRIED_IN_TURN;
    for (size_t i = fractions->count; i-- > 0 && is_sound;) {
        is_sound = fractions->items[i].below.count;
        if (is_sound)
            *map_enter(&compiler->states, LAST(fractions->items[i].below).prime) =
                value_of((long)i);
    }
    FOR_EACH (fraction, *fractions)
        is_sound &=
            count_tokens(compiler, &fraction->above) <= count_tokens(compiler, &fraction->below);
    if (!is_sound) {
        map_free(&compiler->states);
        compiler->states = (Map){0};
    }
}

static void add_up_tokens(Compiler *compiler) {
    Generator *generator = &compiler->generator;
    const Slot tokens = compiler->tokens = builder_temporary(generator->builder);
    generate(generator, OP_SET, tokens, generate_small(generator, 0), 0);
    FOR_EACH (state, compiler->states.entries)
        generate(generator, OP_ADD, tokens, tokens, slot_of(compiler, state->key));
}

static void go_on(Compiler *compiler, const Fraction *fraction) {
    Generator *generator = &compiler->generator;
    size_t next = 0;
    if (compiler->states.entries.count) {
        generate_branch(generator, OP_JLT, 0, generate_small(generator, 1), compiler->tokens,
                        compiler->first);
        next = compiler->fractions->count;
    }
    FOR_EACH (factor, fraction->above)
        if (map_find(&compiler->states, factor->prime))
            next = (size_t)value_small(*map_find(&compiler->states, factor->prime));
    generate_free_jump(generator, compiler->first + (Mark)next);
}

// The largest prime is tested first, as the likeliest to be missing.
static void compile_fraction(Compiler *compiler, size_t index, Mark head) {
    Generator *generator = &compiler->generator;
    const Fraction *fraction = &compiler->fractions->items[index];
    const Mark tests = compiler->first + (Mark)index;
    generate_begin_step(generator, fraction->span, head);
    generate_place(generator, tests);
    for (size_t i = fraction->below.count; i-- > 0;) {
        generate_branch(generator, OP_JLT, 0, slot_of(compiler, fraction->below.items[i].prime),
                        generate_small(generator, fraction->below.items[i].exponent), tests + 1);
        LAST(generator->builder->program->code).jumps_if_false = true;
    }
    generate_place(generator, head);
    FOR_EACH (factor, fraction->below)
        generate_add_small(generator, slot_of(compiler, factor->prime), -factor->exponent);
    FOR_EACH (factor, fraction->above)
        generate_add_small(generator, slot_of(compiler, factor->prime), factor->exponent);
    if (!fraction->below.count && !fraction->above.count)
        generate_jump(generator, compiler->first);
    else
        go_on(compiler, fraction);
}

static void compile_fractions(Compiler *compiler, bool takes_shortcuts) {
    Generator *generator = &compiler->generator;
    const size_t count = compiler->fractions->count;
    compiler->first = (Mark)generator->marks.count;
    for (size_t i = 0; i <= 2 * count; i++)
        generate_mark(generator);
    const Mark heads = compiler->first + (Mark)count + 1;
    if (takes_shortcuts)
        find_states(compiler);
    if (compiler->states.entries.count) {
        generate_begin_step(generator, compiler->fractions->items[0].span, heads);
        add_up_tokens(compiler);
    }
    for (size_t i = 0; i < count; i++)
        compile_fraction(compiler, i, heads + (Mark)i);
    generate_place(generator, compiler->first + (Mark)count);
}

void fractran_compile(Builder *builder, const Fractions *fractions, const Factors *start) {
    Program *program = builder->program;
    const bool is_spelled_out = settings_find(&program->settings, SETTING_SPELL_OUT);
    Compiler compiler = {{builder, NO_SPAN}, fractions};
    program->codes_input = !settings_find(&program->settings, "in");
    program->codes_result = !settings_find(&program->settings, "out");
    const Factors usual = {&(Factor){value_of(2), 1}, program->codes_input && fractions->count, 0};
    if (program->codes_input)
        PUSH(program->inputs, ONE);
    if (is_spelled_out) {
        fractran_add_opening(&compiler.generator, fractions, start ? start : &usual);
        compile_fractions(&compiler, false);
        fractran_add_closing(&compiler.generator);
    } else {
        FOR_EACH (factor, *(start ? start : &usual))
            *map_enter(&program->presets, factor->prime) = value_of(factor->exponent);
        program->preset_rule = program->codes_input ? PRESETS_GIVE_WAY : PRESETS_ADD;
        program->is_dispatched = true;
        compile_fractions(&compiler, true);
    }
    generate_finish(&compiler.generator);
    for (Pc pc = 0; pc < program->count; pc++)
        builder_at(builder, pc)->number = pc + 1;
    FOR_EACH (slot, program->slots)
        slot->is_natural = !slot->is_constant;
    map_free(&compiler.states);
}
