// The registers and constants are kept in their order, with the gap from each to the next. A gap is
// exact while it is small; a larger one is stood for by the least that is large and has the same
// remainder. So it knows such facts as "a exceeds b by an even amount".
//
// Word i holds the column that has rank i, counted from the bottom, and the gap below it. With the
// limit 2 and the modulus 2, the values a = 8 and b = 1 are kept as 0, then b after a gap of 1,
// then a after a gap of 3, which stands for 3, 5, 7 and so on.
#include "accel/domain.h"

#include "core/traps.h"

#include <assert.h>
#include <string.h>

enum { LONGEST_MOVE = 8 };

static uint32_t column_at(const Sketch *sketch, size_t rank) {
    return (uint32_t)sketch->words[rank] % MOST_COLUMNS;
}

static int32_t gap_at(const Sketch *sketch, size_t rank) {
    return sketch->words[rank] / MOST_COLUMNS;
}

// A gap below the lowest column or above the highest is not kept, so callers need no special case.
static void set_gap(const Search *search, Sketch *sketch, size_t rank, int32_t gap) {
    assert(gap >= 0);
    if (rank >= search->relevance->width)
        return;
    if (!rank)
        gap = 0;
    else if (gap >= search->limit)
        gap = search->limit + (gap - search->limit) % search->modulus;
    sketch->words[rank] = gap * MOST_COLUMNS + (int32_t)column_at(sketch, rank);
}

static size_t rank_of(const Sketch *sketch, uint32_t column) {
    size_t rank = 0;
    while (column_at(sketch, rank) != column) {
        rank++;
        assert(rank < MOST_COLUMNS); // every column has a rank
    }
    return rank;
}

// The gaps stay where they are.
static void swap_with_next(Sketch *sketch, size_t rank) {
    const int32_t change = (int32_t)column_at(sketch, rank + 1) - (int32_t)column_at(sketch, rank);
    sketch->words[rank] += change;
    sketch->words[rank + 1] -= change;
}

// Puts columns that are equal in the order of their numbers, so that equal states have equal words.
static void sort_ties(const Search *search, Sketch *sketch) {
    for (size_t rank = 1; rank < search->relevance->width; rank++) {
        for (size_t i = rank; i > 0 && !gap_at(sketch, i); i--) {
            if (column_at(sketch, i) >= column_at(sketch, i - 1))
                break;
            swap_with_next(sketch, i - 1);
        }
    }
}

static Value value_at(const Search *search, const Sketch *sketch, size_t rank) {
    return relevance_value(search->relevance, column_at(sketch, rank));
}

// A gap that fits a word, and is the same as this one to the sketch.
static int32_t shorten_gap(const Search *search, Value gap) {
    if (value_is_below(gap, (size_t)search->limit))
        return (int32_t)value_small(gap);
    const int32_t remainder = (int32_t)mpz_fdiv_ui(VIEW(gap), (unsigned long)search->modulus);
    return search->limit * search->modulus + remainder;
}

// Sorts the columns by insertion, and then measures the gaps.
static void begin(const Search *search, Sketch *sketch) {
    const size_t width = search->relevance->width;
    for (size_t column = 0; column < width; column++) {
        const Value own = relevance_value(search->relevance, column);
        sketch->words[column] = (int32_t)column;
        for (size_t i = column; i && value_compare(value_at(search, sketch, i - 1), own) > 0; i--)
            swap_with_next(sketch, i - 1);
    }
    Value gap = ZERO;
    for (size_t rank = 1; rank < width; rank++) {
        value_subtract(&gap, value_at(search, sketch, rank), value_at(search, sketch, rank - 1));
        assert(value_sign(gap) >= 0);
        set_gap(search, sketch, rank, shorten_gap(search, gap));
    }
    value_clear(&gap);
}

static unsigned compare(const Search *search, const Sketch *sketch, uint32_t a, uint32_t b) {
    (void)search;
    const size_t first = rank_of(sketch, a);
    const size_t second = rank_of(sketch, b);
    const size_t higher = MAX(first, second);
    for (size_t rank = MIN(first, second) + 1; rank <= higher; rank++)
        if (gap_at(sketch, rank))
            return first < second ? IF_LESS : IF_GREATER;
    return IF_EQUAL;
}

