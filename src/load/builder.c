#include "load/builder.h"

#include "load/verify.h"
#include "program/registers.h"

#include <assert.h>

void builder_init(Builder *builder, const Machine *machine, Source *source,
                  Diagnostics *diagnostics) {
    Program *program = NEW(Program);
    *program = (Program){.machine = machine,
                         .source = source,
                         .first_input = machine->registers.first_input,
                         .result = value_of(machine->registers.result),
                         .lowest_register = machine->registers.lowest};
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
    if (!builder->host)
        number = program_name_register(builder->program, name);
    else if (!program_parse_register(builder->host, name, &number))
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
    return true;
}

uint32_t builder_string(Builder *builder, const char *text) {
    return program_add_string(builder->program, text);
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
        if (read_line(builder, context) && !scan_at_line_end(scanner)) {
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
    program->count = program->outside = builder_here(builder);
    Instruction *end = builder_add(builder, (Instruction){.op = OP_END}, NO_SPAN);
    end->number = program->count ? end[-1].number + 1 : 0;
}

const Program *builder_scope(const Builder *builder) {
    return builder->host ? builder->host : builder->program;
}

static void point(Builder *builder, const Reference *reference, Pc pc) {
    assert(reference->from < builder_here(builder));
    Instruction *from = builder_at(builder, reference->from);
    *(reference->is_next ? &from->next : &from->target) = pc;
}

static Instruction *add_destination(Builder *builder, const Reference *reference, Opcode op) {
    point(builder, reference, builder_here(builder));
    return builder_add(builder, (Instruction){.op = (uint8_t)op}, NO_SPAN);
}

void builder_resolve(Builder *builder, const Reference *reference, Pc pc) {
    if (builder->host)
        add_destination(builder, reference, OP_END)->number = pc;
    else
        point(builder, reference, pc);
}

void builder_resolve_outside(Builder *builder, const Reference *reference, Value address) {
    if (builder->host) {
        builder_resolve(builder, reference, builder->host->count);
        return;
    }
    const Slot written = builder_constant(builder, address);
    add_destination(builder, reference, OP_END)->a = written;
}

void builder_resolve_fault(Builder *builder, const Reference *reference, Opcode op,
                           const char *message) {
    Instruction *fault = add_destination(builder, reference, op);
    fault->fault = builder_string(builder, message);
    fault->line = builder_at(builder, reference->from)->line;
    fault->span = builder_at(builder, reference->from)->span;
}

void builder_suggest_label(Builder *builder, const Names *labels, const char *name) {
    const char *nearest =
        builder->diagnostics->last_was_dropped ? NULL : names_nearest(labels, name);
    if (nearest)
        report_hint(builder->diagnostics, "did you mean '%s'?", nearest);
}

void builder_report_missing_label(Builder *builder, const Names *labels, Span span) {
    report_error(builder->diagnostics, span, "there is no label '%s'",
                 scan_quote(&builder->scanner, span));
    builder_suggest_label(builder, labels, scan_text(&builder->scanner, span));
}

void builder_resolve_label(Builder *builder, const Reference *reference) {
    const Names *labels = &builder_scope(builder)->labels;
    const Pc pc = names_find(labels, scan_text(&builder->scanner, reference->span));
    if (pc == NOT_FOUND)
        builder_report_missing_label(builder, labels, reference->span);
    else
        builder_resolve(builder, reference, pc);
}
