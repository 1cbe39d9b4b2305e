// Each register is kept exactly while it is small, and otherwise by its sign and its remainder.
// A number that was only copied stays exact, so that the inputs and the constants do.
//
// An even word is twice an exact number. An odd word is a large number: bit 1 says that it is
// negative, and the bits above hold its remainder. Arithmetic is done on the intervals that words
// stand for, and its result may need several words. With the limit 4 and the modulus 2, a large
// even number less 1 is an odd number from 3 up: so it is exactly 3, or large and odd.
#include "accel/domain.h"

#include "core/traps.h"

#include <assert.h>

// Sums and products of two of these fit a word. FAR stands for no bound.
enum { LARGEST_EXACT = 1 << 14, FAR = 1 << 15 };

// The numbers from `low` to `high` that have this remainder.
typedef struct {
    long low, high;
    long remainder; // -1 if it is not known
} Bounds;

static long modulo(long value, long modulus) {
    return (value % modulus + modulus) % modulus;
}

static int32_t exact_word(long value) {
    assert(labs(value) < LARGEST_EXACT);
    return (int32_t)(2 * value);
}

static int32_t large_word(long remainder, bool is_negative) {
    assert(remainder >= 0);
    return (int32_t)(4 * remainder + 2L * is_negative + 1);
}

static Bounds bounds_of(const Search *search, int32_t word) {
    if (word % 2 == 0)
        return (Bounds){word / 2, word / 2, modulo(word / 2, search->modulus)};
    assert(word / 4 < search->modulus);
    if (word & 2)
        return (Bounds){-FAR, -search->limit, word / 4};
    return (Bounds){search->limit, FAR, word / 4};
}

static void begin(const Search *search, Sketch *sketch) {
    assert(search->limit <= LARGEST_EXACT && search->modulus <= LARGEST_EXACT);
    for (size_t column = 0; column < search->relevance->width; column++) {
        const Value value = relevance_value(search->relevance, column);
        if (value_is_small(value) && labs(value_small(value)) < LARGEST_EXACT) {
            sketch->words[column] = exact_word(value_small(value));
        } else {
            const long remainder = (long)mpz_fdiv_ui(VIEW(value), (unsigned long)search->modulus);
            sketch->words[column] = large_word(remainder, value_sign(value) < 0);
        }
    }
}

static unsigned compare(const Search *search, const Sketch *sketch, uint32_t first,
                        uint32_t second) {
    const Bounds a = bounds_of(search, sketch->words[first]);
    const Bounds b = bounds_of(search, sketch->words[second]);
    if (first == second)
        return IF_EQUAL;
    unsigned orders = 0;
    if (a.low < b.high)
        orders |= IF_LESS;
    if (a.high > b.low)
        orders |= IF_GREATER;
    if (a.low <= b.high && b.low <= a.high && a.remainder == b.remainder)
        orders |= IF_EQUAL;
    return orders;
}

static Bounds negate(const Search *search, Bounds a) {
    return (Bounds){-a.high, -a.low, modulo(-a.remainder, search->modulus)};
}

static Bounds add(const Search *search, Bounds a, Bounds b) {
    assert(a.remainder >= 0 && b.remainder >= 0);
    const long low = a.low == -FAR || b.low == -FAR ? -FAR : a.low + b.low;
    const long high = a.high == FAR || b.high == FAR ? FAR : a.high + b.high;
    return (Bounds){low, high, (a.remainder + b.remainder) % search->modulus};
}

// A product, quotient or remainder of naturals. The search has made sure that a divisor is not 0.
static Bounds calculate(const Search *search, Opcode op, Bounds a, Bounds b) {
    const long modulus = search->modulus;
    if (op == OP_MUL)
        return (Bounds){a.low * b.low, a.high * b.high, a.remainder * b.remainder % modulus};
    assert(b.low > 0);
    if (a.low == a.high && b.low == b.high) {
        const long result = op == OP_DIV ? a.low / b.low : a.low % b.low;
        return (Bounds){result, result, -1};
    }
    if (op == OP_DIV) {
        const long low = b.high == FAR ? 0 : a.low / b.high;
        const long high = a.high == FAR ? FAR : a.high / b.low;
        return (Bounds){low, high, -1};
    }
    // A remainder modulo 6 tells the remainders modulo 2 and 3 as well.
    if (b.low == b.high && modulus % b.low == 0)
        return (Bounds){a.remainder % b.low, a.remainder % b.low, -1};
    const long below_divisor = b.high == FAR ? FAR : b.high - 1;
    return (Bounds){0, MIN(a.high, below_divisor), -1};
}

static void take_word(Search *search, const Sketch *before, uint32_t column, int32_t word) {
    Sketch after = *before;
    after.words[column] = word;
    search->take(search, &after);
}

// Takes a sketch for each word that the result can need: the small numbers one by one, and then the
// large ones of either sign by their remainders.
static void take_each(Search *search, const Sketch *before, uint32_t column, Bounds result) {
    assert(result.low <= result.high && result.remainder < search->modulus);
    const long limit = search->limit;
    const bool has_remainder = result.remainder >= 0;
    const long lowest = MAX(result.low, 1 - limit);
    const long highest = MIN(result.high, limit - 1);
    for (long value = lowest; value <= highest; value++)
        if (!has_remainder || modulo(value, search->modulus) == result.remainder)
            take_word(search, before, column, exact_word(value));
    const long first = has_remainder ? result.remainder : 0;
    const long last = has_remainder ? result.remainder : search->modulus - 1;
    for (long remainder = first; remainder <= last; remainder++) {
        if (result.high >= limit)
            take_word(search, before, column, large_word(remainder, false));
        if (result.low <= -limit)
            take_word(search, before, column, large_word(remainder, true));
    }
}

static bool store(Search *search, const Sketch *sketch, const Instruction *instruction) {
    const uint32_t *columns = search->relevance->columns;
    const uint32_t to = columns[instruction->to];
    const int32_t word = sketch->words[columns[instruction->a]];
    const Bounds a = bounds_of(search, word);
    // Without a second operand it is 1: DECJZ stores a - 1, and NOT stores -(a + 1).
    const bool has_b = instruction_is(instruction, READS_B);
    const Bounds b =
        bounds_of(search, has_b ? sketch->words[columns[instruction->b]] : exact_word(1));
    const Opcode op = instruction->op;
    if (op == OP_SET)
        take_word(search, sketch, to, word);
    else if (op == OP_ADD)
        take_each(search, sketch, to, add(search, a, b));
    else if (op == OP_SUB || op == OP_SUBNEG || op == OP_DECJZ)
        take_each(search, sketch, to, add(search, a, negate(search, b)));
    else if (op == OP_NOT)
        take_each(search, sketch, to, negate(search, add(search, a, b)));
    else if ((op == OP_MUL || instruction_divides(instruction)) && a.low >= 0 && b.low >= 0)
        take_each(search, sketch, to, calculate(search, op, a, b));
    else
        return false;
    return true;
}

static void forget(const Search *search, Sketch *sketch, uint32_t column) {
    (void)search;
    sketch->words[column] = 0;
}

static bool value_in(const Search *search, const Sketch *sketch, uint32_t column, long *value) {
    (void)search;
    *value = sketch->words[column] / 2;
    return sketch->words[column] % 2 == 0;
}

const Domain remainders_domain = {"numbers", begin, compare, store, forget, value_in};
