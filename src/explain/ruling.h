// Decides whether two functions agree on a signature, and says what a reader must know beside that.
#ifndef RMKIT_EXPLAIN_RULING_H
#define RMKIT_EXPLAIN_RULING_H

#include "explain/equivalence.h"
#include "explain/signature.h"

typedef struct {
    Subject subjects[2];
    bool faults_agree; // as in a Claim
    // The first is a translation of the second, which takes all the signature's inputs as plain
    // ones.
    bool is_translation;
} Question;

// Start it as all zeros.
typedef struct {
    Equivalence equivalence;
    Strings counterexample; // inputs as a run takes them
    char *obstacle;         // why no proof was even tried, as a sentence; otherwise NULL
} Ruling;

// For one ruling, given those for each run: it gets their time, and a bound if they have none.
Limits ruling_limits(const Limits *each_run);
Ruling ruling_make(const Question *question, const Signature *signature, const Limits *limits);
// The same, where the first subject takes `arity` plain inputs, and the second ignores those that
// the signature does not have.
Ruling ruling_make_wider(const Question *question, const Signature *signature, size_t arity,
                         const Limits *limits);
// For a claim that is proved: a sentence if the signature's doubtful inputs would change that, or
// might; otherwise NULL. The caller frees it.
char *ruling_doubt(const Question *question, const Signature *signature, const Limits *limits);
// Whether a program's result stays the same when it is given the doubtful inputs too.
Ruling ruling_on_more_inputs(const Program *program, const Signature *signature,
                             const Limits *limits);
// The words that such a sentence starts with, given the ruling with the doubtful inputs.
void ruling_begin_doubt(const Signature *signature, Equivalence wider, Buffer *out);
// "x=0 y=1 r7=2"
void ruling_add_inputs(const Strings *inputs, Buffer *out);
void ruling_free(Ruling *ruling);

#endif
