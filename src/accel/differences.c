// The registers and constants are kept in their order, with the gap from each to the next. A gap is
// exact while it is small; a larger one is stood for by the least that is large and has the same
// remainder. So it knows such facts as "a exceeds b by an even amount".
//
// Word i holds the column that is i-th from the bottom, and the gap below it.
#include "accel/domain.h"

#include "core/traps.h"

#include <string.h>

enum { LONGEST_MOVE = 8 };

static uint32_t column_at(const Sketch *sketch, size_t rank) {
    return (uint32_t)sketch->words[rank] % MOST_COLUMNS;
}

static int32_t gap_at(const Sketch *sketch, size_t rank) {
    return sketch->words[rank] / MOST_COLUMNS;
}

static void set_gap(const Search *search, Sketch *sketch, size_t rank, int32_t gap) {
    if (gap >= search->limit)
        gap = search->limit + (gap - search->limit) % search->modulus;
    if (rank < search->relevance->width)
        sketch->words[rank] = (rank ? gap : 0) * MOST_COLUMNS + (int32_t)column_at(sketch, rank);
}

static size_t rank_of(const Sketch *sketch, uint32_t column) {
    size_t rank = 0;
    while (column_at(sketch, rank) != column)
        rank++;
    return rank;
}

// The gaps stay where they are.
static void swap_with_next(Sketch *sketch, size_t rank) {
    const int32_t change = (int32_t)column_at(sketch, rank + 1) - (int32_t)column_at(sketch, rank);
    sketch->words[rank] += change;
    sketch->words[rank + 1] -= change;
}

// So that equal states have equal words.
static void sort_ties(const Search *search, Sketch *sketch) {
    for (size_t rank = 1; rank < search->relevance->width; rank++)
        for (size_t i = rank;
             i && !gap_at(sketch, i) && column_at(sketch, i) < column_at(sketch, i - 1); i--)
            swap_with_next(sketch, i - 1);
}

static void begin(const Search *search, Sketch *sketch) {
    const Relevance *relevance = search->relevance;
    Value gap = ZERO;
    for (size_t column = 0; column < relevance->width; column++) {
        sketch->words[column] = (int32_t)column;
        for (size_t i = column;
             i && value_compare(relevance_value(relevance, column_at(sketch, i - 1)),
                                relevance_value(relevance, column)) > 0;
             i--)
            swap_with_next(sketch, i - 1);
    }
    for (size_t rank = 1; rank < relevance->width; rank++) {
        value_subtract(&gap, relevance_value(relevance, column_at(sketch, rank)),
                       relevance_value(relevance, column_at(sketch, rank - 1)));
        set_gap(search, sketch, rank,
                value_is_below(gap, (size_t)search->limit)
                    ? (int32_t)value_small(gap)
                    : search->limit * search->modulus +
                          (int32_t)mpz_fdiv_ui(VIEW(gap), (unsigned long)search->modulus));
    }
    value_clear(&gap);
}

static unsigned compare(const Search *search, const Sketch *sketch, uint32_t a, uint32_t b) {
    (void)search;
    const size_t first = rank_of(sketch, a);
    const size_t second = rank_of(sketch, b);
    for (size_t rank = MIN(first, second) + 1; rank <= MAX(first, second); rank++)
        if (gap_at(sketch, rank))
            return first < second ? IF_LESS : IF_GREATER;
    return IF_EQUAL;
}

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

// One unit at a time. The least large gap may be just that, or any larger one.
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
    const size_t ahead = rank + is_up;
    const size_t behind = rank + !is_up;
    const int32_t gap = ahead && ahead < width ? gap_at(&sketch, ahead) : 1;
    set_gap(search, &sketch, behind, behind < width ? gap_at(&sketch, behind) + 1 : 0);
    set_gap(search, &sketch, ahead, gap - 1);
    move(search, sketch, column, amount + (is_up ? -1 : 1));
    if (gap != search->limit || !ahead || ahead == width)
        return;
    set_gap(search, &sketch, ahead, gap - 1 + search->modulus);
    move(search, sketch, column, amount + (is_up ? -1 : 1));
}

// By the gaps between it and a constant.
static bool value_in(const Search *search, const Sketch *sketch, uint32_t column, long *value) {
    const Relevance *relevance = search->relevance;
    const size_t rank = rank_of(sketch, relevance->constants >> column & 1 ? column : 0);
    const size_t own = rank_of(sketch, column);
    const Value base = relevance_value(relevance, column_at(sketch, rank));
    *value = value_is_small(base) ? value_small(base) : 0;
    for (size_t i = MIN(rank, own) + 1; i <= MAX(rank, own); i++) {
        if (gap_at(sketch, i) >= search->limit)
            return false;
        *value += own > rank ? gap_at(sketch, i) : -gap_at(sketch, i);
    }
    return value_is_small(base);
}

static bool store(Search *search, const Sketch *sketch, const Instruction *instruction) {
    const uint32_t *columns = search->relevance->columns;
    const Opcode op = instruction->op;
    long amount = op == OP_DECJZ;
    if (op == OP_ADD || op == OP_SUB || op == OP_SUBNEG) {
        if (!value_in(search, sketch, columns[instruction->b], &amount) ||
            labs(amount) > LONGEST_MOVE)
            return false;
    } else if (op != OP_SET && op != OP_DECJZ) {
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
