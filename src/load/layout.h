// Checks a program's calls, and works out where the copy of each callee will lie, without making
// it.
//
// Sizes multiply: if each of 30 blocks calls the next one twice, the last is copied a billion
// times. So every program is first only measured, from the measures of its callees, and a call that
// would pass a limit is refused while the load has still cost no more than its text.
#ifndef RMKIT_LOAD_LAYOUT_H
#define RMKIT_LOAD_LAYOUT_H

#include "program/machine.h"

// In both, every call has its callee, which is itself laid out. They return false after an error.
bool layout_root(Program *root, Diagnostics *diagnostics);
// `id` tells it from the other callees of the same root.
bool layout_callee(Program *callee, uint32_t id, Diagnostics *diagnostics);

// The tests that a value needs before it goes into a register of `holder`.
typedef struct {
    bool is_negative, is_too_large;
} RangeTests;

RangeTests layout_range_tests(const SlotInfo *value, const Program *holder);
// Whether the callee's registers get their starting values in this call.
bool layout_gives_presets(const Call *call);

#endif
