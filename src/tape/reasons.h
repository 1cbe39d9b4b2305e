// Why a run on tapes never halts, in a student's words. "; " separates the clauses, and the caller
// frees the text.
#ifndef RMKIT_TAPE_REASONS_H
#define RMKIT_TAPE_REASONS_H

#include "tape/blocks.h"
#include "tape/cyclers.h"

char *reason_for_cycle(const TapeTable *table, Cycle cycle);
// The slopes of the runs are those of a loop, and none is negative.
char *reason_for_leap(const Blocks *blocks, const Names *symbols);

#endif
