// Each register is kept exactly while it is small, and otherwise by its sign and its remainder.
// A number that was only copied stays exact, so that the inputs and the constants do.
#include "accel/domain.h"

#include "core/traps.h"

// Sums and products of two of these fit a word. FAR stands for no bound.
enum { LARGEST_EXACT = 1 << 14, FAR = 1 << 15 };

typedef struct {
    long low, high;
    long remainder; // -1 if it is not known
} Bounds;

static long modulo(long value, long modulus) {
    return (value % modulus + modulus) % modulus;
}

static int32_t large_word(long remainder, bool is_negative) {
    return (int32_t)(4 * remainder + 2L * is_negative + 1);
}

static Bounds bounds_of(const Search *search, int32_t word) {
    if (word % 2 == 0)
        return (Bounds){word / 2, word / 2, modulo(word / 2, search->modulus)};
    return word & 2 ? (Bounds){-FAR, -search->limit, word / 4}
                    : (Bounds){search->limit, FAR, word / 4};
}

static void begin(const Search *search, Sketch *sketch) {
    for (size_t column = 0; column < search->relevance->width; column++) {
        const Value value = relevance_value(search->relevance, column);
        sketch->words[column] =
            value_is_small(value) && labs(value_small(value)) < LARGEST_EXACT
                ? (int32_t)(2 * value_small(value))
                : large_word((long)mpz_fdiv_ui(VIEW(value), (unsigned long)search->modulus),
                             value_sign(value) < 0);
    }
}

static unsigned compare(const Search *search, const Sketch *sketch, uint32_t first,
                        uint32_t second) {
    const Bounds a = bounds_of(search, sketch->words[first]);
    const Bounds b = bounds_of(search, sketch->words[second]);
    if (first == second)
        return IF_EQUAL;
    return (a.low < b.high ? IF_LESS : 0) | (a.high > b.low ? IF_GREATER : 0) |
           (a.low <= b.high && b.low <= a.high && a.remainder == b.remainder ? IF_EQUAL : 0);
}

static Bounds negate(const Search *search, Bounds a) {
    return (Bounds){-a.high, -a.low, modulo(-a.remainder, search->modulus)};
}

static Bounds add(const Search *search, Bounds a, Bounds b) {
    return (Bounds){a.low == -FAR || b.low == -FAR ? -FAR : a.low + b.low,
                    a.high == FAR || b.high == FAR ? FAR : a.high + b.high,
                    (a.remainder + b.remainder) % search->modulus};
}

// These three are of naturals, and a divisor is not 0.
static Bounds calculate(const Search *search, Opcode op, Bounds a, Bounds b) {
    const long modulus = search->modulus;
    if (op == OP_MUL)
        return (Bounds){a.low * b.low, a.high * b.high, a.remainder * b.remainder % modulus};
    if (a.low == a.high && b.low == b.high) {
        const long result = op == OP_DIV ? a.low / b.low : a.low % b.low;
        return (Bounds){result, result, -1};
    }
    if (op == OP_DIV)
        return (Bounds){b.high == FAR ? 0 : a.low / b.high, a.high == FAR ? FAR : a.high / b.low,
                        -1};
    if (b.low == b.high && modulus % b.low == 0)
        return (Bounds){a.remainder % b.low, a.remainder % b.low, -1};
    return (Bounds){0, MIN(a.high, b.high == FAR ? FAR : b.high - 1), -1};
}

static void take_word(Search *search, const Sketch *before, uint32_t column, int32_t word) {
    Sketch after = *before;
    after.words[column] = word;
    search->take(search, &after);
}

static void take_each(Search *search, const Sketch *before, uint32_t column, Bounds result) {
    const long limit = search->limit;
    for (long value = MAX(result.low, 1 - limit); value <= MIN(result.high, limit - 1); value++)
        if (result.remainder < 0 || modulo(value, search->modulus) == result.remainder)
            take_word(search, before, column, (int32_t)(2 * value));
    for (long remainder = MAX(result.remainder, 0);
         remainder <= (result.remainder < 0 ? search->modulus - 1 : result.remainder);
         remainder++) {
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
    const Bounds b = bounds_of(
        search, instruction_is(instruction, READS_B) ? sketch->words[columns[instruction->b]] : 2);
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
