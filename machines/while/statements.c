#include "while.h"

static const char forms[] =
    "the statements are x := y + c, LOOP x DO ... END, WHILE x != 0 DO ... END, IF, GOTO and HALT";

// The statement's text is known only when it has been read, and is given to its instructions then.
static Mark begin_step(Parser *parser, uint32_t start) {
    const Mark head = generate_here(&parser->generator);
    generate_begin_step(&parser->generator, (Span){start, start}, head);
    parser->temporaries_used = 0;
    return head;
}

static void end_step(Parser *parser, Mark head) {
    uint32_t end = parser->scanner->at;
    while (parser->scanner->text[end - 1] == ' ' || parser->scanner->text[end - 1] == '\t')
        end--;
    for (Pc pc = parser->generator.marks.items[head]; pc < builder_here(parser->builder); pc++)
        builder_at(parser->builder, pc)->span.end = end;
}

static bool is_asked_for_as_loop(const Builder *builder) {
    const char *notation = builder_option(builder, SETTING_NOTATION);
    return notation && text_equal_caseless(notation, "loop");
}

static bool is_loop_program(const Builder *builder) {
    if (builder_option(builder, SETTING_ANY_CONSTRUCT))
        return false;
    return is_asked_for_as_loop(builder) ||
           name_has_extension(builder->program->source->name, ".loop");
}

// For a construct that takes the run elsewhere, which is written as `word`.
static bool allow_jump(Parser *parser, size_t construct, Span word) {
    builder_note_use(parser->builder, construct, word);
    if (parser->builder->host)
        return report_error(parser->builder->diagnostics, word, "%s cannot be typed at the prompt",
                            scan_quote(parser->scanner, word));
    if (!parser->is_loop_program || construct == CONSTRUCT_LOOP)
        return true;
    report_error(parser->builder->diagnostics, word,
                 "a LOOP program may not use %s, since it must always halt",
                 scan_quote(parser->scanner, word));
    if (is_asked_for_as_loop(parser->builder))
        return report_hint(parser->builder->diagnostics, "-m loop asks for a LOOP program");
    return report_hint(parser->builder->diagnostics,
                       "to allow it, end the file's name in .while or .goto");
}

static void read_statements(Parser *parser);

// end := ('END' | 'OD' | 'FI') ('LOOP' | 'WHILE' | 'IF')?
static bool accept_end(Scanner *scanner) {
    if (!while_accept(scanner, WORD_END) && !while_accept(scanner, WORD_FI))
        return false;
    const uint32_t end = scanner->at;
    const bool names_block = while_accept(scanner, WORD_LOOP) ||
                             while_accept(scanner, WORD_WHILE) || while_accept(scanner, WORD_IF);
    if (!names_block || (!scan_at_line_end(scanner) && scan_look(scanner) != ';'))
        scanner->at = end;
    return true;
}

// After an error inside, the blocks may no longer match, and that is not worth a second message.
static bool expect_end(Parser *parser, Span opening) {
    Diagnostics *diagnostics = parser->builder->diagnostics;
    return accept_end(parser->scanner) || diagnostics_failed(diagnostics) ||
           report_error(diagnostics, opening, "this %s has no END",
                        scan_quote(parser->scanner, opening));
}

static bool expect_do(Scanner *scanner) {
    return while_accept(scanner, WORD_DO) || scan_at_line_end(scanner) ||
           scan_expected(scanner, "DO");
}

// Skips the rest of a line with a mistake in it, but still reads the block that the line opens.
static void recover(Parser *parser) {
    while (!scan_at_line_end(parser->scanner) && !while_accept(parser->scanner, WORD_DO) &&
           !while_accept(parser->scanner, WORD_THEN))
        if (span_is_empty(while_scan_word(parser->scanner)))
            scan_advance(parser->scanner);
}

