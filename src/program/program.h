// The form that every front end reads its notation into. A loaded program never changes.
#ifndef RMKIT_PROGRAM_PROGRAM_H
#define RMKIT_PROGRAM_PROGRAM_H

#include "program/cases.h"
#include "program/map.h"
#include "text/names.h"
#include "text/source.h"

#include <assert.h>

typedef struct Machine Machine;
typedef uint32_t Slot; // a register that the program names, or a constant
typedef uint32_t Pc;   // a position in the code

enum { READS_A = 1, READS_B = 2, WRITES = 4, JUMPS = 8, GOES_ON = 16 };

// The last three are places where a run ends, and cost no step.
#define OPCODES(X)                                                                                \
    X(SET, WRITES | READS_A | GOES_ON)                      /* to = a */                          \
    X(ADD, WRITES | READS_A | READS_B | GOES_ON)            /* to = a + b */                      \
    X(SUB, WRITES | READS_A | READS_B | GOES_ON)            /* to = a - b */                      \
    X(MUL, WRITES | READS_A | READS_B | GOES_ON)            /* to = a * b, of naturals */         \
    X(DIV, WRITES | READS_A | READS_B | GOES_ON)            /* their quotient; faults if b = 0 */ \
    X(MOD, WRITES | READS_A | READS_B | GOES_ON)            /* their remainder, likewise */       \
    X(AND, WRITES | READS_A | READS_B | GOES_ON)            /* to = a & b */                      \
    X(OR, WRITES | READS_A | READS_B | GOES_ON)             /* to = a | b */                      \
    X(XOR, WRITES | READS_A | READS_B | GOES_ON)            /* to = a ^ b */                      \
    X(NOT, WRITES | READS_A | GOES_ON)                      /* to = -a - 1 */                     \
    X(RANDOM, WRITES | READS_A | GOES_ON)                   /* to = one of 0..a, a constant */    \
    X(MMOV, READS_A | READS_B | GOES_ON)                    /* cell a = cell b */                 \
    X(PRINT_CHAR, READS_A | GOES_ON)                        /* a as a code point */               \
    X(PRINT_NUMBER, READS_A | GOES_ON)                      /* a in decimal */                    \
    X(JUMP, JUMPS)                                          /* always */                          \
    X(JEQ, READS_A | READS_B | JUMPS | GOES_ON)             /* if a = b */                        \
    X(JLT, READS_A | READS_B | JUMPS | GOES_ON)             /* if a < b */                        \
    X(DECJZ, WRITES | READS_A | JUMPS | GOES_ON)            /* if a = 0, else to (= a) -= 1 */    \
    X(SUBNEG, WRITES | READS_A | READS_B | JUMPS | GOES_ON) /* to = a - b, and jump if < 0 */     \
    X(HALT, 0)                                              /* goes to the end */                 \
    X(END, 0)                                               /* the program has halted */          \
    X(FAULT, 0)                                             /* faults on arrival */               \
    X(NOWHERE, 0)                                           /* the jump that leads here faults */

#define X(name, traits) OP_##name,
typedef enum { OPCODES(X) } Opcode;
#undef X

// A source instruction may need several of these, and is still one step. The one that counts the
// step is its head, and the others are inner. A run stops only at a head, and every cycle has one.
// Only the listing's heads stand in the listing; all else comes after its END.
typedef struct {
    uint8_t op;
    bool is_indirect; // `target` is then the slot that holds the address to jump to
    bool is_inner;
    bool jumps_if_false; // the test as it was written is the opposite of this one
    Pc owner; // an inner instruction's head; the call, for a callee's instruction; or NOT_FOUND
    Slot to, a, b;
    Pc next, target;
    uint32_t number; // what listings and breakpoints call it, or NOT_FOUND if it has none
    uint32_t line;
    Span span;
    uint32_t label, text, fault; // positions in the program's pool; 0 for none
} Instruction;

// Reports show the program's own registers, and a callee's while it runs.
typedef enum { SLOT_OWN, SLOT_CALLEE, SLOT_TEMPORARY } SlotKind;

typedef struct {
    Value number; // of the register, or the constant itself
    bool is_constant;
    bool is_natural; // a register that can never be negative
    uint8_t kind;
} SlotInfo;

// An option of a machine, or "in" or "out".
typedef struct {
    char *name;
    char *value;
    Span span; // of the directive; NO_SPAN for a flag
} Setting;

typedef VECTOR(Setting) Settings;

