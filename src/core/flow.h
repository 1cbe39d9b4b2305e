// Which instructions can still run, judged by which way each register can still move.
//
// The answer errs on one side only: whatever it rules out really cannot happen.
#ifndef RMKIT_CORE_FLOW_H
#define RMKIT_CORE_FLOW_H

#include "core/state.h"

enum { CAN_RUN = 1, CAN_GO_ON = 2, CAN_JUMP = 4 };
enum { CAN_RISE = 1, CAN_FALL = 2 };

typedef struct {
    uint8_t *ways;  // by position in the code
    uint8_t *moves; // by slot
    bool can_halt, can_fault, can_print;
} Flow;

// From this state on.
Flow flow_from_state(const State *state);
// From the start, with any values in the registers that can be given one.
Flow flow_from_start(const Program *program);
// From the start, with any values in these registers, and their starting values in the others.
Flow flow_from_inputs(const Program *program, const Values *inputs);
void flow_free(Flow *flow);

#endif
