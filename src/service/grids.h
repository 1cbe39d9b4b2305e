// Inside the service: the inputs that are tried when the user gives none.
#ifndef RMKIT_SERVICE_GRIDS_H
#define RMKIT_SERVICE_GRIDS_H

#include "judge/grid.h"
#include "program/cases.h"
#include "program/program.h"
#include "service/messages.h"

// 0, 1 and 2 for each input, which is enough beside a proof.
void grids_add_small(size_t arity, Grid *grid);
// About as many rows as a screen shows.
void grids_add_table(const Program *program, size_t arity, Grid *grid);
void grids_add_chart(const Strings *example, size_t arity, Grid *grid);
// The one point of the program's @default line. False after a message.
bool grids_add_default(const Program *program, Grid *grid, Messages *messages);

// For marking: a small grid, and then each input in turn takes some large values.
void grids_list_usual(size_t arity, Cases *cases);
// Whether a result is too large for one of those: a counting machine would take too long to reach
// it.
bool grids_is_huge(Value result);
void grids_list(const Grid *grid, Cases *cases);

#endif
