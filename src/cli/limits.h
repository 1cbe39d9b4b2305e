// The options that limit and spread runs.
#ifndef RMKIT_CLI_LIMITS_H
#define RMKIT_CLI_LIMITS_H

#include "cli/options.h"
#include "service/comparing.h"

// Each of these prints what is wrong. The limits start with the command's defaults, and must be
// freed either way.
bool read_limits(const Options *options, Limits *limits, Pace *pace);
bool read_batch(const Options *options, Batch *batch);
// A natural number, which may be "@FILE". `what` names it for a message.
bool read_natural(const char *word, const char *what, Value *value);
// Leaves `arity` as it is without --arity.
bool read_arity(const Options *options, size_t *arity);
bool read_grid(const Options *options, Grid *grid);
void limits_free(Limits *limits);

// What ulimit allows the process, or SIZE_MAX.
size_t system_memory_limit(void);

#endif