// Asks a reader for code that stands alone: it does what `codes_input`, `codes_result` and
// PRESETS_ADD would do.
#define SETTING_SPELL_OUT "spell out"
// The name by which the machine was asked for. It may be that of a narrower notation, such as
// "loop", to which the reader then keeps whatever the file is called.
#define SETTING_NOTATION "asked for as"
// Asks a reader to accept every construct, even those that the file's extension rules out, since
// the caller judges their uses by rules of its own.
#define SETTING_ANY_CONSTRUCT "any construct"
// The inputs are written for many programs, so how they are read must not depend on this one.
#define SETTING_IMPARTIAL "impartial inputs"

// The first place at which a program uses one of its machine's constructs.
typedef struct {
    size_t construct; // its position in the machine's list
    Span span;
} Use;

// How the author refers to an instruction: by no number, as 3, or as L3.
typedef enum { NUMBERING_NONE, NUMBERING_PLAIN, NUMBERING_LABELS } Numbering;

// An option that would give the source another meaning which it could well have.
typedef struct {
    const char *option; // NULL if there is none
    const char *value;
} OtherReading;

typedef struct Program Program;
typedef struct TapeTable TapeTable;

// Until calls are laid out, `site` is an instruction that only names the result.
typedef struct {
    Pc site;
    char *name;
    Span span; // of the name
    Slot result;
    VECTOR(Slot) arguments;
    const Program *callee;
    Pc first;                        // where the copy of the callee's code starts
    Pc argument_fault, result_fault; // where a number that is out of range leads, if one can be
    uint32_t namesake;               // the position among the calls of the first that has this name
} Call;

typedef struct {
    Slot to, value;
} SlotPreset;

typedef struct {
    Slot slot;
    Span span;
} WrittenPreset;

// What the loader notes of a program that calls or is called, in order to copy it.
typedef struct {
    Pc extent;    // the positions that it takes up, with the copies of its callees
    Pc spelt_out; // those of its own instructions that were added for the sake of calls
    uint64_t registers, name_bytes; // that it brings into a caller, and the length of their names

    // The rest is only for a callee.
    uint32_t id;
    bool has_mmov; // in its listing
    Slot result;
    VECTOR(Slot) inputs; // for each of the program's `inputs`; NOT_FOUND if it never names that one
    VECTOR(SlotPreset) presets;
} Footprint;

// A table and one input, as code that runs the one on the other and prints the tape.
typedef struct {
    bool is_code;
    Strings input;
    Slot counter; // of the transitions
} Compiled;

struct Program {
    const Machine *machine;
    Source *source;
    Buffer raw; // the file itself, if it is machine code and not text
    Settings settings;
    Buffer pool;
    Names labels; // to positions in the code

    // The listing comes first, then an END at `count`, then whatever only a jump can reach.
    // A callee is never run, and gets no copies of its own callees: its footprint counts those.
    VECTOR(Instruction) code;
    Pc count;
    Pc start;
    bool has_inner;
    // It is a callee for which the machine and the options that were stated for the root hold.
    bool is_bound;
    // The next instruction follows from the registers alone, by the inner ones at `start`.
    bool is_dispatched;
    bool has_unordered_numbers;
    Numbering numbering;
    OtherReading other_reading;
    VECTOR(Pc) addresses; // where each jump address leads; if empty, addresses are `number`s
    Pc outside;           // where a computed jump to any other address leads
    VECTOR(Use) uses;
    Values words; // the machine code, where the machine has one

    VECTOR(SlotInfo) slots;
    Map registers, constants; // to slots
    Names register_keys;      // the names of registers in lower case, to positions in the next two
    Strings register_names;   // as they were first written
    Values named_numbers;
    Map name_positions;   // register numbers to those positions
    size_t own_names;     // the count of those that the author gave
    long mask;            // if not 0, every result is reduced modulo mask + 1, a power of two
    long input_mask;      // the same for inputs; it stays when calls make the wrapping explicit
    long lowest_register; // of those that can be given a value; LONG_MIN for no bound
    bool has_seed;
    uint64_t seed;

    // The program as a function.
    Values inputs; // if empty, the registers from `first_input` up
    long first_input;
    Value result;
    Map presets;                           // register numbers to starting values
    VECTOR(WrittenPreset) written_presets; // those not 0, on a machine whose model has none
    // What a plain input does to them: it takes its own register's place, all their places, or is
    // added.
    enum { PRESETS_STAY, PRESETS_GIVE_WAY, PRESETS_ADD } preset_rule;
    bool codes_input, codes_result; // as one number, which the machine spreads over its registers
    Strings defaults;
    Cases cases;

