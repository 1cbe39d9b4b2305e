// Turing machines. The reader compiles a table, with the input on its tape, to instructions that
// Tiny has one for one.
#ifndef RMKIT_MACHINES_TURING_TURING_H
#define RMKIT_MACHINES_TURING_TURING_H

#include "core/view.h"
#include "load/generator.h"

typedef enum { COLUMN_STATE, COLUMN_READ, COLUMN_NEXT, COLUMN_WRITE, COLUMN_MOVE, COLUMNS } Column;

// A transition as it was written, before it is known which field is which.
typedef struct {
    Span fields[COLUMNS];
    Span span;
} Row;

typedef struct {
    VECTOR(Row) rows;
    Span one_line;  // the whole table in the busy-beaver form, if it is that
    Span init;      // the state after "init:"
    Row heading;    // a line that names the columns
    bool is_paired; // in the two-line form of turingmachinesimulator.com
    bool is_plain;  // every row is five words apart by spaces
} Rows;

// For each column, the position of its field.
typedef struct {
    uint8_t field[COLUMNS];
} Order;

// rows.c
void turing_read_rows(Builder *builder, Rows *rows);
// Reports a file of another simulator that cannot be read, if it is one.
bool turing_refuse_foreign(Builder *builder);

// columns.c
bool turing_read_move(const char *word, int *move);
// Whether the fields, in `texts`, name the five columns.
bool turing_read_order(const Strings *texts, Order *order);
bool turing_find_order(Builder *builder, const Rows *rows, Order *order);
bool turing_is_morphett(Order order);

// table.c, one_line.c, wildcards.c and input.c

bool turing_state_halts(const Builder *builder, const char *state, bool is_morphett);
void turing_read_table(Builder *builder, Diagram *table);
bool turing_is_one_line(const char *word);
bool turing_read_one_line(Builder *builder, Diagram *table, Span span);
// Replaces each transition that has a wildcard by those that it stands for. They stay sorted.
#define WILDCARD (NOT_FOUND - 1)
void turing_expand_wildcards(Builder *builder, Diagram *table);
void turing_read_input(Builder *builder, Diagram *table, bool reads_anything);

// The registers are the even cells, which leaves the odd ones for a tape in memory.
typedef enum {
    SLOT_COUNT,       // of the symbols that are not blank, once they are printed
    SLOT_TRANSITIONS, // made so far
    SLOT_SYMBOL,      // under the head
    SLOT_BLANKS,      // seen, but not printed yet
    SLOT_WORK,        // the first of the tape's own three
    SLOT_KEPT =
        SLOT_WORK + 3, // hidden copies of the symbol and the first two of those, at the halt
} TuringSlot;

typedef struct {
    Generator generator;
    Diagram *table;
} TuringCompiler;

// The slots that tell where the head is, and how much of a transition has been made.
typedef struct {
    const State *state;
    Value symbol, work[2];
    const Transition *begun; // NULL between transitions
} TuringMoment;

// A way to keep the tape. Between any two of these, SLOT_SYMBOL holds the code of the symbol under
// the head: its number plus `bias`, or less for a blank.
typedef struct {
    long bias;
    void (*load)(TuringCompiler *compiler);
    void (*write_and_move)(TuringCompiler *compiler, uint32_t symbol, int move);
    // For printing: go to the left end, and then take each symbol in turn, until none is left.
    void (*rewind)(TuringCompiler *compiler);
    void (*take_next)(TuringCompiler *compiler, Mark when_done);
    // Appends the cells on one side of the head, nearest first. True if there may be more.
    bool (*read_side)(const TuringMoment *moment, int side, size_t radius, Configuration *out);
} TuringTape;

extern const TuringTape turing_mmov_tape, turing_stacks_tape;
extern const View turing_view;

const TuringTape *turing_tape_of(const Program *program);
void turing_compile(Builder *builder, Diagram *table);
char *turing_prove(const State *state, size_t effort, uint32_t *line);
void turing_emit(const Emission *emission, Buffer *out);

#endif
