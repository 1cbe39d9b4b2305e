// Rewrites a program in the dialect of the target, with the target's conventional inputs and
// result.
#ifndef RMKIT_TRANSLATE_LOWER_H
#define RMKIT_TRANSLATE_LOWER_H

#include "translate/arithmetic.h"
#include "translate/survey.h"

// The mark of the instruction at position N is N.
typedef struct {
    Coder coder;
    const Survey *survey;
    Map variables; // register numbers in the source, to positions in `operands`
    VECTOR(Operand) operands;
    Map dispatches; // slots that are jumped through, to the marks of their dispatches
    Mark end, spin; // where the source halts, and where it faults
    bool spins;
} Lowering;

// `spare` receives a register that the result does not use.
Program *lower(const Survey *survey, long *spare);

void lower_instruction(Lowering *lowering, Pc pc, Pc following);
// Jumps to the instruction whose address is in the slot.
void lower_dispatch(Lowering *lowering, Slot via);

// Keeps a register of the source in the slot `plus`, and in a second one if it may be negative.
void lowering_bind(Lowering *lowering, Value number, Slot plus);
Operand lowering_variable(Lowering *lowering, Value number);
// Where a jump to this position of the source goes.
Mark lowering_mark(Lowering *lowering, Pc pc);
Mark lowering_spin(Lowering *lowering);
// These two take any operands.
void lowering_assign(Lowering *lowering, Operand to, Operand from);
void lowering_branch(Lowering *lowering, Relation relation, Operand a, Operand b, Mark target);

#endif
