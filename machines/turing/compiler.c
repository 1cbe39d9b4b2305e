// Each state is a chain of tests on the symbol. After the halt comes the code that prints the tape.
#include "turing.h"

#include <string.h>

static void jump_unless_symbol(TuringCompiler *compiler, const TuringTape *tape, uint32_t symbol,
                               Mark target) {
    // The chain is in the order of the symbols, so the smaller ones have been ruled out or halt.
    Generator *generator = &compiler->generator;
    generate_branch(generator, OP_JLT, 0, generate_small(generator, tape->bias + symbol),
                    SLOT_SYMBOL, target);
}

static void compile_state(TuringCompiler *compiler, const TuringTape *tape, Transition *first,
                          const Transition *end, Mark halt) {
    Generator *generator = &compiler->generator;
    uint32_t least = 0; // the smallest symbol that can still be under the head
    for (Transition *transition = first; transition < end; transition++) {
        const bool is_last_symbol =
            transition->symbol + 1 == compiler->table->symbols.entries.count;
        const Mark other = transition + 1 < end ? generate_mark(generator) : halt;
        generator->span = transition->span;
        transition->tests = builder_here(generator->builder);
        if (transition->symbol > least)
            generate_branch(generator, OP_JLT, 0, SLOT_SYMBOL,
                            generate_small(generator, tape->bias + transition->symbol), halt);
        if (!is_last_symbol)
            jump_unless_symbol(compiler, tape, transition->symbol, other);
        transition->first = builder_here(generator->builder);
        tape->write_and_move(compiler, transition->write, transition->move);
        transition->counted = builder_here(generator->builder);
        generate_add_small(generator, SLOT_TRANSITIONS, 1);
        generate_jump(generator, transition->next);
        if (other != halt)
            generate_place(generator, other);
        least = transition->symbol + 1;
    }
}

// A state's mark is its number. One without transitions shares the halt's place.
static void compile_states(TuringCompiler *compiler, const TuringTape *tape, Mark halt) {
    Generator *generator = &compiler->generator;
    Diagram *table = compiler->table;
    for (size_t first = 0, end = 0; first < table->transitions.count; first = end) {
        Transition *all = table->transitions.items;
        while (end < table->transitions.count && all[end].state == all[first].state)
            end++;
        generate_place(generator, all[first].state);
        builder_label(generator->builder, names_text(&table->states, all[first].state));
        compile_state(compiler, tape, all + first, all + end, halt);
    }
    generator->span = NO_SPAN;
    generate_place(generator, halt);
    table->halt = builder_here(generator->builder);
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
    print_text(generator, names_text(&compiler->table->symbols, BLANK));
    generate_jump(generator, again);
    generate_place(generator, done);
    generate(generator, OP_SET, SLOT_BLANKS, zero, 0);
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

static Pc add_inner(Program *program, Pc owner, Slot to, Slot from, Pc next) {
    PUSH(program->code,
         (Instruction){.op = OP_SET,
                       .is_inner = true,
                       .owner = owner,
                       .to = to,
                       .a = from,
                       .next = next,
                       .number = program_at(program, program->diagram->halt)->number});
    return (Pc)program->code.count - 1;
}

// Printing moves the head, and the code for all halts is one. So a jump there first notes the
// configuration, at no cost in steps.
static void keep_configuration(Builder *builder, Pc jump, uint32_t state) {
    Program *program = builder->program;
    const Instruction *instruction = program_at(program, jump);
    Pc next = program->diagram->halt;
    if (!instruction_is(instruction, JUMPS) || instruction->target != next)
        return;
    for (Slot i = 0; i < 3; i++)
        next = add_inner(program, jump, SLOT_KEPT + i, i ? SLOT_WORK + i - 1 : SLOT_SYMBOL, next);
    next = add_inner(program, jump, program->diagram->last_state,
                     builder_constant(builder, value_of(state)), next);
    builder_at(builder, jump)->target = next;
    program->has_inner = true;
}

const TuringTape *turing_tape_of(const Program *program) {
    const Setting *tape = settings_find(&program->settings, "tape");
    return tape && strcmp(tape->value, "stacks") == 0 ? &turing_stacks_tape : &turing_mmov_tape;
}

void turing_compile(Builder *builder, Diagram *table) {
    TuringCompiler compiler = {.generator = {builder, NO_SPAN}, .table = table};
    Generator *generator = &compiler.generator;
    const TuringTape *tape = turing_tape_of(builder->program);
    for (long slot = 0; slot < SLOT_KEPT; slot++)
        builder_register(builder, value_of(2 * slot));
    for (int i = 0; i <= 3; i++)
        table->last_state = builder_temporary(builder);
    builder->program->counter_name = "transitions";
    builder->program->counter = program_slot_number(builder->program, SLOT_TRANSITIONS);
    for (size_t state = 0; state < table->states.entries.count; state++)
        generate_mark(generator);
    generate_remark(generator, "put the input on the tape");
    tape->load(&compiler);
    const Pc start = builder_here(builder);
    generate_jump(generator, table->start);
    compile_states(&compiler, tape, generate_mark(generator));
    print_tape(&compiler, tape);
    generate_finish(generator);
    if (builder_option(builder, SETTING_SPELL_OUT))
        return;
    keep_configuration(builder, start, table->start);
    FOR_EACH (transition, table->transitions) {
        for (Pc pc = transition->tests; pc < transition->first; pc++)
            keep_configuration(builder, pc, transition->state);
        keep_configuration(builder, transition->counted + 1, transition->next);
    }
}
