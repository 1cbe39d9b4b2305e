#include "load/builder.h"

#include "load/verify.h"
#include "program/registers.h"

void builder_init(Builder *builder, const Machine *machine, Source *source,
                  Diagnostics *diagnostics) {
    Program *program = NEW(Program);
    *program = (Program){.machine = machine,
                         .source = source,
                         .first_input = machine->registers.first_input,
                         .result = value_of(machine->registers.result),
                         .lowest_register = machine->registers.lowest};
    // Position 0 in the pool stands for no text.
    buffer_add_char(&program->pool, '\0');
    *builder = (Builder){.program = program, .diagnostics = diagnostics, .understood = SIZE_MAX};
    diagnostics->source = source;
    scanner_init(&builder->scanner, machine->comments, diagnostics);
}

Program *builder_finish(Builder *builder) {
    scanner_free(&builder->scanner);
    free(builder->references.items);
    if (!diagnostics_failed(builder->diagnostics)) {
        verify_program(builder->program);
        return builder->program;
    }
    builder->diagnostics->source = NULL;
    program_free(builder->program);
    return NULL;
}

Slot builder_register(Builder *builder, Value number) {
    return program_add_slot(builder->program, number, false);
}

Slot builder_constant(Builder *builder, Value value) {
    return program_add_slot(builder->program, value, true);
}

Slot builder_scanned_register(Builder *builder) {
    Value number = value_from_mpz(builder->scanner.number);
    const Slot slot = builder_register(builder, number);
    value_clear(&number);
    return slot;
}

bool builder_named_register(Builder *builder, Span span, Slot *slot) {
    const char *name = scan_text(&builder->scanner, span);
    Value number = ZERO;
    bool is_known = true;
    if (builder->host)
        is_known = program_parse_register(builder->host, name, &number);
    else
        number = program_name_register(builder->program, name);
    if (!is_known)
        return report_error(builder->diagnostics, span, "the program has no register '%s'", name);
    *slot = builder_register(builder, number);
    value_clear(&number);
    return true;
}

Slot builder_temporary(Builder *builder) {
    char *name = text_format("#%zu", builder->program->slots.count);
    const Slot slot = program_add_hidden(builder->program, name, SLOT_TEMPORARY, true);
    free(name);
    return slot;
}

bool builder_preset(Builder *builder, Slot slot, Span span) {
    Program *program = builder->program;
    const Value number = program_slot_number(program, slot);
    if (mpz_sgn(builder->scanner.number) < 0)
        return report_error(builder->diagnostics, span,
                            "a register holds a natural number, so it cannot be negative");
    if (builder_here(builder) || builder->host)
        return report_error(builder->diagnostics, span,
                            "starting values must come before a program's first instruction");
    if (map_find(&program->presets, number))
        return report_error(builder->diagnostics, span,
                            "this register already has a starting value");
    value_set_mpz(map_enter(&program->presets, number), builder->scanner.number);
    if (mpz_sgn(builder->scanner.number))
        PUSH(program->written_presets, (WrittenPreset){slot, span});
    return true;
}

uint32_t builder_string(Builder *builder, const char *text) {
    return program_add_string(builder->program, text);
}

void builder_note_use(Builder *builder, size_t construct, Span span) {
    FOR_EACH (use, builder->program->uses)
        if (use->construct == construct)
            return;
    PUSH(builder->program->uses, (Use){construct, span});
}

const char *builder_option(const Builder *builder, const char *name) {
    const Setting *setting = settings_find(&builder->program->settings, name);
    return setting ? setting->value : NULL;
}

Instruction *builder_add(Builder *builder, Instruction instruction, Span span) {
    Program *program = builder->program;
    instruction.number = builder_here(builder);
    instruction.next = builder_here(builder) + 1;
    instruction.owner = NOT_FOUND;
    instruction.span = span;
    instruction.label = builder->label;
    if (span.start != NO_SPAN.start)
        instruction.line = source_line_number(program->source, &builder->cursor, span.start);
    builder->label = 0;
    PUSH(program->code, instruction);
    return &LAST(program->code);
}

Pc builder_label(Builder *builder, const char *name) {
    if (!builder->label)
        builder->label = builder_string(builder, name);
    return names_set(&builder->program->labels, name, builder_here(builder));
}

void builder_unique_label(Builder *builder, Span span) {
    const Pc earlier = builder_label(builder, scan_text(&builder->scanner, span));
    if (earlier == NOT_FOUND)
        return;
    report_error(builder->diagnostics, span, "the label '%s' is defined twice",
                 scan_quote(&builder->scanner, span));
    if (earlier < builder_here(builder))
        report_hint(builder->diagnostics, "it already names the instruction on line %u",
                    builder_at(builder, earlier)->line);
}

void builder_refer(Builder *builder, Span span, bool is_next) {
    PUSH(builder->references, (Reference){builder_here(builder), is_next, span});
}

void builder_read_lines(Builder *builder, bool (*read_line)(Builder *, void *), void *context) {
    Scanner *scanner = &builder->scanner;
    for (; scan_skip_space(scanner); scan_next_line(scanner)) {
        const bool is_read = read_line(builder, context);
        if (is_read && !scan_at_line_end(scanner)) {
            scan_expected(scanner, "the end of the line");
            report_hint(builder->diagnostics,
                        "write one instruction a line, and start a comment with '%s'",
                        scanner->comments[0]);
        }
        // An instruction that was given up leaves no jumps behind.
        while (builder->references.count && LAST(builder->references).from == builder_here(builder))
            builder->references.count--;
    }
}

void builder_seal(Builder *builder) {
    Program *program = builder->program;
    program->count = builder_here(builder);
    program->outside = program->count;
    Instruction *end = builder_add(builder, (Instruction){.op = OP_END}, NO_SPAN);
    end->number = program->count ? end[-1].number + 1 : 0;
}
