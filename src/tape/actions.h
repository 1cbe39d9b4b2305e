// The table of a machine with one tape, laid out for speed: a row for each state, with an entry for
// each symbol of a run and one more for a cell that is still unseen. A row is filled in when its
// state is first met, so a short run of a large machine costs little.
#ifndef RMKIT_TAPE_ACTIONS_H
#define RMKIT_TAPE_ACTIONS_H

#include "tape/table.h"

enum { MOST_ACTIONS = 1 << 26 };

// Eight bytes, which an address can be scaled by.
typedef struct {
    // Of the next state. It is 0 where a fast loop must stop: at a halt, at a trap, on an unseen
    // cell, and in a row that is not filled in.
    uint32_t row;
    Symbol write;
    int8_t move;
    int8_t sweep; // the move again if the state stays the same, and otherwise 0
} Action;

typedef struct {
    const TapeTable *table;
    const bool *traps; // for each transition: whether to stop before it. Borrowed; may be NULL
    Symbol unseen;     // the count of the symbols
    Action *actions;
    uint32_t *weights;
    bool *is_filled; // for each state
} Actions;

// The table must have no more than MOST_ACTIONS entries with so many symbols.
Actions actions_new(const TapeTable *table, size_t symbols, const bool *traps);
void actions_free(Actions *actions);

// Where the state's entries start; never 0. It fills them in.
uint32_t actions_row(Actions *actions, uint32_t state);

static inline uint32_t actions_state(const Actions *actions, uint32_t row) {
    return row / (actions->unseen + 1U) - 1;
}

#endif
