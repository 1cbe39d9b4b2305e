// The registers that a program does not name, found by their address.
//
// Addresses around 0 lie in a window, which grows while it stays well filled; the rest are hashed.
// A window cell whose register has a slot holds a mark that leads there, so both see one value.
#ifndef RMKIT_CORE_CELLS_H
#define RMKIT_CORE_CELLS_H

#include "program/program.h"

typedef struct {
    Value *window;
    long low; // the address of window[0]
    size_t size;
    Map far;
    size_t delay; // stores to let pass before trying again to grow
} Cells;

// A large value ends in binary 01, so 11 is free for the mark.
static inline bool cell_is_mark(Value cell) {
    return (cell.bits & 3) == 3;
}

// The place of the value, or NULL if the address is outside the window.
static inline Value *cells_near(const Cells *cells, Value *slots, Value address) {
    const size_t index = (size_t)value_small(address) - (size_t)cells->low;
    if (!value_is_small(address) || index >= cells->size)
        return NULL;
    Value *cell = &cells->window[index];
    return cell_is_mark(*cell) ? &slots[cell->bits >> 2] : cell;
}

// These two are for addresses without a slot. The first returns NULL for a cell never stored to.
Value *cells_find(const Cells *cells, Value address);
// Takes about `room` more bytes at most; returns NULL if that is too few. `*bytes` counts them.
Value *cells_enter(Cells *cells, const Program *program, Value address, size_t room, size_t *bytes);
// Appends the addresses of the cells that are not zero.
void cells_list(const Cells *cells, Values *addresses);
// May say false of equal contents, if they are laid out differently.
bool cells_equal(const Cells *a, const Cells *b);
Cells cells_copy(const Cells *cells);
void cells_free(Cells *cells);

#endif
