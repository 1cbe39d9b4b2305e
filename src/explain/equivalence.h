// Whether two functions are the same for all natural inputs.
#ifndef RMKIT_EXPLAIN_EQUIVALENCE_H
#define RMKIT_EXPLAIN_EQUIVALENCE_H

#include "explain/explore.h"

typedef enum {
    EQUIVALENCE_NOT_ASKED,
    EQUIVALENCE_PROVED,
    EQUIVALENCE_REFUTED,
    EQUIVALENCE_UNKNOWN
} Equivalence;

typedef struct {
    Subject subjects[2];
    size_t arity;
    bool faults_agree; // with each other, and with never halting; otherwise with nothing
} Claim;

// For a claim that is given no time limit.
#define CLAIM_SECONDS 10.0

// A refutation gives small inputs, on which real runs differ.
Equivalence equivalence_decide(const Claim *claim, const Limits *limits, Strings *counterexample);
Outcome subject_evaluate(Subject subject, const Strings *inputs, const Limits *limits);
// "proved", "refuted" or "unknown".
const char *equivalence_name(Equivalence equivalence);

#endif
