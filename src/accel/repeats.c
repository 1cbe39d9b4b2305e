#include "accel/repeats.h"

#include <assert.h>
#include <string.h>

enum {
    LONGEST_HISTORY = 1 << 17,
    PERIODS_TRIED = 8, // earlier occurrences of the last symbol
    MOST_VISITS = 64,  // earlier symbols in its bucket
    FAILURES_BEFORE_MULTIPLES = 3,
    MOST_DOUBLINGS = 24
};

void repeats_break(Repeats *repeats) {
    if (repeats->history.count)
        memset(repeats->latest, 0, sizeof repeats->latest);
    repeats->history.count = 0;
}

void repeats_add(Repeats *repeats, uint64_t symbol) {
    if (repeats->history.count == LONGEST_HISTORY)
        repeats_break(repeats);
    if (!repeats->history.count)
        PUSH(repeats->history, (HistoryEntry){0}); // so that position 0 can mean none
    uint32_t *latest = &repeats->latest[symbol % REPEATS_BUCKETS];
    const HistoryEntry entry = {LAST(repeats->history).sum + symbol, *latest};
    *latest = (uint32_t)repeats->history.count;
    PUSH(repeats->history, entry);
}

// The sum of the `length` symbols that end at position `end`.
static uint64_t sum_of(const HistoryEntry *history, size_t end, size_t length) {
    assert(length <= end);
    return history[end].sum - history[end - length].sum;
}

// Whether it is just some turns of the shorter repeat.
static bool is_multiple(Repeat repeat, Repeat shorter) {
    return repeat.key == repeat.period / shorter.period * shorter.key;
}

static Backoff *backoff_for(Repeats *repeats, uint64_t key) {
    return &repeats->backoffs[(key >> 32) % REPEATS_REMEMBERED];
}

// The periods worth trying are the distances back to earlier occurrences of the last symbol. Each
// entry holds the sum of all the symbols up to it, so two stretches are compared by their sums.
//
// For example, the history A B C B A B C B ends in B, which was also seen 2, 4 and 6 symbols ago.
// Period 2 compares C B with A B, which differ. Period 4 compares A B C B with A B C B, so that is
// the repeat. If it has lately proved too brief, then so would its multiples 8, 12, ..., and they
// are passed over too.
Repeat repeats_find(Repeats *repeats) {
    if (!repeats->history.count)
        return (Repeat){0};
    const HistoryEntry *history = repeats->history.items;
    const size_t now = repeats->history.count - 1;
    const uint64_t symbol = sum_of(history, now, 1);
    Repeat brief = {0, SIZE_MAX}; // one whose multiples are passed over
    size_t then = history[now].previous;
    int tries = 0;
    for (int visits = 0; tries < PERIODS_TRIED && visits < MOST_VISITS; visits++) {
        if (2 * then < now || !then) // the history is too short to hold the period twice
            break;
        assert(then < now);
        if (sum_of(history, then, 1) == symbol)
            tries++;
        const size_t period = now - then;
        const Repeat repeat = {sum_of(history, now, period), period};
        if (sum_of(history, then, period) == repeat.key && !is_multiple(repeat, brief)) {
            Backoff *backoff = backoff_for(repeats, repeat.key);
            if (backoff->key != repeat.key)
                return repeat;
            if (!backoff->wait)
                return (Repeat){repeat.key, period, backoff->failures};
            backoff->wait--;
            if (!backoff->is_unsolved || backoff->failures < FAILURES_BEFORE_MULTIPLES)
                brief = repeat;
        }
        then = history[then].previous;
    }
    return (Repeat){0};
}

bool repeats_continue(const Repeats *repeats, Repeat repeat) {
    const size_t count = repeats->history.count;
    if (count <= repeat.period)
        return false;
    return sum_of(repeats->history.items, count - 1, repeat.period) == repeat.key;
}

// Waiting for one more occurrence makes the next try start elsewhere in the cycle.
void repeats_back_off(Repeats *repeats, Repeat repeat, bool is_unsolved) {
    assert(repeat.period > 0);
    Backoff *backoff = backoff_for(repeats, repeat.key);
    const unsigned failures = backoff->key == repeat.key ? backoff->failures + 1 : 1;
    const uint64_t wait = ((uint64_t)repeat.period << MIN(failures, MOST_DOUBLINGS)) + 1;
    *backoff = (Backoff){repeat.key, (size_t)MIN(wait, UINT32_MAX), failures, is_unsolved};
}

void repeats_free(Repeats *repeats) {
    free(repeats->history.items);
}