// Takes `to` out of the order, which joins the gaps on its two sides, and puts it back just above
// `from` with no gap.
static void copy(const Search *search, Sketch *sketch, uint32_t to, uint32_t from) {
    const size_t last = search->relevance->width - 1;
    const size_t old = rank_of(sketch, to);
    if (to == from)
        return;
    if (old < last)
        set_gap(search, sketch, old + 1, gap_at(sketch, old) + gap_at(sketch, old + 1));
    memmove(sketch->words + old, sketch->words + old + 1, (last - old) * sizeof(int32_t));
    set_gap(search, sketch, 0, 0);
    const size_t rank = rank_of(sketch, from) + 1;
    memmove(sketch->words + rank + 1, sketch->words + rank, (last - rank) * sizeof(int32_t));
    sketch->words[rank] = (int32_t)to;
    sort_ties(search, sketch);
}

// Adds `amount` to a column, one unit at a time, and takes each sketch that can result. The column
// first passes those that equal it. Then the gap behind it widens, and the one ahead narrows.
//
// The least large gap may be just that, or any larger one. With the limit 2 and the modulus 2, it
// stands for 2, 4, 6 and so on. So it narrows either to exactly 1, or to the 3 that stands for the
// rest, and both are followed.
static void move(Search *search, Sketch sketch, uint32_t column, long amount) {
    const size_t width = search->relevance->width;
    if (!amount) {
        sort_ties(search, &sketch);
        search->take(search, &sketch);
        return;
    }
    const bool is_up = amount > 0;
    size_t rank = rank_of(&sketch, column);
    for (; is_up && rank + 1 < width && !gap_at(&sketch, rank + 1); rank++)
        swap_with_next(&sketch, rank);
    for (; !is_up && rank && !gap_at(&sketch, rank); rank--)
        swap_with_next(&sketch, rank - 1);
    const size_t ahead = is_up ? rank + 1 : rank;
    const size_t behind = is_up ? rank : rank + 1;
    const long rest = is_up ? amount - 1 : amount + 1;
    if (behind < width)
        set_gap(search, &sketch, behind, gap_at(&sketch, behind) + 1);
    if (!ahead || ahead == width) { // it is leaving all the others behind
        move(search, sketch, column, rest);
        return;
    }
    const int32_t gap = gap_at(&sketch, ahead);
    set_gap(search, &sketch, ahead, gap - 1);
    move(search, sketch, column, rest);
    if (gap == search->limit) {
        set_gap(search, &sketch, ahead, gap - 1 + search->modulus);
        move(search, sketch, column, rest);
    }
}

// A constant has its own value. A register has one if all the gaps between it and 0 are exact.
static bool value_in(const Search *search, const Sketch *sketch, uint32_t column, long *value) {
    if (search->relevance->constants >> column & 1) {
        const Value constant = relevance_value(search->relevance, column);
        *value = value_small(constant);
        return value_is_small(constant);
    }
    const size_t zero = rank_of(sketch, 0);
    const size_t own = rank_of(sketch, column);
    const size_t higher = MAX(zero, own);
    long distance = 0;
    for (size_t rank = MIN(zero, own) + 1; rank <= higher; rank++) {
        if (gap_at(sketch, rank) >= search->limit)
            return false;
        distance += gap_at(sketch, rank);
    }
    *value = own > zero ? distance : -distance;
    return true;
}

// Only a copy can be followed, perhaps with a short move that is known exactly.
static bool store(Search *search, const Sketch *sketch, const Instruction *instruction) {
    const uint32_t *columns = search->relevance->columns;
    const Opcode op = instruction->op;
    long amount = 0;
    if (op == OP_ADD || op == OP_SUB || op == OP_SUBNEG) {
        const bool is_known = value_in(search, sketch, columns[instruction->b], &amount);
        if (!is_known || labs(amount) > LONGEST_MOVE)
            return false;
    } else if (op == OP_DECJZ) {
        amount = 1;
    } else if (op != OP_SET) {
        return false;
    }
    Sketch after = *sketch;
    copy(search, &after, columns[instruction->to], columns[instruction->a]);
    move(search, after, columns[instruction->to], op == OP_ADD ? amount : -amount);
    return true;
}

static void forget(const Search *search, Sketch *sketch, uint32_t column) {
    copy(search, sketch, column, 0);
}

const Domain differences_domain = {
    "differences between registers", begin, compare, store, forget, value_in};
