// Turing machines. Each notation is read into a table of transitions, which "tape/" runs. A table
// with one tape can also be compiled, with an input, to instructions that Tiny has one for one.
#ifndef RMKIT_MACHINES_TURING_TURING_H
#define RMKIT_MACHINES_TURING_TURING_H

#include "load/builder.h"
#include "tape/table.h"
#include "text/syntax.h"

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

// The readers, in jflap.c, machine_io.c, table.c and one_line.c.
bool turing_is_jflap(const char *text);
void turing_read_jflap(Draft *draft);
bool turing_is_machine_io(const char *text);
void turing_read_machine_io(Draft *draft);
void turing_read_lines(Draft *draft);
bool turing_is_one_line(const char *word);
bool turing_read_one_line(Builder *builder, TapeTable *table, Span span);

// markup.c: what the readers of XML and YAML share.
// Reports a tree that has an error, or is empty. False if so.
bool turing_check_tree(Builder *builder, const SyntaxTree *tree);
// For a blank that the file does not name. Until the second call, it has a name that no symbol can.
void turing_begin_unnamed_blank(TapeTable *table);
void turing_name_blank(Builder *builder, TapeTable *table);
// A symbol's number. A space cannot be shown or typed, so it is called "␣".
uint32_t turing_intern_symbol(TapeTable *table, const char *name);

// settle.c: applies the options, checks the transitions, and puts them in order.
void turing_settle(Draft *draft);
// accepting.c
void turing_find_accepting(const Draft *draft);

// compiler.c
void turing_compile(Builder *builder, const Strings *input);
// code_model.c
extern const CodeModel turing_code_model;

// one_tape.c: for a table with several tapes. NULL if the other would be too large.
TapeTable *turing_merge_tapes(const TapeTable *table);
// writer.c
bool turing_rewrite(const Program *source, Diagnostics *diagnostics, Buffer *out);
// emitter.c
void turing_emit(const Emission *emission, Buffer *out);

#endif
