// What a reader builds a program with.
//
// A reader adds the listing, calls builder_seal, and then settles the jumps that it deferred.
#ifndef RMKIT_LOAD_BUILDER_H
#define RMKIT_LOAD_BUILDER_H

#include "program/machine.h"
#include "text/scanner.h"

// A jump whose target, written at `span`, is settled once every label is known.
typedef struct {
    Pc from;
    bool is_next; // it sets the instruction's `next`, not its `target`
    Span span;
} Reference;

struct Builder {
    Program *program;
    Diagnostics *diagnostics;
    Scanner scanner;
    const char *bytes; // the file before it was decoded
    size_t length;
    const Strings *input; // if not NULL, a table is to be compiled with it
    // For an instruction typed into a running program, whose labels and addresses it then uses.
    // A jump into the host is an END after the listing, with the host's position as its `number`.
    const Program *host;
    VECTOR(Reference) references;
    uint32_t label; // for the next instruction
    LineCursor cursor;
    // After errors, the statements that were read; SIZE_MAX if those are the instructions added.
    size_t understood;
    bool is_trial;  // the program will not be shown to anyone, so it needs no warnings
    bool is_markup; // it is XML or YAML, in which a line of prose is not the likely mistake
    bool is_loose;  // it has spellings so bare that another machine which reads the file goes first
};

// The program takes over the source.
void builder_init(Builder *builder, const Machine *machine, Source *source,
                  Diagnostics *diagnostics);
// Hands over the program, or frees it and returns NULL if there were errors.
Program *builder_finish(Builder *builder);

Slot builder_register(Builder *builder, Value number);
Slot builder_constant(Builder *builder, Value value);
// The register whose number the scanner has just read.
Slot builder_scanned_register(Builder *builder);
// The register with the name at `span`. False, with an error, if a host has none of that name.
bool builder_named_register(Builder *builder, Span span, Slot *slot);
// A new register for a natural number, which no report shows.
Slot builder_temporary(Builder *builder);
// Gives a register the starting value that the scanner has just read at `span`, or reports why not.
bool builder_preset(Builder *builder, Slot slot, Span span);
uint32_t builder_string(Builder *builder, const char *text);
// The value of one of the machine's options, already checked; NULL if it is not set.
const char *builder_option(const Builder *builder, const char *name);
// `construct` is a position in the machine's list.
void builder_note_use(Builder *builder, size_t construct, Span span);

static inline Pc builder_here(const Builder *builder) {
    return (Pc)builder->program->code.count;
}

static inline Instruction *builder_at(Builder *builder, Pc pc) {
    return &builder->program->code.items[pc];
}

// Appends an instruction that goes on to the following one. The pointer lasts until the next call.
Instruction *builder_add(Builder *builder, Instruction instruction, Span span);
// Labels the next instruction. Returns the position that already had this label, or NOT_FOUND.
Pc builder_label(Builder *builder, const char *name);
// The same for the label at `span`, where a second definition is an error.
void builder_unique_label(Builder *builder, Span span);
// Defers a jump of the next instruction.
void builder_refer(Builder *builder, Span span, bool is_next);
// Calls `read_line` at the start of each line that is not empty, and checks that it reads it all.
void builder_read_lines(Builder *builder, bool (*read_line)(Builder *, void *), void *context);
// Ends the listing.
void builder_seal(Builder *builder);

// The rest are for after builder_seal. The program whose labels and addresses jumps refer to:
const Program *builder_scope(const Builder *builder);
// Points the reference at a position in that scope.
void builder_resolve(Builder *builder, const Reference *reference, Pc pc);
// Points it at an end that remembers the address written, since Goedel numbers depend on that.
void builder_resolve_outside(Builder *builder, const Reference *reference, Value address);
// Points it at a FAULT or a NOWHERE.
void builder_resolve_fault(Builder *builder, const Reference *reference, Opcode op,
                           const char *message);
// Points it at the label that it names, or reports that there is none.
void builder_resolve_label(Builder *builder, const Reference *reference);
// Adds the nearest of `labels` as a hint to the last report.
void builder_suggest_label(Builder *builder, const Names *labels, const char *name);
void builder_report_missing_label(Builder *builder, const Names *labels, Span span);

#endif
