// Several programs, run on the same inputs.
#ifndef RMKIT_JUDGE_COMPARISON_H
#define RMKIT_JUDGE_COMPARISON_H

#include "explain/equivalence.h"
#include "judge/grid.h"
#include "run/batch.h"
#include "run/evaluate.h"

typedef struct {
    char *name;
    Program *program;
    Outcome *outcomes;       // one for each point of the grid
    char *formula;           // for the steps; NULL if none fits
    char *proved;            // the same for all inputs on which it halts; may be NULL
    Equivalence equivalence; // to the first
    Strings counterexample;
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
// Finds the proved step formulas, and if `compares_all`, decides each equivalence.
void comparison_prove(Comparison *comparison, const Batch *batch, bool compares_all);
// Of all the programs.
Equivalence comparison_equivalence(const Comparison *comparison);
Finding comparison_at(const Comparison *comparison, size_t point);
// The first point with the worst agreement.
size_t comparison_worst_point(const Comparison *comparison);
size_t candidate_instructions(const Candidate *candidate);
size_t candidate_registers(const Candidate *candidate);
void comparison_free(Comparison *comparison);

#endif
