// The descriptor through which everything about one machine is reached.
#ifndef RMKIT_PROGRAM_MACHINE_H
#define RMKIT_PROGRAM_MACHINE_H

#include "program/program.h"
#include "text/diagnostics.h"

typedef struct Builder Builder;
typedef struct State State;
typedef struct Emission Emission;
typedef struct Coding Coding;
typedef struct View View;

// Both a flag and a directive.
typedef struct {
    const char *name;
    // The choices, as in "0|1"; or "N", a natural number; or "WORD"; or "LIST"; or NULL for none.
    const char *argument;
    const char *help;
    bool is_carried; // a translation to the same machine keeps it; any other is built into the code
} MachineOption;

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

struct Machine {
    const char *name;
    const char *summary;
    const char *help;
    const char *const *extensions; // each of these three lists ends with NULL
    const char *const *comments;   // the first is the one that emitters write
    const MachineOption *options;

    bool is_signed;
    bool has_scratch; // registers r-0, r-1, ..., which are numbered -1, -2, ... here
    bool takes_words; // its inputs are any words, and the reader builds them into the program

    bool yields; // when a file is known by its content, any other machine that reads it goes first
    bool may_be_endless;      // its programs are often not meant to halt
    bool has_erroneous_halts; // as a jump to a missing line is called
    // How a course draws it: with R₁⁻ and a double-headed arrow for zero, or with diamonds for
    // tests.
    enum { CHART_PLAIN, CHART_SIGNS, CHART_DIAMONDS } chart;
    bool is_compiled;     // a line of source becomes many instructions
    char register_letter; // if it is not r
    long first_input;
    long result;
    bool result_is_first_input;
    long lowest_register;

    // Reports what is wrong through the builder.
    void (*read)(Builder *builder);
    // What `run` prints, without a line end. NULL if programs do their own printing.
    void (*print)(const State *state, Buffer *out);

    // The rest is optional.
    // Whether a file that is not text could be its machine code. This must be quick at any size.
    bool (*may_be_code)(const char *name, const char *bytes, size_t length);
    Dialect dialect;
    void (*emit)(const Emission *emission, Buffer *out);
    // The number of the register that a translation uses as its n-th. NULL if that is n.
    long (*nth_register)(long n);
    // False, with the reason, for a number that no register has.
    bool (*check_register)(const Program *program, Value number, Buffer *why);
    // For programs that code their input or result. The second is false if it is too large to hold.
    bool (*spread)(State *state, Value number, Buffer *why);
    bool (*gather)(const State *state, Value *number);
    const char *refused_extension, *refusal; // a notation that no translation can be in, and why
    bool (*accepts_label)(const char *word); // NULL if any word that starts with a letter will do
    const char *source_notation; // the extension, without a dot, of a readable second notation
    long source_shift; // what that notation adds to the numbers of the inputs and the result
    // Writes the program as machine code or as source. False after reporting why it cannot.
    bool (*transcribe)(const Program *program, CodeForm form, Diagnostics *diagnostics,
                       Buffer *out);
    // For a machine with its own way to write numbers, alone or as an operand.
    void (*spell_number)(Buffer *out, Value number, NumberRole role);
    const View *view; // its programs then have a diagram
    const Coding *coding;
    const char *mmov_advice; // how to do without MMOV, for when a translation refuses it
};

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
