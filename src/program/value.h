// Integers of any size: a machine word until it overflows, then a GMP integer.
//
// Invariant: a number that fits a word is never held as a GMP integer, so two small values are
// equal exactly when their bits are. All zeros is 0. A Value passed by value is borrowed; one that
// is stored owns its memory and must be cleared. A destination may be one of the operands.
#ifndef RMKIT_PROGRAM_VALUE_H
#define RMKIT_PROGRAM_VALUE_H

#include "text/formula.h"

#include <limits.h>
#include <stdint.h>

_Static_assert(sizeof(long) >= sizeof(void *), "a value keeps a pointer in a long");

typedef struct {
    long bits; // twice the number, or the address of an mpz_t plus one
} Value;

typedef VECTOR(Value) Values;

#define VALUE_SMALL_MAX (LONG_MAX / 2)
#define VALUE_SMALL_MIN (LONG_MIN / 2)
#define ZERO ((Value){0})
#define ONE ((Value){2})

// Room to look at any value as a read-only GMP integer.
typedef struct {
    mpz_t number;
    mp_limb_t limb;
} ValueView;

typedef void (*BigOperation)(mpz_ptr, mpz_srcptr, mpz_srcptr);

static inline bool value_is_small(Value value) {
    return !(value.bits & 1);
}

static inline bool values_are_small(Value a, Value b) {
    return !((a.bits | b.bits) & 1);
}

// `number` lies between VALUE_SMALL_MIN and VALUE_SMALL_MAX.
static inline Value value_of(long number) {
    return (Value){number * 2};
}

static inline long value_small(Value value) {
    return value.bits >> 1;
}

static inline mpz_ptr value_big(Value value) {
    return (mpz_ptr)(uintptr_t)(value.bits - 1); // NOLINT(performance-no-int-to-ptr)
}

static inline bool value_is_zero(Value value) {
    return value.bits == 0;
}

static inline int value_sign(Value value) {
    return value_is_small(value) ? (value.bits > 0) - (value.bits < 0) : mpz_sgn(value_big(value));
}

// Whether 0 <= value < count.
static inline bool value_is_below(Value value, size_t count) {
    return value_is_small(value) && value.bits >= 0 && (size_t)value_small(value) < count;
}

static inline mpz_srcptr value_view(Value value, ValueView *view) {
    if (!value_is_small(value))
        return value_big(value);
    view->limb = (mp_limb_t)labs(value_small(value));
    return mpz_roinit_n(view->number, &view->limb, value_sign(value));
}

#define VIEW(value) value_view(value, &(ValueView){0})

void value_free_big(Value value);
void value_set_mpz(Value *result, mpz_srcptr number);
void value_apply(Value *result, BigOperation operation, Value a, Value b);
int value_compare_big(Value a, Value b);

static inline void value_clear(Value *value) {
    if (!value_is_small(*value))
        value_free_big(*value);
    *value = ZERO;
}

static inline void value_set(Value *result, Value value) {
    if (!value_is_small(value)) {
        value_set_mpz(result, value_big(value));
        return;
    }
    value_clear(result);
    *result = value;
}

static inline Value value_copy(Value value) {
    Value copy = ZERO;
    value_set(&copy, value);
    return copy;
}

// Gives up `source`, which is left zero.
static inline void value_move(Value *result, Value *source) {
    value_clear(result);
    *result = *source;
    *source = ZERO;
}

static inline void value_add(Value *result, Value a, Value b) {
    Value sum;
    if (values_are_small(a, b) && !__builtin_add_overflow(a.bits, b.bits, &sum.bits))
        value_move(result, &sum);
    else
        value_apply(result, mpz_add, a, b);
}

static inline void value_subtract(Value *result, Value a, Value b) {
    Value difference;
    if (values_are_small(a, b) && !__builtin_sub_overflow(a.bits, b.bits, &difference.bits))
        value_move(result, &difference);
    else
        value_apply(result, mpz_sub, a, b);
}

static inline void value_multiply(Value *result, Value a, Value b) {
    Value product;
    if (values_are_small(a, b) && !__builtin_mul_overflow(a.bits, value_small(b), &product.bits))
        value_move(result, &product);
    else
        value_apply(result, mpz_mul, a, b);
}

// Returns -1, 0 or 1.
static inline int value_compare(Value a, Value b) {
    return values_are_small(a, b) ? (a.bits > b.bits) - (a.bits < b.bits) : value_compare_big(a, b);
}

static inline bool value_equal(Value a, Value b) {
    return a.bits == b.bits || (a.bits & b.bits & 1 && value_compare_big(a, b) == 0);
}

// The memory that the value holds beyond its own word.
static inline size_t value_bytes(Value value) {
    enum { OVERHEAD = 48 }; // the mpz_t, and the allocator's two headers
    return value_is_small(value) ? 0 : OVERHEAD + mpz_size(value_big(value)) * sizeof(mp_limb_t);
}

Value value_from_mpz(mpz_srcptr number);
// result += a * b
void value_add_product(Value *result, Value a, Value b);
void value_add_mpz_product(Value *result, mpz_srcptr a, mpz_srcptr b);
// These round towards minus infinity; `b` is not zero.
void value_divide(Value *result, Value a, Value b);
void value_modulo(Value *result, Value a, Value b);
// Adds a small amount to a large value in place. False, with no change, if that needs a carry.
bool value_nudge(Value large, long amount);
uint32_t value_hash(Value value);
bool value_is_code_point(Value value);
NumberStatus value_parse(const char *text, Value *result);
// Whether value_parse would read it.
bool text_is_number(const char *text);

// In decimal: in full, or shortened beyond 40 digits.
void value_print(Buffer *out, Value value);
void value_print_short(Buffer *out, Value value);
// " (7 more)" or " (7 less)", for `b` against `a`, if they are too long to compare by eye.
void value_print_gap(Buffer *out, Value a, Value b);
bool values_contain(const Values *values, Value value);
void values_sort_unique(Values *values);
Values values_copy(const Values *values);
void values_free(Values *values);

#endif
