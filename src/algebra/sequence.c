// A loop ends on the first turn at which a guard is negative. That turn may have a hundred digits,
// and a polynomial can dip below zero and come back, so neither counting nor plain bisection finds
// it. The turns are cut into stretches on which the sequence is monotonic, and the first stretch
// that crosses zero is bisected. All arithmetic is exact.
#include "algebra/sequence.h"

#include <assert.h>

void sequence_init(Sequence *sequence) {
    sequence->degree = 0;
    for (unsigned k = 0; k <= MAX_DEGREE; k++)
        mpz_init(sequence->terms[k]);
}

void sequence_free(Sequence *sequence) {
    for (unsigned k = 0; k <= MAX_DEGREE; k++)
        mpz_clear(sequence->terms[k]);
}

// A difference of some order of a sequence, which is the same terms without the first few.
typedef struct {
    const mpz_t *terms;
    unsigned degree;
} Difference;

static Difference next_difference(Difference g) {
    assert(g.degree > 0);
    return (Difference){g.terms + 1, g.degree - 1};
}

static void evaluate(Difference g, const mpz_t turn, mpz_t result) {
    mpz_t binomial;
    mpz_init(binomial);
    mpz_set(result, g.terms[0]);
    for (unsigned k = 1; k <= g.degree; k++) {
        mpz_bin_ui(binomial, turn, k);
        mpz_addmul(result, g.terms[k], binomial);
    }
    mpz_clear(binomial);
}

static bool is_negative_at(Difference g, const mpz_t turn) {
    mpz_t value;
    mpz_init(value);
    evaluate(g, turn, value);
    const bool is_negative = mpz_sgn(value) < 0;
    mpz_clear(value);
    return is_negative;
}

// Halves the bracket, or the number of its digits while its ends differ greatly in size.
static void choose_middle(const mpz_t low, const mpz_t high, mpz_t middle) {
    const size_t low_bits = mpz_sizeinbase(low, 2);
    const size_t high_bits = mpz_sizeinbase(high, 2);
    if (high_bits > low_bits + 2) {
        mpz_set_ui(middle, 0);
        mpz_setbit(middle, (low_bits + high_bits) / 2);
    } else {
        mpz_add(middle, low, high);
        mpz_fdiv_q_2exp(middle, middle, 1);
    }
}

// Moves `guess` by a step of Newton's method, to somewhere strictly inside the bracket.
static void improve_guess(Difference g, const mpz_t low, const mpz_t high, mpz_t guess) {
    mpz_t value;
    mpz_t slope;
    mpz_inits(value, slope, NULL);
    if (mpz_cmp(guess, low) < 0)
        mpz_set(guess, low);
    else if (mpz_cmp(guess, high) > 0)
        mpz_set(guess, high);
    evaluate(g, guess, value);
    evaluate(next_difference(g), guess, slope);
    if (mpz_sgn(slope)) {
        mpz_tdiv_q(value, value, slope);
        mpz_sub(guess, guess, value);
    }
    if (mpz_cmp(guess, low) <= 0)
        mpz_add_ui(guess, low, 1);
    if (mpz_cmp(guess, high) >= 0)
        mpz_sub_ui(guess, high, 1);
    mpz_clears(value, slope, NULL);
}

// g is monotonic between the two, and on different sides of zero at them. Brings `high` down to the
// first turn on its side. Halving bounds the time; Newton's steps usually end it much sooner.
static void narrow(Difference g, mpz_t low, mpz_t high) {
    const bool starts_negative = is_negative_at(g, low);
    assert(is_negative_at(g, high) != starts_negative);
    mpz_t middle;
    mpz_t guess;
    mpz_init(middle);
    mpz_init_set(guess, high);
    for (bool halves = true;; halves = !halves) {
        mpz_sub(middle, high, low);
        if (mpz_cmp_ui(middle, 1) <= 0)
            break;
        if (halves)
            choose_middle(low, high, middle);
        else
            improve_guess(g, low, high, guess);
        mpz_srcptr probe = halves ? middle : guess;
        assert(mpz_cmp(low, probe) < 0 && mpz_cmp(probe, high) < 0);
        if (is_negative_at(g, probe) == starts_negative)
            mpz_set(low, probe);
        else
            mpz_set(high, probe);
    }
    mpz_clears(middle, guess, NULL);
}

// Brackets the crossing of a g that is monotonic from `low` on and does cross zero. Squaring the
// upper end reaches 10^100 in nine rounds.
static void gallop(Difference g, mpz_t low, mpz_t high) {
    const bool starts_negative = is_negative_at(g, low);
    mpz_add_ui(high, low, 2);
    while (is_negative_at(g, high) == starts_negative) {
        mpz_set(low, high);
        mpz_mul(high, high, high);
    }
}

// Moves `turn` on to the first one at which g is on the other side of zero, where zero itself
// counts as positive. False if it never is. It goes by the stretches on which g is monotonic,
// which end where its difference changes sides.
//
// For example, g(t) = (t - 10)^2 - 1 has the difference 2t - 19, which changes sides at 10. So g
// is monotonic from 0 to 10, and since g(10) is negative, the crossing lies in that stretch.
static bool find_crossing(Difference g, mpz_t turn) {
    if (!g.degree)
        return false;
    assert(mpz_sgn(g.terms[g.degree]));
    const bool starts_negative = is_negative_at(g, turn);
    bool is_found = false;
    mpz_t low;
    mpz_init(low);
    while (!is_found) {
        mpz_set(low, turn);
        const bool stretch_ends = find_crossing(next_difference(g), turn);
        if (stretch_ends) {
            is_found = is_negative_at(g, turn) != starts_negative;
            continue;
        }
        // On the last stretch, g ends up with the sign of its highest term.
        const bool ends_negative = mpz_sgn(g.terms[g.degree]) < 0;
        if (ends_negative == starts_negative)
            break;
        gallop(g, low, turn);
        is_found = true;
    }
    if (is_found)
        narrow(g, low, turn);
    mpz_clear(low);
    return is_found;
}

bool sequence_first_negative(const Sequence *sequence, mpz_t turn) {
    assert(sequence->degree <= MAX_DEGREE);
    Difference g = {sequence->terms, sequence->degree};
    while (g.degree && !mpz_sgn(g.terms[g.degree]))
        g.degree--;
    mpz_set_ui(turn, 0);
    if (mpz_sgn(g.terms[0]) < 0)
        return true;
    if (g.degree != 1)
        return find_crossing(g, turn);
    if (mpz_sgn(g.terms[1]) > 0)
        return false;
    // A falling line a - s * t is first negative at a / s + 1.
    mpz_tdiv_q(turn, g.terms[0], g.terms[1]);
    mpz_ui_sub(turn, 1, turn);
    return true;
}