// loop := 'LOOP' sum 'DO' statements end
// The counter holds one more than the turns that are left, so 0 means that it is being entered.
static bool read_loop(Parser *parser, Span word) {
    Generator *generator = &parser->generator;
    const Program *program = parser->builder->program;
    const Slot counter = builder_temporary(parser->builder);
    const Slot zero = generate_small(generator, 0);
    const Mark head = begin_step(parser, word.start);
    const Mark running = generate_mark(generator);
    const Mark done = generate_mark(generator);
    Slot turns = zero;
    generate_branch(generator, OP_JLT, 0, zero, counter, running);
    const bool is_read =
        allow_jump(parser, CONSTRUCT_LOOP, word) && while_read_expression(parser, &turns);
    if (is_read && (program_is_constant(program, turns) || !program_slot_is_own(program, turns)))
        while_allow(parser, word, "a LOOP over anything but a variable");
    generate(generator, OP_ADD, counter, turns, generate_small(generator, 1));
    generate_place(generator, running);
    generate_add_small(generator, counter, -1);
    generate_branch(generator, OP_JEQ, 0, counter, zero, done);
    LAST(parser->builder->program->code).jumps_if_false = true;
    end_step(parser, head);
    if (!is_read || !expect_do(parser->scanner))
        recover(parser);
    PUSH(parser->loops, (CountedLoop){counter, parser->loop});
    parser->loop = (uint32_t)parser->loops.count - 1;
    read_statements(parser);
    parser->loop = parser->loops.items[parser->loop].outer;
    generate_free_jump(generator, head);
    generate_place(generator, done);
    return expect_end(parser, word);
}

// while := 'WHILE' condition 'DO' statements end
static bool read_while(Parser *parser, Span word) {
    Generator *generator = &parser->generator;
    const Mark head = begin_step(parser, word.start);
    const Mark done = generate_mark(generator);
    const bool is_read =
        allow_jump(parser, CONSTRUCT_WHILE, word) && while_read_condition(parser, false, done);
    end_step(parser, head);
    if (!is_read || !expect_do(parser->scanner))
        recover(parser);
    read_statements(parser);
    generate_free_jump(generator, head);
    generate_place(generator, done);
    return expect_end(parser, word);
}

// conditional-goto := 'IF' condition 'THEN'? 'GOTO' label end?
static bool read_conditional_goto(Parser *parser, Mark head, bool has_end) {
    Scanner *scanner = parser->scanner;
    const Mark target = generate_mark(&parser->generator);
    if (!while_read_condition(parser, true, target))
        return false;
    while_accept(scanner, WORD_THEN);
    scan_skip_space(scanner);
    if (while_look(scanner) != WORD_GOTO)
        return scan_expected(scanner, "THEN");
    if (!allow_jump(parser, CONSTRUCT_GOTO, while_scan_word(scanner)) ||
        !while_read_target(parser, target))
        return false;
    end_step(parser, head);
    if (has_end) {
        scan_accept(scanner, ';');
        scan_skip_space(scanner);
        accept_end(scanner);
    }
    return true;
}

// "IF ... GOTO" needs no END, so one that follows is its own only if the blocks can spare it.
static bool claim_end(Parser *parser, Span word) {
    if (!parser->spare_ends)
        return false;
    parser->spare_ends--;
    if (parser->are_ends_unclear) {
        report_warning(parser->builder->diagnostics, word,
                       "the next END is taken to close this IF, and not a block around it");
        report_hint(parser->builder->diagnostics, "close every IF ... GOTO with END, or none");
    }
    return true;
}

// if := conditional-goto | 'IF' condition 'THEN'? statements ('ELSE' statements)? end
static bool read_if(Parser *parser, Span word) {
    Generator *generator = &parser->generator;
    const Mark head = begin_step(parser, word.start);
    Keyword follower = WORD_NONE;
    if (while_is_conditional_goto(parser->scanner, &follower)) {
        const bool has_end = while_ends_block(follower) && claim_end(parser, word);
        if (!has_end || follower != WORD_ELSE)
            return read_conditional_goto(parser, head, has_end);
    }
    builder_note_use(parser->builder, CONSTRUCT_IF, word);
    const Mark otherwise = generate_mark(generator);
    const Mark done = generate_mark(generator);
    const bool is_read = while_allow(parser, word, "an IF without GOTO") &&
                         while_read_condition(parser, false, otherwise);
    end_step(parser, head);
    if (!is_read)
        recover(parser);
    while_accept(parser->scanner, WORD_THEN);
    read_statements(parser);
    generate_free_jump(generator, done);
    generate_place(generator, otherwise);
    if (while_accept(parser->scanner, WORD_ELSE))
        read_statements(parser);
    generate_place(generator, done);
    return expect_end(parser, word);
}

static bool read_call(Parser *parser, Mark head) {
    PendingCall call = {head};
    if (!call_scan(parser->scanner, &call.text))
        return false;
    PUSH(parser->calls, call);
    generate(&parser->generator, OP_SET, 0, 0, 0);
    return while_allow(parser, call.text.whole, "calls");
}

