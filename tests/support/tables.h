// Seeded random tables of transitions with their inputs, and a plain simulator to hold runs
// against.
#ifndef RMKIT_TESTS_SUPPORT_TABLES_H
#define RMKIT_TESTS_SUPPORT_TABLES_H

#include "support/samples.h"
#include "tape/table.h"

enum { PLAIN_TAPES = 3 };

typedef struct {
    Sample sample; // its text lists the transitions
    TapeTable *table;
} TableSample;

typedef enum {
    TABLE_ONE_TAPE,
    TABLE_ANY_TAPES,
    TABLE_BRANCHING,
    TABLE_LOOPING, // a busy beaver with a few slips, since few random tables have loops that end
} TableKind;

// As for_samples. Each transition has a weight, which depends on its state and its symbol.
unsigned long for_tables(TableKind kind, unsigned long usual_count,
                         void (*check)(TableSample *sample));

// It shares nothing with the engine but the table's lists.
typedef struct {
    const TapeTable *table;
    uint32_t state;
    long transitions, weight;
    long origin; // of each tape
    unsigned char *cells[PLAIN_TAPES];
    long heads[PLAIN_TAPES];
    long first[PLAIN_TAPES], end[PLAIN_TAPES]; // of the cells that are written
} PlainMachine;

// With room for so many transitions.
PlainMachine plain_machine_begin(const TableSample *sample, long most);
void plain_machine_free(PlainMachine *plain);
// The first from `from` on that applies, or -1.
long plain_machine_find(const PlainMachine *plain, long from);
void plain_machine_make(PlainMachine *plain, long transition);
// Goes on to so many transitions. False if it halts before, or just then.
bool plain_machine_run(PlainMachine *plain, long transitions);

#endif
