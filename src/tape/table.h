// The table of transitions of a machine with states and tapes. It holds no input, and like any
// loaded program it never changes.
#ifndef RMKIT_TAPE_TABLE_H
#define RMKIT_TAPE_TABLE_H

#include "program/program.h"

// A position among the names of the symbols. A run adds those that only its input has.
typedef uint16_t Symbol;

enum { BLANK = 0, MOST_TAPE_SYMBOLS = 65000, MOST_TAPES = 16 };

// To read, it matches every symbol. To write, it keeps the one that was read.
#define ANY_SYMBOL (NOT_FOUND - 1)

// What a transition does on one tape.
typedef struct {
    uint32_t read, write;
    int move;        // -1, 0 or 1
    bool is_negated; // it reads every symbol but `read`
} TapeOperation;

typedef struct {
    uint32_t state, next;
    uint32_t rank;       // of those that match, only the ones with the lowest rank apply
    uint32_t operations; // the position of the first in the table's list; each tape has one
    Span span;
} Transition;

// How the words that a user gives become the first tape; "tape/input.h" has the rules.
typedef struct {
    bool is_unary;
    size_t most_numbers; // in unary; 0 for no limit
    char *pattern;       // such as "a^x b^x", which takes numbers too; or NULL
    bool spaces_are_blanks;
    bool has_head_mark;
    bool is_impartial; // the words are a sheet's, and mean the same for every answer
} InputStyle;

typedef struct TapeRun TapeRun;
typedef void (*VisitRegister)(void *context, Value number, Value value);

// A machine may also be compiled to the shared form, and scripts rely on the steps and registers of
// that code. These work them out from a run on the tapes, without running the code.
typedef struct {
    // The steps that the state takes for each of so many symbols, to make its transition or to
    // halt.
    void (*weigh)(const TapeTable *table, uint32_t state, size_t symbols, uint32_t *weights);
    Value (*count_steps)(const TapeRun *run);
    // In ascending order. The cells are the registers that hold the tape.
    void (*list_registers)(const TapeRun *run, bool with_cells, VisitRegister visit, void *context);
} CodeModel;

// States and symbols are numbered in the order in which they are met, after the blank.
struct TapeTable {
    size_t tapes;
    Names states, symbols;
    VECTOR(Transition) transitions; // by state, then by rank, once it is indexed
    VECTOR(TapeOperation) operations;
    uint32_t *firsts; // for each state and one more: the position of its first transition
    uint32_t start;
    bool *accepts;            // for each state; NULL if none does
    bool is_nondeterministic; // somewhere, two transitions apply
    InputStyle input;

    bool can_be_compiled;
    const CodeModel *code_model; // NULL if only running the code tells its steps
};

// Whether it was asked to keep its tape in a way that only running the code can tell the steps of.
static inline bool tape_table_needs_code(const TapeTable *table) {
    return table->can_be_compiled && !table->code_model;
}

static inline const TapeOperation *transition_operations(const TapeTable *table,
                                                         const Transition *transition) {
    return &table->operations.items[transition->operations];
}

static inline uint32_t transition_index(const TapeTable *table, const Transition *transition) {
    return (uint32_t)(transition - table->transitions.items);
}

// How many others tape_table_find passes over before it. A unit of work is charged for each.
static inline long transition_place(const TapeTable *table, const Transition *transition) {
    return (long)(transition_index(table, transition) - table->firsts[transition->state]);
}

static inline bool operation_reads(const TapeOperation *operation, uint32_t symbol) {
    return operation->read == ANY_SYMBOL || (operation->read == symbol) != operation->is_negated;
}

static inline Symbol operation_writes(const TapeOperation *operation, Symbol read) {
    return operation->write == ANY_SYMBOL ? read : (Symbol)operation->write;
}

// `operations` holds one for each tape.
void tape_table_add(TapeTable *table, Transition transition, const TapeOperation *operations);
// Puts the transitions in order. Call it after the last change to them or to the states.
void tape_table_index(TapeTable *table);

// The first transition that applies to the symbols under the heads. NULL if the machine halts.
const Transition *tape_table_find(const TapeTable *table, uint32_t state, const Symbol *symbols);
// The next that applies as well as `found`, or NULL.
const Transition *tape_table_find_other(const TapeTable *table, const Transition *found,
                                        const Symbol *symbols);

static inline bool tape_table_state_halts(const TapeTable *table, uint32_t state) {
    return table->firsts[state] == table->firsts[state + 1];
}

// False if every state that can be reached from this one has a transition for all that it may read,
// when there are so many symbols.
bool tape_table_may_halt(const TapeTable *table, uint32_t state, size_t symbols);
void tape_table_free(TapeTable *table);

#endif
