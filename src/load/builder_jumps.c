// Settles the jumps that a reader deferred.
//
// The engine needs every jump to lead to an instruction. So a jump that leaves the program, or that
// must fault, gets an instruction of its own behind the listing's END. In a program of two lines,
// "J(1,1,9)" and "S(1)":
//
//     0   if r1 = r1 go to 3
//     1   r1 = r1 + 1
//     2   END
//     3   END, which remembers the 9
#include "load/builder.h"

#include <assert.h>

const Program *builder_scope(const Builder *builder) {
    return builder->host ? builder->host : builder->program;
}

static void point(Builder *builder, const Reference *reference, Pc pc) {
    assert(reference->from < builder_here(builder));
    Instruction *from = builder_at(builder, reference->from);
    if (reference->is_next)
        from->next = pc;
    else
        from->target = pc;
}

static Instruction *add_destination(Builder *builder, const Reference *reference, Opcode op) {
    point(builder, reference, builder_here(builder));
    return builder_add(builder, (Instruction){.op = (uint8_t)op}, NO_SPAN);
}

void builder_resolve(Builder *builder, const Reference *reference, Pc pc) {
    if (!builder->host) {
        point(builder, reference, pc);
        return;
    }
    Instruction *way_out = add_destination(builder, reference, OP_END);
    way_out->number = pc;
}

void builder_resolve_outside(Builder *builder, const Reference *reference, Value address) {
    if (builder->host) {
        builder_resolve(builder, reference, builder->host->count);
        return;
    }
    const Slot written = builder_constant(builder, address);
    Instruction *end = add_destination(builder, reference, OP_END);
    end->a = written;
}

void builder_resolve_fault(Builder *builder, const Reference *reference, Opcode op,
                           const char *message) {
    Instruction *fault = add_destination(builder, reference, op);
    fault->fault = builder_string(builder, message);
    fault->line = builder_at(builder, reference->from)->line;
    fault->span = builder_at(builder, reference->from)->span;
}

void builder_suggest_label(Builder *builder, const Names *labels, const char *name) {
    // The search goes through every label, so it is made only for the few reports that are shown.
    if (builder->diagnostics->last_was_dropped)
        return;
    const char *nearest = names_nearest(labels, name);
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
