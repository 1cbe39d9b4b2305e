// What an answer must do on some inputs, going by what a reference or a formula does on them.
//
// For registers that is the result. A machine with tapes may decide a language, and then what it
// leaves on its tape is its own affair; or it may turn one word into another. The cases that the
// teacher has stated tell which, and without any the task's own behaviour does.
#ifndef RMKIT_JUDGE_DEMANDS_H
#define RMKIT_JUDGE_DEMANDS_H

#include "explain/equivalence.h"
#include "run/evaluate.h"

// What the task does on the inputs of one case.
typedef struct {
    Outcome outcome;
    char *tape; // as a check, if it halted on a word that a pattern gave; otherwise NULL
} Sample;

Sample sample_take(Subject task, const Strings *inputs, const Limits *limits, Pace pace);
void sample_free(Sample *sample);

// What the answers are given. A pattern makes the inputs the counts in a word.
typedef enum { ANSWERS_ON_REGISTERS, ANSWERS_ON_TAPES, ANSWERS_ON_PATTERN } Answers;

typedef struct {
    Subject task;
    const Cases *stated;
    Answers answers;
    const Sample *samples;
    size_t count;
} DemandQuestion;

typedef struct {
    enum { DEMAND_RESULT, DEMAND_TAPE, DEMAND_VERDICT } kind;
    bool takes_rejections; // where the reference rejects, that is demanded, whatever the kind
    bool is_stated;        // the cases showed the kind
    bool is_in_doubt; // a reference in unary rejects something, and so may be a decider after all
} Demand;

#define DEMAND_DOUBT                                                                          \
    "the reference rejects some numbers, so it is unclear whether its results count, or its " \
    "verdicts"

Demand demand_choose(const DemandQuestion *question, const Limits *limits);
// Replaces what the case expects. False if the sample has no answer.
bool demand_apply(Demand demand, const Sample *sample, Case *item);

// Whether the program has a pattern, and rejects its word for some small counts. So a decider is
// known even if it accepts all the inputs that were asked for.
bool demand_finds_rejection(const Program *program, const Limits *limits);

#endif
