#include "program/value.h"

#include "text/hash.h"
#include "text/unicode.h"

_Static_assert(GMP_NAIL_BITS == 0 && sizeof(mp_limb_t) >= sizeof(long), "a word fits one limb");

void value_free_big(Value value) {
    mpz_clear(value_big(value));
    free(value_big(value));
}

static bool fits_small(mpz_srcptr number) {
    const mp_limb_t largest = (mp_limb_t)VALUE_SMALL_MAX + (mpz_sgn(number) < 0);
    return mpz_size(number) <= 1 && mpz_getlimbn(number, 0) <= largest;
}

// Breaks the invariant until `settle` is called. The old small number is not carried over.
static mpz_ptr make_big(Value *value) {
    if (value_is_small(*value)) {
        mpz_ptr number = memory_resize(NULL, 1, sizeof(mpz_t));
        mpz_init(number);
        value->bits = (long)(uintptr_t)number + 1;
    }
    return value_big(*value);
}

static void settle(Value *value) {
    if (!fits_small(value_big(*value)))
        return;
    const long number = mpz_get_si(value_big(*value));
    value_clear(value);
    *value = value_of(number);
}

void value_set_mpz(Value *result, mpz_srcptr number) {
    if (!fits_small(number)) {
        mpz_set(make_big(result), number);
        return;
    }
    const long small = mpz_get_si(number);
    value_clear(result);
    *result = value_of(small);
}

Value value_from_mpz(mpz_srcptr number) {
    Value value = ZERO;
    value_set_mpz(&value, number);
    return value;
}

void value_apply(Value *result, BigOperation operation, Value a, Value b) {
    operation(make_big(result), VIEW(a), VIEW(b));
    settle(result);
}

int value_compare_big(Value a, Value b) {
    const int order = mpz_cmp(VIEW(a), VIEW(b));
    return (order > 0) - (order < 0);
}

void value_add_mpz_product(Value *result, mpz_srcptr a, mpz_srcptr b) {
    const Value before = *result;
    mpz_ptr sum = make_big(result);
    if (value_is_small(before) && !value_is_zero(before))
        mpz_set_si(sum, value_small(before));
    if (mpz_cmpabs_ui(a, 1) == 0)
        (mpz_sgn(a) > 0 ? mpz_add : mpz_sub)(sum, sum, b);
    else
        mpz_addmul(sum, a, b);
    settle(result);
}

void value_add_product(Value *result, Value a, Value b) {
    Value product;
    if (values_are_small(a, b) && !__builtin_mul_overflow(a.bits, value_small(b), &product.bits))
        value_add(result, *result, product);
    else
        value_add_mpz_product(result, VIEW(a), VIEW(b));
}

void value_divide(Value *result, Value a, Value b) {
    if (value_equal(b, ONE))
        value_set(result, a);
    else if (values_are_small(a, b) && a.bits >= 0 && b.bits > 0)
        value_set(result, value_of(a.bits / b.bits));
    else
        value_apply(result, mpz_fdiv_q, a, b);
}

void value_modulo(Value *result, Value a, Value b) {
    if (values_are_small(a, b) && a.bits >= 0 && b.bits > 0)
        value_set(result, (Value){a.bits % b.bits});
    else
        value_apply(result, mpz_fdiv_r, a, b);
}

bool value_nudge(Value large, long amount) {
    mpz_ptr number = value_big(large);
    const mp_limb_t before = mpz_getlimbn(number, 0);
    const mp_limb_t after = before + (mp_limb_t)amount;
    if (mpz_sgn(number) < 0 || mpz_size(number) < 2 || (after < before) != (amount < 0))
        return false;
    mpz_limbs_modify(number, (mp_size_t)mpz_size(number))[0] = after;
    return true;
}

// Eight neighbouring numbers get neighbouring buckets, since they tend to be used together.
uint32_t value_hash(Value value) {
    const uint64_t small = (uint64_t)value_small(value);
    if (value_is_small(value))
        return (uint32_t)(hash_word(small / 8) + small % 8);
    mpz_srcptr number = value_big(value);
    return (uint32_t)hash_bytes(mpz_limbs_read(number), mpz_size(number) * sizeof(mp_limb_t));
}

NumberStatus value_parse(const char *text, Value *result) {
    const NumberStatus status = number_parse(text, make_big(result));
    settle(result);
    return status;
}

bool text_is_number(const char *text) {
    Value value = ZERO;
    const NumberStatus status = value_parse(text, &value);
    value_clear(&value);
    return status == NUMBER_OK;
}

bool value_is_code_point(Value value) {
    return value_is_small(value) && rune_is_valid(value_small(value));
}

// A report may have a million small numbers, and GMP takes several times as long for each.
void value_print(Buffer *out, Value value) {
    if (!value_is_small(value) || value_sign(value) < 0) {
        number_add(out, VIEW(value), 10);
        return;
    }
    char digits[3 * sizeof(long)];
    size_t first = sizeof digits;
    long left = value_small(value);
    do
        digits[--first] = (char)('0' + left % 10);
    while (left /= 10);
    buffer_add_bytes(out, digits + first, sizeof digits - first);
}

void value_print_short(Buffer *out, Value value) {
    number_add_short(out, VIEW(value), 40);
}

void value_print_gap(Buffer *out, Value a, Value b) {
    const int order = value_compare(b, a);
    if (value_is_small(a) || value_is_small(b) || !order)
        return;
    Value gap = ZERO;
    value_subtract(&gap, order > 0 ? b : a, order > 0 ? a : b);
    buffer_add(out, " (");
    value_print_short(out, gap);
    buffer_add(out, order > 0 ? " more)" : " less)");
    value_clear(&gap);
}

static int compare_items(const void *a, const void *b) {
    return value_compare(*(const Value *)a, *(const Value *)b);
}

bool values_contain(const Values *values, Value value) {
    FOR_EACH (item, *values)
        if (value_equal(*item, value))
            return true;
    return false;
}

void values_sort_unique(Values *values) {
    if (!values->count)
        return;
    qsort(values->items, values->count, sizeof(Value), compare_items);
    size_t kept = 1;
    for (size_t i = 1; i < values->count; i++) {
        if (value_equal(values->items[i], values->items[kept - 1]))
            value_clear(&values->items[i]);
        else
            values->items[kept++] = values->items[i];
    }
    values->count = kept;
}

Values values_copy(const Values *values) {
    Values copy = {0};
    FOR_EACH (value, *values)
        PUSH(copy, value_copy(*value));
    return copy;
}

void values_free(Values *values) {
    FOR_EACH (value, *values)
        value_clear(value);
    free(values->items);
    *values = (Values){0};
}
