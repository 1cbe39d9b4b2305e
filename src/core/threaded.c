#include "core/threaded.h"

// Labels as values are an extension that both gcc and clang have.
#pragma GCC diagnostic ignored "-Wpedantic"

#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define GIVE_UP_IF(condition) \
    if (UNLIKELY(condition))  \
    goto undone
// Leaves the path, after `effect`.
#define LEAVE(effect)                     \
    {                                     \
        GIVE_UP_IF(fuel < op->link_cost); \
        fuel -= op->link_cost;            \
        effect;                           \
        op = op->link;                    \
        goto * op->handler;               \
    }
#define LOAD_SMALL(others) \
    a = op->a->bits;       \
    b = op->b->bits;       \
    GIVE_UP_IF((a | b | (others)) & 1)
#define CALCULATE(overflows)  \
    LOAD_SMALL(op->to->bits); \
    GIVE_UP_IF(overflows(a, b, &a))

#define DO_BUMP                                                   \
    a = op->to->bits;                                             \
    GIVE_UP_IF(a & 1 || __builtin_add_overflow(a, op->bits, &a)); \
    op->to->bits = a
#define DO_DECREMENT                                       \
    a = op->to->bits;                                      \
    if (UNLIKELY(!a))                                      \
        LEAVE((void)0)                                     \
    GIVE_UP_IF(a & 1 || __builtin_sub_overflow(a, 2, &a)); \
    op->to->bits = a
#define DO_AT_ZERO                                             \
    a = op->to->bits;                                          \
    if (UNLIKELY(a)) {                                         \
        GIVE_UP_IF(a & 1 || __builtin_sub_overflow(a, 2, &a)); \
        LEAVE(op->to->bits = a)                                \
    }
#define DO_SET                          \
    a = op->a->bits;                    \
    GIVE_UP_IF((a | op->to->bits) & 1); \
    op->to->bits = a
#define DO_UNEQUAL        \
    a = op->a->bits;      \
    b = op->b->bits;      \
    if (UNLIKELY(a == b)) \
        LEAVE((void)0)    \
    GIVE_UP_IF((a & 1) && (b & 1))
#define STAY_IF(condition)      \
    LOAD_SMALL(0);              \
    if (UNLIKELY(!(condition))) \
        LEAVE((void)0)
#define DO_EQUAL STAY_IF(a == b)
#define DO_LESS STAY_IF(a < b)
#define DO_NOT_LESS STAY_IF(a >= b)
#define DO_ADD                         \
    CALCULATE(__builtin_add_overflow); \
    op->to->bits = a
#define DO_SUB                         \
    CALCULATE(__builtin_sub_overflow); \
    op->to->bits = a
#define SUB_AND_STAY_IF(condition)     \
    CALCULATE(__builtin_sub_overflow); \
    if (UNLIKELY(!(condition)))        \
        LEAVE(op->to->bits = a)        \
    op->to->bits = a
#define DO_SUB_NATURAL SUB_AND_STAY_IF(a >= 0)
#define DO_SUB_NEGATIVE SUB_AND_STAY_IF(a < 0)
#define STORE(result)         \
    LOAD_SMALL(op->to->bits); \
    op->to->bits = (result)
#define DO_MUL                                         \
    LOAD_SMALL(op->to->bits);                          \
    GIVE_UP_IF(__builtin_mul_overflow(a, b >> 1, &a)); \
    op->to->bits = a
#define DIVIDE(result)        \
    LOAD_SMALL(op->to->bits); \
    GIVE_UP_IF(b <= 0);       \
    op->to->bits = (result)
#define DO_DIV DIVIDE(a / b * 2)
#define DO_MOD DIVIDE(a % b)
#define DO_AND STORE(a &b)
#define DO_OR STORE(a | b)
#define DO_XOR STORE(a ^ b)
#define DO_WRAPPED_ADD STORE((a + b) & op->bits)
#define DO_WRAPPED_SUB STORE((a - b) & op->bits)
#define DO_MMOV GIVE_UP_IF(!move_nearby(run->state, op))
#define DO_LOOP LEAVE((void)0)
#define DO_SLOW goto undone
#define DO_COMPUTED                                                      \
    path = run->paths[program_follow(run->state->program, *op->a)];      \
    GIVE_UP_IF(!path || fuel < path->steps || !value_is_small(*op->to)); \
    fuel -= path->steps;                                                 \
    op->to->bits = op->bits;                                             \
    op = path->operations;                                               \
    goto * op->handler

