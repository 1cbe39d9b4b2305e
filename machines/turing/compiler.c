// Each state is a chain of tests on the symbol. After the halt comes the code that prints the tape.
// code_model.c counts the steps of this code without running it, so the two must change together.
#include "compiler.h"

enum { LONGEST_INPUT = 1 << 22 };

static void jump_unless_symbol(TuringCompiler *compiler, const TuringTape *tape, uint32_t symbol,
                               Mark target) {
    // The chain is in the order of the symbols, so the smaller ones have been ruled out or halt.
    Generator *generator = &compiler->generator;
    generate_branch(generator, OP_JLT, 0, generate_small(generator, tape->bias + symbol),
                    SLOT_SYMBOL, target);
}

// The last symbol that the state has a transition for, or NOT_FOUND.
static uint32_t find_last_read(const TuringCompiler *compiler, uint32_t state) {
    for (size_t symbol = compiler->symbols->entries.count; symbol-- > 0;)
        if (tape_table_find(compiler->table, state, &(Symbol){(Symbol)symbol}))
            return (uint32_t)symbol;
    return NOT_FOUND;
}

static void compile_state(TuringCompiler *compiler, const TuringTape *tape, uint32_t state,
                          Mark halt) {
    Generator *generator = &compiler->generator;
    const size_t symbols = compiler->symbols->entries.count;
    const uint32_t last = find_last_read(compiler, state);
    uint32_t least = 0; // the smallest symbol that can still be under the head
    for (Symbol symbol = 0; symbol <= last; symbol++) {
        const Transition *transition = tape_table_find(compiler->table, state, &symbol);
        if (!transition)
            continue;
        const TapeOperation *operation = transition_operations(compiler->table, transition);
        const Mark other = symbol < last ? generate_mark(generator) : halt;
        generator->span = transition->span;
        if (symbol > least)
            generate_branch(generator, OP_JLT, 0, SLOT_SYMBOL,
                            generate_small(generator, tape->bias + symbol), halt);
        if (symbol + 1U < symbols)
            jump_unless_symbol(compiler, tape, symbol, other);
        tape->write_and_move(compiler, operation_writes(operation, symbol), operation->move);
        generate_add_small(generator, SLOT_TRANSITIONS, 1);
        generate_jump(generator, transition->next);
        if (other != halt)
            generate_place(generator, other);
        least = symbol + 1U;
    }
}

// A state's mark is its number. One without transitions shares the halt's place.
static void compile_states(TuringCompiler *compiler, const TuringTape *tape, Mark halt) {
    Generator *generator = &compiler->generator;
    const TapeTable *table = compiler->table;
    for (uint32_t state = 0; state < table->states.entries.count; state++) {
        if (find_last_read(compiler, state) == NOT_FOUND)
            continue;
        generate_place(generator, state);
        builder_label(generator->builder, names_text(&table->states, state));
        compile_state(compiler, tape, state, halt);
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
    generate_branch(generator, OP_JEQ, 0, SLOT_COUNT, zero, done);
    const Mark again = generate_here(generator);
    print_text(generator, " ");
    generate_branch(generator, OP_JEQ, 0, SLOT_BLANKS, zero, done);
    generate_add_small(generator, SLOT_BLANKS, -1);
    print_text(generator, names_text(compiler->symbols, BLANK));
    generate_jump(generator, again);
    generate_place(generator, done);
    generate(generator, OP_SET, SLOT_BLANKS, zero, 0);
}

static void print_tape(TuringCompiler *compiler, const TuringTape *tape) {
    Generator *generator = &compiler->generator;
    const Names *symbols = compiler->symbols;
    const Mark done = generate_mark(generator);
    Mark other = generate_mark(generator);
    generate_remark(generator, "print the tape, and count its symbols in cell 0");
    tape->rewind(compiler);
    const Mark next = generate_here(generator);
    tape->take_next(compiler, done);
    jump_unless_symbol(compiler, tape, BLANK, other);
    generate_add_small(generator, SLOT_BLANKS, 1);
    generate_jump(generator, next);
    generate_place(generator, other);
    print_held_blanks(compiler);
    generate_add_small(generator, SLOT_COUNT, 1);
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

static void generate_code(TuringCompiler *compiler) {
    Generator *generator = &compiler->generator;
    const TapeTable *table = compiler->table;
    const TuringTape *tape = table->code_model ? &turing_mmov_tape : &turing_stacks_tape;
    for (long slot = 0; slot < SLOTS; slot++)
        builder_register(generator->builder, value_of(2 * slot));
    for (size_t state = 0; state < table->states.entries.count; state++)
        generate_mark(generator);
    generate_remark(generator, "put the input on the tape");
    tape->load(compiler);
    generate_jump(generator, table->start);
    compile_states(compiler, tape, generate_mark(generator));
    print_tape(compiler, tape);
    generate_finish(generator);
}

static bool check_table(Builder *builder, const TapeTable *table) {
    if (table->is_nondeterministic)
        return report_error(builder->diagnostics, NO_SPAN,
                            "a nondeterministic machine has no compiled code");
    if (table->tapes == 1)
        return true;
    report_error(builder->diagnostics, NO_SPAN,
                 "a machine with several tapes has no compiled code");
    return report_hint(builder->diagnostics,
                       "translate it to turing first, which leaves it one tape");
}

void turing_compile(Builder *builder, const Strings *input) {
    Program *program = builder->program;
    TapeRun *run = check_table(builder, program->table)
                       ? tape_run_new(program->table, input, builder->diagnostics)
                       : NULL;
    if (!run)
        return;
    const Contents *tape = run->start.tapes.items;
    if (contents_short_length(tape, LONGEST_INPUT) == SIZE_MAX) {
        report_error(builder->diagnostics, NO_SPAN,
                     "the compiled code holds its input, which may have %d cells at most",
                     LONGEST_INPUT);
    } else {
        TuringCompiler compiler = {{builder, NO_SPAN},
                                   program->table,
                                   &run->symbols,
                                   contents_spell(tape),
                                   (size_t)value_small(tape->head)};
        generate_code(&compiler);
        free(compiler.input.items);
        program->compiled.is_code = true;
        program->compiled.counter = SLOT_TRANSITIONS;
        FOR_EACH (word, *input)
            strings_add(&program->compiled.input, *word);
    }
    tape_run_free(run);
}
