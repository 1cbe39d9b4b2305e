// Several programs, run on the same inputs.
#ifndef RMKIT_JUDGE_COMPARISON_H
#define RMKIT_JUDGE_COMPARISON_H

#include "judge/grid.h"
#include "run/batch.h"
#include "run/evaluate.h"

typedef struct {
    char *name;
    Program *program;
    Outcome *outcomes; // one for each point of the grid
    char *formula;     // for the steps; NULL if none fits
} Candidate;

// Programs that give no result, by a fault or by never halting, agree with each other.
typedef enum { AGREEMENT_SAME, AGREEMENT_UNKNOWN, AGREEMENT_DIFFERENT } Agreement;

// Owns all that it holds.
typedef struct {
    VECTOR(Candidate) candidates;
    Grid grid;
} Comparison;

typedef struct {
    Agreement agreement;
    const Candidate *first; // the first whose answer is known, or NULL
    const Candidate *other; // the first that differs from it, or NULL
} Finding;

void comparison_run(Comparison *comparison, const Batch *batch);
Finding comparison_at(const Comparison *comparison, size_t point);
// The first point with the worst agreement.
size_t comparison_worst_point(const Comparison *comparison);
size_t candidate_instructions(const Candidate *candidate);
size_t candidate_registers(const Candidate *candidate);
void comparison_free(Comparison *comparison);

#endif
