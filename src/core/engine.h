// Executes the shared form one instruction at a time. This file defines what each opcode means;
// "core/stepper.h" and the accelerator are faster ways to the same states.
#ifndef RMKIT_CORE_ENGINE_H
#define RMKIT_CORE_ENGINE_H

#include "core/profile.h"
#include "core/traps.h"
#include "text/writer.h"

#define DEFAULT_MEMORY_LIMIT ((size_t)1 << 30)

typedef enum {
    STOP_NONE,
    STOP_HALTED,
    STOP_FAULT,
    STOP_NEVER_HALTS,
    STOP_STEP_LIMIT,
    STOP_TIME_LIMIT,
    STOP_MEMORY_LIMIT,
    STOP_INTERRUPTED,
    STOP_TRAP,
    STOP_WRITE_FAILED,
} Stop;

typedef struct {
    State state;
    size_t memory_limit;
    Writer writer; // if it is all zeros, what the program prints is kept in `output`
    Buffer output;
    uint64_t written; // bytes; what a replay prints again is not written again
    Traps traps;
    const Trap *hit;
    Profile *profile; // may be NULL
    Edge last;        // the last instruction that was executed
    Pc failed;        // the one that could not be
    size_t effort;    // grows with the work done on large values, for callers that watch the time
    Value scratch;
    Buffer text;
} Engine;

void engine_init(Engine *engine, const Program *program);
void engine_free(Engine *engine);
// A step that returns anything but STOP_NONE or STOP_TRAP has changed nothing.
Stop engine_step(Engine *engine);
// One instruction of the shared form. A caller must go on until the state is not inside a step.
Stop engine_step_part(Engine *engine);
// As a printing instruction does.
Stop engine_print(Engine *engine, const Buffer *text);
// How many more bytes the run may take.
size_t engine_room(const Engine *engine);
// After STOP_FAULT: says what happened, and returns the instruction to blame.
Pc engine_explain_fault(const Engine *engine, Buffer *out);

#endif
