// The descriptor through which everything about one machine is reached.
#ifndef RMKIT_PROGRAM_MACHINE_H
#define RMKIT_PROGRAM_MACHINE_H

#include "program/program.h"
#include "text/diagnostics.h"

typedef struct Builder Builder;
typedef struct State State;
typedef struct Emission Emission;
typedef struct Coding Coding;

// Both a flag and a directive.
typedef struct {
    const char *name;
    // The choices, as in "0|1"; or "N", a natural number; or "WORD"; or "LIST"; or NULL for none.
    const char *argument;
    const char *help;
    bool is_carried; // a translation to the same machine keeps it; any other is built into the code
    bool is_local;   // it is about one program, as its first line is, and so binds no block
} MachineOption;

// A part of a notation that an exercise can allow or forbid. The reader notes where it is used.
typedef struct {
    const char *word;
    const char *description; // as in "it uses ..."
    // It is allowed by its own word, and by any of these, which are separated by blanks. The
    // extension of the exercise's file, without its dot, counts as such a word.
    const char *comes_with;
    bool can_run_forever; // a notation that has no such construct always halts
} Construct;

// The part of the shared form that an emitter can write; "program/emission.h" has the details.
typedef enum {
    DIALECT_COUNTER,
    DIALECT_COPYING,
    DIALECT_SUBTRACTING,
    DIALECT_FULL,
    DIALECT_NATURAL
} Dialect;

typedef enum { CODE_TEXT, CODE_BINARY, CODE_SOURCE } CodeForm;
typedef enum { ROLE_PLAIN, ROLE_CONSTANT, ROLE_LOCATION } NumberRole;

// What its registers are, and which of them a program uses unless it says otherwise.
typedef struct {
    bool is_signed;
    bool has_scratch; // registers r-0, r-1, ..., which are numbered -1, -2, ... here
    bool has_names;   // a program may name its registers
    char letter;      // if it is not r
    long lowest;      // LONG_MIN for no bound
    long first_input;
    long result;
    bool result_is_first_input;
} RegisterFile;

// How courses speak of its programs, and draw them. All zeros is plain.
typedef struct {
    bool may_be_endless;      // its programs are often not meant to halt
    bool has_erroneous_halts; // as a jump to a missing line is called
    // With R₁⁻ and a double-headed arrow for zero, or with diamonds for tests.
    enum { CHART_PLAIN, CHART_SIGNS, CHART_DIAMONDS } chart;
} Customs;

// For a machine that programs can be translated to. Only the first two fields are required.
typedef struct {
    Dialect dialect;
    void (*emit)(const Emission *emission, Buffer *out);
    // The number of the register that a translation uses as its n-th. NULL if that is n.
    long (*nth_register)(long n);
    bool (*accepts_label)(const char *word); // NULL if any word that starts with a letter will do
    const char *source_notation; // the extension, without a dot, of a readable second notation
    long source_shift; // what that notation adds to the numbers of the inputs and the result
    const char *refused_extension, *refusal; // a notation that no translation can be in, and why
    // For a machine with tapes: writes one of its own programs, for all inputs, with a single tape.
    // False after reporting why it cannot.
    bool (*rewrite)(const Program *source, Diagnostics *diagnostics, Buffer *out);
} Emitter;

// For a machine whose programs also exist as machine code. Only the first field is required.
typedef struct {
    // Writes the program as machine code or as source. False after reporting why it cannot.
    bool (*transcribe)(const Program *program, CodeForm form, Diagnostics *diagnostics,
                       Buffer *out);
    // Whether a file that is not text could be its machine code. This must be quick at any size.
    bool (*may_be_code)(const char *name, const char *bytes, size_t length);
    // If it has its own way to write numbers, alone or as an operand.
    void (*spell_number)(Buffer *out, Value number, NumberRole role);
} Assembler;

// For a machine whose registers are packed into one number, which may be its input or its result.
typedef struct {
    // False, with the reason, for a number that no register has.
    bool (*check_register)(const Program *program, Value number, Buffer *why);
    // Unpacks the number into the registers. False, with the reason, if it is not a state.
    bool (*spread)(State *state, Value number, Buffer *why);
    // Packs them again. False if the number is too large to hold.
    bool (*gather)(const State *state, Value *number);
} Packing;

struct Machine {
    const char *name;
    const char *summary;
    const char *help;
    const char *const *extensions; // each of these four lists ends with NULL
    const char *const *comments;   // the first is the one that emitters write
    const MachineOption *options;
    const Construct *constructs; // may be NULL, if all its instructions are basic
    bool yields; // when a file is known by its content, any other machine that reads it goes first
    bool has_tapes;          // its programs have a table, and their inputs are any words
    const char *mmov_advice; // how to do without MMOV, for when a translation refuses it
    RegisterFile registers;
    Customs customs;

    // Reports what is wrong through the builder.
    void (*read)(Builder *builder);
    // What `run` prints, without a line end. NULL if programs do their own printing.
    void (*print)(const State *state, Buffer *out);

    // The optional parts, each of which may be NULL.
    const Emitter *emitter;
    const Assembler *assembler;
    const Packing *packing;
    const Coding *coding; // for Goedel numbers
};

// The name of its readable second notation, or NULL.
static inline const char *machine_source_notation(const Machine *machine) {
    return machine->emitter ? machine->emitter->source_notation : NULL;
}

// Whether a program's file may be something other than text.
static inline bool machine_reads_bytes(const Machine *machine) {
    return machine->assembler && machine->assembler->may_be_code;
}

typedef struct {
    const Machine *const *items;
    size_t count;
} Machines;

// Defined beside the machines' folders.
Machines machines_built_in(void);

// By name, by extension or by its second notation, in any letter case. NULL if there is none.
const Machine *machines_find(Machines machines, const char *name);
const Machine *machines_for_file(Machines machines, const char *path);
// Says that `name` is no machine, and which ones there are.
void machines_explain_unknown(Machines machines, const char *name, Buffer *out);
void machines_add_names(Machines machines, Buffer *out);
// Apart by spaces, into an empty buffer.
void machine_add_extensions(const Machine *machine, Buffer *out);
const MachineOption *machine_find_option(const Machine *machine, const char *name);

#endif
