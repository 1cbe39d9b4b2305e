// The value of a formula, within the limits on the size of numbers.
#include "text/formula.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static NumberStatus raise_to(mpz_t base, const mpz_t exponent) {
    if (mpz_sgn(exponent) < 0)
        return NUMBER_FRACTIONAL;
    if (mpz_cmpabs_ui(base, 1) <= 0) {
        if (mpz_sgn(exponent) == 0 || (mpz_sgn(base) && mpz_even_p(exponent)))
            mpz_set_ui(base, 1);
        return NUMBER_OK;
    }
    if (!mpz_fits_ulong_p(exponent) ||
        mpz_get_d(exponent) * number_log10(base) > (double)NUMBER_MAX_BITS * log10(2))
        return NUMBER_TOO_LARGE;
    mpz_pow_ui(base, base, mpz_get_ui(exponent));
    return number_check_size(base);
}

static NumberStatus multiply(mpz_t product, const mpz_t factor) {
    if (mpz_sizeinbase(product, 2) + mpz_sizeinbase(factor, 2) > NUMBER_MAX_BITS + 1)
        return NUMBER_TOO_LARGE;
    mpz_mul(product, product, factor);
    return number_check_size(product);
}

// Each node is used once, so its value may be taken over.
static NumberStatus evaluate_node(const Node *node, mpz_t *values, mpz_t result) {
    if (node->kind == NODE_NUMBER) {
        mpz_set(result, node->number);
        return NUMBER_OK;
    }
    mpz_swap(result, values[node->a]);
    switch (node->kind) {
    case NODE_NEGATE:
        mpz_neg(result, result);
        return NUMBER_OK;
    case NODE_MULTIPLY:
        return multiply(result, values[node->b]);
    case NODE_POWER:
        return raise_to(result, values[node->b]);
    case NODE_ADD:
        mpz_add(result, result, values[node->b]);
        return number_check_size(result);
    default:
        assert(node->kind == NODE_SUBTRACT);
        mpz_sub(result, result, values[node->b]);
        return number_check_size(result);
    }
}

NumberStatus formula_evaluate(const Formula *formula, mpz_t result) {
    mpz_t *values = NEW_ARRAY(mpz_t, formula->count);
    size_t done = 0;
    size_t bits_computed = 0; // bounds the time and the memory that a short text can take
    NumberStatus status = NUMBER_OK;
    for (; done < formula->count && status == NUMBER_OK; done++) {
        const Node *node = &formula->items[done];
        mpz_init(values[done]);
        status = evaluate_node(node, values, values[done]);
        if (node->kind > NODE_SUBTRACT)
            bits_computed += mpz_sizeinbase(values[done], 2);
        if (bits_computed > 4 * NUMBER_MAX_BITS)
            status = NUMBER_TOO_LARGE;
    }
    if (status == NUMBER_OK)
        mpz_swap(result, values[done - 1]);
    while (done)
        mpz_clear(values[--done]);
    free(values);
    return status;
}

NumberStatus number_parse(const char *text, mpz_t number) {
    const size_t digits = strspn(text, "0123456789");
    if (digits && digits < 10 && !text[digits]) { // nearly every number in a program
        mpz_set_ui(number, strtoul(text, NULL, 10));
        return NUMBER_OK;
    }
    if (digits && !text[digits])
        return number_from_digits(text, digits, 10, number);
    Formula formula = {0};
    NumberStatus status = formula_parse(text, &formula);
    if (status == NUMBER_OK)
        status = formula_evaluate(&formula, number);
    formula_free(&formula);
    return status;
}
