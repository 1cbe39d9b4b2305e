// The options that limit and spread runs.
#ifndef RMKIT_CLI_BUDGET_H
#define RMKIT_CLI_BUDGET_H

#include "cli/options.h"
#include "judge/grid.h"
#include "run/evaluate.h"
#include "run/parallel.h"

// Not to be copied: `budget` points into it.
typedef struct {
    Budget budget;
    Workforce workforce;
    Value steps;
} Allowance;

// Each of these prints what is wrong. The two defaults apply where no option is given.
bool allowance_read(Allowance *allowance, const Options *options, double seconds, size_t memory);
// A natural number, which may be "@FILE". `what` names it for a message.
bool read_natural(const char *word, const char *what, Value *value);
bool read_grid(const Options *options, Grid *grid);
void allowance_free(Allowance *allowance);

#endif
