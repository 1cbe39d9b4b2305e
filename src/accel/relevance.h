// The registers and constants on which the path of a run can still depend. Each gets a column.
//
// This is a liveness analysis, in which only tests, divisions and computed jumps count as uses. A
// register that merely collects a result is left out, and does not multiply a closed set's states.
#ifndef RMKIT_ACCEL_RELEVANCE_H
#define RMKIT_ACCEL_RELEVANCE_H

#include "core/flow.h"

enum { MOST_COLUMNS = 64 };

typedef struct {
    const State *state;
    const Flow *flow;
    const bool *chosen; // by slot: tests of any others are taken to go both ways; NULL for all
    uint32_t *columns;  // by slot; NOT_FOUND if it has none
    Slot slots[MOST_COLUMNS]; // by column; column 0 is the number 0, and has no slot
    size_t width;
    uint64_t constants; // a bit for each column that holds one
    uint64_t *live;     // by position: the columns whose values there can matter
} Relevance;

// False if there would be too many columns. It must be freed either way.
bool relevance_init(Relevance *relevance, const State *state, const Flow *flow, const bool *chosen);
void relevance_free(Relevance *relevance);
// Whether the instruction stores a value that can matter.
bool relevance_keeps_result(const Relevance *relevance, Pc pc);

// Whether its operands have columns, and matter.
bool relevance_follows(const Relevance *relevance, Pc pc);

static inline Value relevance_value(const Relevance *relevance, size_t column) {
    return column ? relevance->state->slots[relevance->slots[column]] : ZERO;
}

#endif
