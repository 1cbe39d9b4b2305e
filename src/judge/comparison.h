// Several programs, run on the same inputs.
#ifndef RMKIT_JUDGE_COMPARISON_H
#define RMKIT_JUDGE_COMPARISON_H

#include "explain/ruling.h"
#include "judge/grid.h"
#include "run/batch.h"
#include "run/evaluate.h"

typedef struct {
    char *name;
    const Program *program;
    Program *translation; // the program, if the comparison made it from the first; otherwise NULL
    Outcome *outcomes;    // one for each point of the grid
    char *formula;        // for the steps; NULL if none fits
    char *proved;  // the same for all values of the grid's inputs on which it halts; may be NULL
    Ruling ruling; // on whether it equals the first
    char *doubt;   // a sentence, if more inputs would change that; otherwise NULL
} Candidate;

// Programs that give no result, by a fault or by never halting, agree with each other.
typedef enum { AGREEMENT_SAME, AGREEMENT_UNKNOWN, AGREEMENT_DIFFERENT } Agreement;

// Owns all that it holds, but for the programs that it was given.
typedef struct {
    VECTOR(Candidate) candidates;
    Grid grid;
    Signature signature; // of the rulings
    // All have accepting states and take words, and one rejects some. What they leave on the tape
    // does not count.
    bool judges_verdicts;
    const Candidate *lacks_verdicts; // while another rejects some input; may be NULL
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
// What the candidate's ruling is about, in its own terms. It borrows from the comparison.
Signature candidate_signature(const Comparison *comparison, const Candidate *candidate);

typedef struct {
    size_t instructions, registers;
} ProgramSize;

// For a machine with a tape, scripts get that of the code whose steps they get.
ProgramSize candidate_size(const Candidate *candidate, bool is_for_scripts);
void comparison_free(Comparison *comparison);

#endif