static bool is_at_assignment(Scanner *scanner) {
    const Span word = while_scan_word(scanner);
    const bool is_there = while_accept_sign(scanner, ":= = <- ← ≔ ⟵ ++ -- += -=");
    scanner->at = word.start;
    return is_there;
}

// simple := 'GOTO' label | 'HALT' | call | assignment
static bool read_simple(Parser *parser, Keyword keyword) {
    static const char *const known[] = {"LOOP", "WHILE", "GOTO", "HALT", "END", NULL};
    Scanner *scanner = parser->scanner;
    Generator *generator = &parser->generator;
    const Mark head = begin_step(parser, scanner->at);
    Slot to = 0;
    bool is_read = true;
    if (keyword == WORD_GOTO) {
        const Mark target = generate_mark(generator);
        generate_jump(generator, target);
        is_read = allow_jump(parser, CONSTRUCT_GOTO, while_scan_word(scanner)) &&
                  while_read_target(parser, target);
    } else if (while_accept(scanner, WORD_HALT)) {
        generate(generator, OP_HALT, 0, 0, 0);
    } else if (call_is_next(scanner)) {
        is_read = read_call(parser, head);
    } else if (keyword == WORD_NAME && is_at_assignment(scanner)) {
        is_read = while_read_variable(parser, &to) && while_read_assignment(parser, to);
    } else {
        return scan_unknown_instruction(scanner, while_scan_word(scanner), known, forms);
    }
    end_step(parser, head);
    parser->builder->understood += is_read;
    return is_read;
}

static bool read_statement(Parser *parser, Keyword keyword) {
    if (keyword != WORD_LOOP && keyword != WORD_WHILE && keyword != WORD_IF)
        return read_simple(parser, keyword);
    const Span word = while_scan_word(parser->scanner);
    if (parser->depth == DEEPEST)
        return report_error(parser->builder->diagnostics, word, "this is nested too deeply");
    parser->depth++;
    const bool is_read = (keyword == WORD_LOOP    ? read_loop
                          : keyword == WORD_WHILE ? read_while
                                                  : read_if)(parser, word);
    parser->depth--;
    return is_read;
}

// statements := (label | statement | ';')*, where a statement ends at a ';', a line's end or an end
static void read_statements(Parser *parser) {
    Scanner *scanner = parser->scanner;
    while (scan_skip_space(scanner)) {
        if (scan_accept(scanner, ';'))
            continue;
        const bool is_label = while_is_at_label(scanner);
        const Keyword keyword = while_look(scanner);
        if (!is_label && while_ends_block(keyword))
            return;
        const bool is_read = is_label ? while_read_label(parser) : read_statement(parser, keyword);
        if (!is_read || (!is_label && !scan_at_line_end(scanner) && scan_look(scanner) != ';' &&
                         !while_ends_block(while_look(scanner)) &&
                         !scan_expected(scanner, "';' or the end of the line")))
            scan_next_line(scanner);
    }
}

static void finish(Parser *parser) {
    Builder *builder = parser->builder;
    while_link(parser);
    FOR_EACH (call, parser->calls)
        call_attach(builder, parser->generator.marks.items[call->mark], &call->text,
                    (OperandReader){while_read_operand, parser});
    generate_seal(&parser->generator);
    for (size_t i = 0; i < parser->calls.count; i++)
        builder->program->calls.items[i].site =
            parser->generator.marks.items[parser->calls.items[i].mark];
    generator_free(&parser->generator);
    free(parser->temporaries.items);
    free(parser->loops.items);
    names_free(&parser->label_keys);
    free(parser->labels.items);
    free(parser->jumps.items);
    free(parser->calls.items);
}

void while_read(Builder *builder) {
    Parser parser = {.generator = {builder, NO_SPAN},
                     .builder = builder,
                     .scanner = &builder->scanner,
                     .loop = NOT_FOUND,
                     .is_strict = builder_option(builder, "strict"),
                     .is_loop_program = is_loop_program(builder)};
    builder->understood = 0;
    if (!builder->host)
        while_survey(&parser);
    for (read_statements(&parser); scan_skip_space(parser.scanner); read_statements(&parser)) {
        const Span word = while_scan_word(parser.scanner);
        if (!diagnostics_failed(builder->diagnostics))
            report_error(builder->diagnostics, word, "this %s belongs to no LOOP, WHILE or IF",
                         scan_quote(parser.scanner, word));
    }
    finish(&parser);
}
