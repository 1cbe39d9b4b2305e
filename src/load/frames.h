// Gives the registers of all callees their slots in the root.
//
// There is no recursion, and a callee's registers are 0 whenever it is not running. So all the
// calls of one name from one caller can share a set of them, which is a frame. If the root calls
// mul twice and add once, and mul calls add, there are the frames "mul:", "mul:add:" and "add:".
#ifndef RMKIT_LOAD_FRAMES_H
#define RMKIT_LOAD_FRAMES_H

#include "program/machine.h"

typedef struct Frame {
    const Program *program;
    Slot *slots;            // the root's, by the program's own
    VECTOR(Slot) inputs;    // the root's, for as many arguments as any call passes
    uint32_t pool;          // where the program's pool starts in the root's
    struct Frame **callees; // by the position of a call; NULL for all but the first of each name
} Frame;

// The frame of the root itself, which is laid out, with all the others below it.
Frame *frames_make(Program *root);
void frames_free(Frame *frame);

#endif