static inline bool move_nearby(State *state, const Operation *op) {
    Value *to = cells_near(&state->cells, state->slots, *op->a);
    const Value *from = cells_near(&state->cells, state->slots, *op->b);
    if (!to || !from || !values_are_small(*to, *from))
        return false;
    *to = *from;
    return true;
}

// Counting with a large value mostly changes its last limb only, and stays on the path.
static bool count_in_place(const Operation *op) {
    switch ((Kind)op->kind) {
    case KIND_BUMP:
        return !value_is_small(*op->to) && value_nudge(*op->to, op->bits / 2);
    case KIND_DECREMENT:
        return !value_is_small(*op->to) && value_nudge(*op->to, -1);
    case KIND_SUB:
    case KIND_SUB_NATURAL:
        return op->to == op->a && !value_is_small(*op->to) && value_is_small(*op->b) &&
               value_nudge(*op->to, -value_small(*op->b));
    default:
        return false;
    }
}

enum { COMMON_COUNT = KIND_LOOP };

// By the operation's kind and, if they are fused, those of the next one or two.
typedef struct {
    const void *single[KIND_COUNT];
    const void *then_loop[COMMON_COUNT];
    const void *pair[COMMON_COUNT][COMMON_COUNT];
    const void *pair_then_loop[COMMON_COUNT][COMMON_COUNT];
} Handlers;

// A macro cannot expand inside itself, so the list is named again through a second one.
#define NOTHING()
#define LATER(macro) macro NOTHING()
#define COMMON_AGAIN() COMMON_KINDS
#define EXPAND(...) __VA_ARGS__
#define ROW(first, X) LATER(COMMON_AGAIN)()(X, first)
#define EACH_PAIR(X) EXPAND(COMMON_KINDS(ROW, X))

// NOLINTNEXTLINE(bugprone-macro-parentheses): a label cannot have them
#define SINGLE_ADDRESS(kind, unused) .single[KIND_##kind] = &&kind,
#define LOOP_ADDRESS(kind, unused) .then_loop[KIND_##kind] = &&kind##_LOOP,
#define PAIR_ADDRESSES(second, first)                             \
    .pair[KIND_##first][KIND_##second] = &&first##_THEN_##second, \
    .pair_then_loop[KIND_##first][KIND_##second] = &&first##_THEN_##second##_LOOP,

#define THEN(kind) \
    DO_##kind;     \
    op++;
#define SINGLE_HANDLER(kind, unused) \
    kind:                            \
    THEN(kind)                       \
    goto * op->handler;
#define LOOP_HANDLER(kind, unused) \
    kind##_LOOP : THEN(kind)       \
    DO_LOOP;
#define PAIR_HANDLERS(second, first)           \
    first##_THEN_##second : THEN(first)        \
    THEN(second)                               \
    goto * op->handler;                        \
    first##_THEN_##second##_LOOP : THEN(first) \
    THEN(second)                               \
    DO_LOOP;

// With no operation, it only gives the addresses of its handlers.
// NOLINTNEXTLINE(readability-function-size, readability-function-cognitive-complexity)
static const void *dispatch(const Operation *op, ThreadedRun *run) {
    static const Handlers handlers = {
        COMMON_KINDS(SINGLE_ADDRESS, 0) OTHER_KINDS(SINGLE_ADDRESS, 0) COMMON_KINDS(LOOP_ADDRESS, 0)
            EACH_PAIR(PAIR_ADDRESSES)
    };
    if (!op)
        return &handlers;
    long fuel = run->fuel;
    long a;
    long b;
    const Path *path;
    goto * op->handler;

    COMMON_KINDS(SINGLE_HANDLER, 0)
    OTHER_KINDS(SINGLE_HANDLER, 0)
    COMMON_KINDS(LOOP_HANDLER, 0)
    EACH_PAIR(PAIR_HANDLERS)

undone:
    if (count_in_place(op)) {
        op++;
        goto * op->handler;
    }
    run->fuel = fuel;
    return op;
}

void threaded_prepare(Operation *operations, size_t count) {
    const Handlers *handlers = dispatch(NULL, NULL);
    for (Operation *op = operations; op < operations + count; op++) {
        const unsigned first = op->kind;
        const unsigned second = first < COMMON_COUNT ? op[1].kind : KIND_SLOW;
        if (second == KIND_LOOP)
            op->handler = handlers->then_loop[first];
        else if (second >= COMMON_COUNT)
            op->handler = handlers->single[first];
        else if (op[2].kind == KIND_LOOP)
            op->handler = handlers->pair_then_loop[first][second];
        else
            op->handler = handlers->pair[first][second];
    }
}

const Operation *threaded_run(const Operation *operation, ThreadedRun *run) {
    return dispatch(operation, run);
}
