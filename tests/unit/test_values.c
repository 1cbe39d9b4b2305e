// Values against GMP itself, on both sides of every edge of a machine word.
#include "support/samples.h"

static Values edge_values(void) {
    static const unsigned exponents[] = {0, 1, 30, 31, 32, 61, 62, 63, 64, 65, 127, 128};
    Values values = {0};
    mpz_t number;
    mpz_init(number);
    for (size_t i = 0; i < COUNT_OF(exponents); i++) {
        for (unsigned long offset = 0; offset < 6; offset++) {
            mpz_ui_pow_ui(number, 2, exponents[i]);
            mpz_add_ui(number, number, offset / 2);
            mpz_sub_ui(number, number, 1);
            if (offset % 2)
                mpz_neg(number, number);
            PUSH(values, value_from_mpz(number));
        }
    }
    mpz_clear(number);
    return values;
}

// Also that it is a word just if it fits one, on which equality depends.
static void assert_value(Value value, mpz_srcptr expected) {
    assert_int_equal(mpz_cmp(VIEW(value), expected), 0);
    assert_int_equal(value_is_small(value), mpz_cmp_si(expected, VALUE_SMALL_MIN) >= 0 &&
                                                mpz_cmp_si(expected, VALUE_SMALL_MAX) <= 0);
}

static void check_operation(void (*operation)(Value *, Value, Value), BigOperation reference,
                            bool divides) {
    Values values = edge_values();
    mpz_t expected;
    mpz_init(expected);
    FOR_EACH (a, values) {
        FOR_EACH (b, values) {
            if (divides && value_is_zero(*b))
                continue;
            Value left = value_copy(*a);
            Value right = value_copy(*b);
            reference(expected, VIEW(*a), VIEW(*b));
            operation(&left, left, *b);
            operation(&right, *a, right);
            assert_value(left, expected);
            assert_value(right, expected);
            value_clear(&left);
            value_clear(&right);
        }
    }
    mpz_clear(expected);
    values_free(&values);
}

static void arithmetic_is_exact_in_place(void **state) {
    (void)state;
    check_operation(value_add, mpz_add, false);
    check_operation(value_subtract, mpz_sub, false);
    check_operation(value_multiply, mpz_mul, false);
    check_operation(value_divide, mpz_fdiv_q, true);
    check_operation(value_modulo, mpz_fdiv_r, true);
}

static void order_and_products_are_exact(void **state) {
    (void)state;
    Values values = edge_values();
    mpz_t expected;
    mpz_init(expected);
    FOR_EACH (a, values) {
        FOR_EACH (b, values) {
            const int order = mpz_cmp(VIEW(*a), VIEW(*b));
            assert_int_equal(value_compare(*a, *b), (order > 0) - (order < 0));
            assert_int_equal(value_equal(*a, *b), order == 0);
            Value sum = value_copy(*b);
            value_add_product(&sum, *a, *b);
            mpz_set(expected, VIEW(*b));
            mpz_addmul(expected, VIEW(*a), VIEW(*b));
            assert_value(sum, expected);
            value_clear(&sum);
        }
    }
    mpz_clear(expected);
    values_free(&values);
}

static void a_nudge_is_exact_or_changes_nothing(void **state) {
    (void)state;
    Values values = edge_values();
    mpz_t expected;
    mpz_init(expected);
    size_t nudged = 0;
    FOR_EACH (value, values) {
        for (long amount = -2; amount <= 2 && !value_is_small(*value); amount++) {
            Value copy = value_copy(*value);
            const bool is_done = value_nudge(copy, amount);
            mpz_set_si(expected, is_done ? amount : 0);
            mpz_add(expected, expected, VIEW(*value));
            assert_value(copy, expected);
            nudged += is_done;
            value_clear(&copy);
        }
    }
    assert_true(nudged > 0);
    mpz_clear(expected);
    values_free(&values);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arithmetic_is_exact_in_place),
        cmocka_unit_test(order_and_products_are_exact),
        cmocka_unit_test(a_nudge_is_exact_or_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
