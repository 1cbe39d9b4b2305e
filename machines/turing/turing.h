// Turing machines. Each notation is read into a table of transitions, which "tape/" runs. A table
// with one tape can also be compiled, with an input, to instructions that Tiny has one for one.
#ifndef RMKIT_MACHINES_TURING_TURING_H
#define RMKIT_MACHINES_TURING_TURING_H

#include "load/builder.h"
#include "tape/table.h"

// As in the machine's list.
enum { CONSTRUCT_TAPES, CONSTRUCT_NONDETERMINISM };

// For a transition's state, it stands for each that does not halt. For its next, it keeps the
// state.
#define ANY_STATE ANY_SYMBOL

// What a notation's reader fills in. The table has its blank, its transitions in the order of the
// file, and its start if the file has a way to tell.
typedef struct {
    Builder *builder;
    TapeTable *table;
    Strings accepting;    // the states that the file says accept
    Span accepting_span;  // where it says so
    bool names_accepting; // so the usual names mean nothing
    enum { HALTS_NEVER_BY_NAME, HALTS_BY_NAME, HALTS_BY_PREFIX } halting;
    bool may_branch; // two transitions for the same case are no mistake
} Draft;

// columns.c
bool turing_read_move(const char *word, int *move);

// The readers, in table.c and one_line.c.
void turing_read_lines(Draft *draft);
bool turing_is_one_line(const char *word);
bool turing_read_one_line(Builder *builder, TapeTable *table, Span span);

// settle.c: applies the options, checks the transitions, and puts them in order.
void turing_settle(Draft *draft);
// accepting.c
void turing_find_accepting(const Draft *draft);

// compiler.c
void turing_compile(Builder *builder, const Strings *input);
// code_model.c
extern const CodeModel turing_code_model;

// emitter.c
void turing_emit(const Emission *emission, Buffer *out);

#endif
