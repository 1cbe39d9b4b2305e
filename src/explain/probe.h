// What a program or a formula gives in a region.
//
// It is worked out at the region's one point, with a shadow that keeps every value as a polynomial
// in the parameters. The finding holds wherever the shadow's guards do.
#ifndef RMKIT_EXPLAIN_PROBE_H
#define RMKIT_EXPLAIN_PROBE_H

#include "explain/region.h"
#include "run/outcome.h"
#include "text/formula.h"

// A formula that is undefined "never halts", and STATUS_LIMIT stands for "unknown".
typedef struct {
    Status status;
    const Poly *result, *steps;
} Behaviour;

typedef struct {
    Space *space;
    Region region;
    Shadow shadow;
    Parameters parameters;
    const Poly *dividend, *divisor; // of a division whose quotient is no polynomial here
} Probe;

// The probe must not move afterwards. It may be begun again, for another region.
void probe_begin(Probe *probe, Space *space, const Region *region);
// The floor, with guards on the remainder. The algebra fails if there is none.
const Poly *probe_divide(Probe *probe, const Poly *dividend, const Poly *divisor);
// The sign at the point, with a guard that it stays so.
int probe_sign(Probe *probe, const Poly *poly);

// A program that lists fewer inputs than a claim has ignores the last ones. This runs it on those
// that it takes.
Outcome probe_run(const Program *program, const Strings *inputs, const Limits *limits);
// probe_program.c. `run` keeps the rules that it has learnt, from one region to the next.
// The runs are charged to the budget, and the shadow's algebra is not.
Behaviour probe_program(Probe *probe, Run *run, Budget *budget);
// probe_formula.c. A value that is not whole is a fault.
Behaviour probe_formula(Probe *probe, const Formula *formula);
// At one input. STATUS_LIMIT means that the numbers are too large.
Status formula_value_at(const Formula *formula, const Strings *inputs, Value *value);

#endif
