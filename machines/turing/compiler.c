// Each state is a chain of tests on the symbol. After the halt comes the code that prints the tape.
#include "turing.h"

static void jump_unless_symbol(TuringCompiler *compiler, const TuringTape *tape, uint32_t symbol,
                               Mark target) {
    // The chain is in the order of the symbols, so the smaller ones have been ruled out or halt.
    Generator *generator = &compiler->generator;
    generate_branch(generator, OP_JLT, 0, generate_small(generator, tape->bias + symbol),
                    compiler->symbol, target);
}

static void compile_state(TuringCompiler *compiler, const TuringTape *tape, const Transition *first,
                          const Transition *end, Mark halt) {
    Generator *generator = &compiler->generator;
    uint32_t least = 0; // the smallest symbol that can still be under the head
    for (const Transition *transition = first; transition < end; transition++) {
        const bool is_last_symbol =
            transition->symbol + 1 == compiler->table->symbols.entries.count;
        const Mark other = transition + 1 < end ? generate_mark(generator) : halt;
        generator->span = transition->span;
        if (transition->symbol > least)
            generate_branch(generator, OP_JLT, 0, compiler->symbol,
                            generate_small(generator, tape->bias + transition->symbol), halt);
        if (!is_last_symbol)
            jump_unless_symbol(compiler, tape, transition->symbol, other);
        tape->write_and_move(compiler, transition->write, transition->move);
        generate_add_small(generator, compiler->transitions, 1);
        generate_jump(generator, transition->next);
        if (other != halt)
            generate_place(generator, other);
        least = transition->symbol + 1;
    }
}

// A state's mark is its number. One without transitions shares the halt's place.
static void compile_states(TuringCompiler *compiler, const TuringTape *tape, Mark halt) {
    Generator *generator = &compiler->generator;
    const TuringTable *table = compiler->table;
    for (size_t first = 0, end = 0; first < table->transitions.count; first = end) {
        const Transition *all = table->transitions.items;
        while (end < table->transitions.count && all[end].state == all[first].state)
            end++;
        generate_place(generator, all[first].state);
        builder_label(generator->builder, names_text(&table->states, all[first].state));
        compile_state(compiler, tape, all + first, all + end, halt);
    }
    generator->span = NO_SPAN;
    generate_place(generator, halt);
    for (Mark state = 0; state < table->states.entries.count; state++) {
        if (generator->marks.items[state] == NOT_FOUND) {
            generate_place(generator, state);
            builder_label(generator->builder, names_text(&table->states, state));
        }
    }
}

static void print_text(Generator *generator, const char *text) {
    for (size_t at = 0; text[at];) {
        const Rune rune = utf8_decode(text, &at);
        const bool is_shown = rune <= RUNE_MAX && !rune_is_control(rune);
        generate(generator, OP_PRINT_CHAR, 0,
                 generate_small(generator, is_shown ? (long)rune : RUNE_REPLACEMENT), 0);
    }
}

// Blanks are held back until another symbol follows, so that those at the ends are not printed.
static void print_held_blanks(TuringCompiler *compiler) {
    Generator *generator = &compiler->generator;
    const Slot zero = generate_small(generator, 0);
    const Mark done = generate_mark(generator);
    generate_branch(generator, OP_JEQ, 0, compiler->count, zero, done);
    const Mark again = generate_here(generator);
    print_text(generator, " ");
    generate_branch(generator, OP_JEQ, 0, compiler->blanks, zero, done);
    generate_add_small(generator, compiler->blanks, -1);
    print_text(generator, names_text(&compiler->table->symbols, TURING_BLANK));
    generate_jump(generator, again);
    generate_place(generator, done);
    generate(generator, OP_SET, compiler->blanks, zero, 0);
}

static void print_tape(TuringCompiler *compiler, const TuringTape *tape) {
    Generator *generator = &compiler->generator;
    const Names *symbols = &compiler->table->symbols;
    const Mark done = generate_mark(generator);
    Mark other = generate_mark(generator);
    generate_remark(generator, "print the tape, and count its symbols in cell 0");
    tape->rewind(compiler);
    const Mark next = generate_here(generator);
    tape->take_next(compiler, done);
    jump_unless_symbol(compiler, tape, TURING_BLANK, other);
    generate_add_small(generator, compiler->blanks, 1);
    generate_jump(generator, next);
    generate_place(generator, other);
    print_held_blanks(compiler);
    generate_add_small(generator, compiler->count, 1);
    for (uint32_t symbol = 1; symbol < symbols->entries.count; symbol++) {
        other = generate_mark(generator);
        if (symbol + 1 < symbols->entries.count)
            jump_unless_symbol(compiler, tape, symbol, other);
        print_text(generator, names_text(symbols, symbol));
        generate_jump(generator, next);
        generate_place(generator, other);
    }
    generate_place(generator, done);
    generate(generator, OP_PRINT_CHAR, 0, generate_small(generator, '\n'), 0);
    generate(generator, OP_HALT, 0, 0, 0);
}

void turing_compile(Builder *builder, const TuringTable *table, const TuringTape *tape) {
    TuringCompiler compiler = {.generator = {builder, NO_SPAN}, .table = table};
    Generator *generator = &compiler.generator;
    Slot *const cells[] = {&compiler.count,  &compiler.transitions, &compiler.symbol,
                           &compiler.blanks, &compiler.work[0],     &compiler.work[1],
                           &compiler.work[2]};
    for (size_t i = 0; i < COUNT_OF(cells); i++)
        *cells[i] = builder_register(builder, value_of(2 * (long)i));
    builder->program->counter_name = "transitions";
    builder->program->counter = program_slot_number(builder->program, compiler.transitions);
    for (size_t state = 0; state < table->states.entries.count; state++)
        generate_mark(generator);
    generate_remark(generator, "put the input on the tape");
    tape->load(&compiler);
    generate_jump(generator, table->start);
    compile_states(&compiler, tape, generate_mark(generator));
    print_tape(&compiler, tape);
    generate_finish(generator);
}
