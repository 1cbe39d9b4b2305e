// Every combination of a set of values for each argument.
#ifndef RMKIT_JUDGE_GRID_H
#define RMKIT_JUDGE_GRID_H

#include "program/value.h"

enum { GRID_MAX_POINTS = 1000000 };

// Each axis is ascending. The last one varies fastest.
typedef struct {
    Values *items; // the axes, as in a VECTOR
    size_t count, capacity;
    Strings words; // for a tape: if there are any, the one axis holds positions among them
} Grid;

// Adds an axis from items such as "3" and "0..10". Explains a false result in `why`.
bool grid_add_axis(Grid *grid, const Strings *items, Buffer *why);
// To an empty grid. They stay in their order.
void grid_set_words(Grid *grid, const Strings *words);
size_t grid_size(const Grid *grid);
// How far apart two points are that differ by one place on this axis.
size_t grid_stride(const Grid *grid, size_t axis);
size_t grid_place(const Grid *grid, size_t point, size_t axis);
Value grid_value(const Grid *grid, size_t point, size_t axis);
// The caller frees the result.
Strings grid_inputs(const Grid *grid, size_t point);

void grid_free(Grid *grid);

#endif
