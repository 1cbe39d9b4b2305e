// The first turn at which a polynomial is negative. Looking at a loop's two ends would miss a dip.
#include "algebra/sequence.h"
#include "support/samples.h"

// With terms this small, a sequence has its final sign long before the last turn that is tried.
enum { TRIALS = 20000, TURNS_TRIED = 3000, LARGEST_TERM = 60, LARGEST_DEGREE = 4 };

static long first_negative_by_counting(long differences[LARGEST_DEGREE + 1]) {
    for (long turn = 0; turn < TURNS_TRIED; turn++) {
        if (differences[0] < 0)
            return turn;
        for (int k = 0; k < LARGEST_DEGREE; k++)
            differences[k] =
                MAX(MIN(differences[k] + differences[k + 1], LONG_MAX / 4), LONG_MIN / 4);
    }
    return -1;
}

static void agrees_with_counting(void **state) {
    (void)state;
    Sample dice = {0};
    Sequence sequence;
    mpz_t turn;
    sequence_init(&sequence);
    mpz_init(turn);
    for (int trial = 0; trial < TRIALS; trial++) {
        long differences[LARGEST_DEGREE + 1] = {0};
        sequence.degree = sample_draw(&dice, LARGEST_DEGREE + 1);
        for (unsigned k = 0; k <= sequence.degree; k++) {
            const unsigned range = LARGEST_TERM >> k;
            differences[k] = (long)sample_draw(&dice, 2 * range + 1) - (k ? (long)range : 2);
            mpz_set_si(sequence.terms[k], differences[k]);
        }
        const long found = sequence_first_negative(&sequence, turn) ? mpz_get_si(turn) : -1;
        assert_int_equal(found, first_negative_by_counting(differences));
    }
    mpz_clear(turn);
    sequence_free(&sequence);
}

// (t - n)^2 - 1 is negative at t = n alone, and (t - n)^2 never is.
static void finds_a_dip_of_one_turn_in_10_to_the_100(void **state) {
    (void)state;
    Sequence sequence;
    mpz_t n;
    mpz_t turn;
    sequence_init(&sequence);
    mpz_inits(n, turn, NULL);
    mpz_ui_pow_ui(n, 10, 100);
    sequence.degree = 2;
    mpz_mul(sequence.terms[0], n, n);
    mpz_set_ui(sequence.terms[1], 1);
    mpz_submul_ui(sequence.terms[1], n, 2);
    mpz_set_ui(sequence.terms[2], 2);
    assert_false(sequence_first_negative(&sequence, turn));
    mpz_sub_ui(sequence.terms[0], sequence.terms[0], 1);
    assert_true(sequence_first_negative(&sequence, turn));
    assert_int_equal(mpz_cmp(turn, n), 0);
    mpz_clears(n, turn, NULL);
    sequence_free(&sequence);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_counting),
        cmocka_unit_test(finds_a_dip_of_one_turn_in_10_to_the_100),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
