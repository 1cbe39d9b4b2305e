// What a program computes, by cases. All that it says is proved, except for a guess.
#ifndef RMKIT_EXPLAIN_DESCRIPTION_H
#define RMKIT_EXPLAIN_DESCRIPTION_H

#include "explain/notation.h"

typedef struct {
    Strings when;
    Status status; // STATUS_LIMIT for "unknown"
    char *result;  // if it halts
    char *steps;   // likewise; NULL if they could not be put into a formula
} Clause;

typedef struct {
    Strings inputs;
    Outcome outcome;
} Observation;

// Each input meets the conditions of exactly one clause.
typedef struct {
    size_t arity;
    VECTOR(Clause) clauses;
    bool is_complete;
    char *steps; // wherever it halts, if it is complete; may be NULL
    // For the unknown part.
    char *obstacle;
    VECTOR(Observation) samples;
    const char *guess; // a formula that fits those, or NULL
} Description;

// `limits` gives the seconds or the work for all of it.
Description describe(const Program *program, size_t arity, Style style, const Limits *limits);
void description_free(Description *description);

// samples.c
void description_add_samples(Description *description, const Program *program, const Space *space,
                             const Group *unknown, const Limits *limits);

// "floor(x / y)", "never halts", "faults" or "unknown".
const char *clause_answer(const Clause *clause);
// "if x >= 1 and y = 0", or nothing.
void clause_add_condition(const Clause *clause, Buffer *out);

#endif