    // For a machine with tapes; see "tape/table.h". Unless it is compiled, the listing only stands
    // for the transitions, one for one, and is never executed.
    TapeTable *table;
    void (*free_table)(TapeTable *table);
    Compiled compiled;

    VECTOR(Call) calls;        // in the order of the listing
    VECTOR(Program *) callees; // those that it owns
    Footprint footprint;
};

unsigned opcode_traits(Opcode op);

static inline bool instruction_is(const Instruction *instruction, unsigned trait) {
    return opcode_traits(instruction->op) & trait;
}

static inline bool instruction_divides(const Instruction *instruction) {
    return instruction->op == OP_DIV || instruction->op == OP_MOD;
}

// Fills `slots` with the operands, the place of a computed target included, and counts them.
size_t instruction_slots(const Instruction *instruction, Slot slots[4]);

static inline const Instruction *program_at(const Program *program, Pc pc) {
    assert(pc < program->code.count);
    return &program->code.items[pc];
}

static inline bool program_runs_on_tapes(const Program *program) {
    return program->table && !program->compiled.is_code;
}

#define NO_REGISTERS_ON_TAPES                                                                  \
    "the machine has states and a tape, and no registers; its compiled code has them, at the " \
    "level 'code'"

static inline bool program_is_constant(const Program *program, Slot slot) {
    return program->slots.items[slot].is_constant;
}

static inline Value program_slot_number(const Program *program, Slot slot) {
    return program->slots.items[slot].number;
}

static inline bool program_slot_is(const Program *program, Slot slot, Value constant) {
    return program_is_constant(program, slot) &&
           value_equal(program_slot_number(program, slot), constant);
}

static inline const char *program_string(const Program *program, uint32_t position) {
    return program->pool.data + position;
}

static inline bool program_slot_is_own(const Program *program, Slot slot) {
    return program->slots.items[slot].kind == SLOT_OWN;
}

// The head of the source instruction that this one is part of. A position in a callee that is not
// stored must be that of a head already.
static inline Pc program_head(const Program *program, Pc pc) {
    const bool is_inner = pc < program->code.count && program_at(program, pc)->is_inner;
    return is_inner ? program_at(program, pc)->owner : pc;
}

// Whether it is what a jump into the middle of another instruction's bytes would execute.
static inline bool program_is_overlap(const Program *program, Pc pc) {
    return pc > program->count && program_at(program, pc)->owner == NOT_FOUND &&
           program_at(program, pc)->op < OP_END;
}

// Whether the program's own listing holds it, or a callee's: what a profile or a trace may show.
static inline bool program_is_source(const Program *program, Pc pc) {
    return pc < program->count ||
           (!program_at(program, pc)->is_inner && program_at(program, pc)->op < OP_END);
}

// While it is being built: the slot of a register or a constant, which is added if it is new.
Slot program_add_slot(Program *program, Value number, bool is_constant);
// Likewise: adds a text to the pool, and returns its position.
uint32_t program_add_string(Program *program, const char *text);

// These return NOT_FOUND if there is none.
Slot program_find_register(const Program *program, Value number);
Pc program_find_number(const Program *program, Value number);
Pc program_find_address(const Program *program, Value address);
Pc program_find_opcode(const Program *program, Opcode op);

// Where a computed jump to `address` leads.
Pc program_follow(const Program *program, Value address);
// Whether the jump is made whatever the registers hold, or never.
bool program_always_jumps(const Program *program, const Instruction *instruction);
bool program_never_jumps(const Program *program, const Instruction *instruction);
// The number of the register that takes input `index`. False if there are fewer inputs.
bool program_input_register(const Program *program, size_t index, Value *number);
// How many of `count` plain inputs it has registers for.
size_t program_inputs_taken(const Program *program, size_t count);
// Appends the numbers of those registers.
void program_list_inputs(const Program *program, size_t count, Values *numbers);
// The numbers of the registers that the listing uses, ascending.
Values program_named_registers(const Program *program);

void program_free(Program *program);

// A later setting of the same name replaces the earlier.
void settings_set(Settings *settings, const char *name, const char *value, Span span);
const Setting *settings_find(const Settings *settings, const char *name);
// As the words of a command.
void settings_add_flags(const Settings *settings, Strings *words);
void settings_free(Settings *settings);

#endif
