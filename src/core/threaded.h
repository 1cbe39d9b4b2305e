// The inner loop of stepping: straight paths through a program, as threaded code on machine words.
//
// An operation handles only the common case. Anything else (an overflow, a large value, a branch
// that leaves the path for one not linked yet) is left undone, for engine_step.
#ifndef RMKIT_CORE_THREADED_H
#define RMKIT_CORE_THREADED_H

#include "core/state.h"

// The kinds that are fused with their neighbours, and the others.
#define COMMON_KINDS(X, ...)  \
    X(BUMP, __VA_ARGS__)      \
    X(DECREMENT, __VA_ARGS__) \
    X(AT_ZERO, __VA_ARGS__)   \
    X(SET, __VA_ARGS__)       \
    X(UNEQUAL, __VA_ARGS__)   \
    X(ADD, __VA_ARGS__)       \
    X(SUB, __VA_ARGS__)       \
    X(SUB_NATURAL, __VA_ARGS__)
#define OTHER_KINDS(X, ...)      \
    X(LOOP, __VA_ARGS__)         \
    X(EQUAL, __VA_ARGS__)        \
    X(LESS, __VA_ARGS__)         \
    X(NOT_LESS, __VA_ARGS__)     \
    X(SUB_NEGATIVE, __VA_ARGS__) \
    X(MUL, __VA_ARGS__)          \
    X(DIV, __VA_ARGS__)          \
    X(MOD, __VA_ARGS__)          \
    X(AND, __VA_ARGS__)          \
    X(OR, __VA_ARGS__)           \
    X(XOR, __VA_ARGS__)          \
    X(WRAPPED_ADD, __VA_ARGS__)  \
    X(WRAPPED_SUB, __VA_ARGS__)  \
    X(MMOV, __VA_ARGS__)         \
    X(COMPUTED, __VA_ARGS__)     \
    X(SLOW, __VA_ARGS__)

#define X(name, unused) KIND_##name,
typedef enum { COMMON_KINDS(X, 0) OTHER_KINDS(X, 0) KIND_COUNT } Kind;
#undef X

// The cost of a link that is not made yet: more fuel than any run has.
#define UNLINKED (LONG_MAX / 2)

typedef struct Operation {
    const void *handler;
    Value *to;
    const Value *a, *b;
    long bits; // of a value: what BUMP adds, the wrapping mask, or what COMPUTED stores
    // The path to go on with if this one is left here, and the fuel that this takes: the steps of
    // that path, less those that were not made on this one.
    const struct Operation *link;
    long link_cost;
    Pc pc;
    Pc expected;        // where the instruction goes if it stays on the path
    uint16_t remaining; // steps from this instruction to the end of the path
    uint8_t kind;
    bool jumps;    // on the path
    uint8_t steps; // 0 for an inner instruction, and otherwise 1
} Operation;

// Ends with a LOOP, which stands for no instruction and is always left.
typedef struct {
    long steps;
    Operation operations[];
} Path;

typedef struct {
    State *state;
    Path *const *paths; // by the position at which they start
    long fuel;          // the steps left, once the current path has run to its end
} ThreadedRun;

// Sets each handler, fusing neighbours.
void threaded_prepare(Operation *operations, size_t count);
// Runs from `operation`, and returns the one that it left undone.
const Operation *threaded_run(const Operation *operation, ThreadedRun *run);

#endif
