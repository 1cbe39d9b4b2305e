#include "accel/repeats.h"

#include <string.h>

enum {
    LONGEST_HISTORY = 1 << 17,
    PERIODS_TRIED = 8,
    MOST_VISITS = 64,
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
    size_t then = history[now].previous;
    Repeat brief = {0, SIZE_MAX}; // one whose multiples are passed over
    const uint64_t symbol = history[now].sum - history[now - 1].sum;
    for (int tries = 0, visits = 0;
         tries < PERIODS_TRIED && visits < MOST_VISITS && 2 * then >= now && then; visits++) {
        tries += history[then].sum - history[then - 1].sum == symbol;
        const Repeat repeat = {history[now].sum - history[then].sum, now - then};
        if (history[then].sum - history[then - repeat.period].sum == repeat.key &&
            repeat.key != repeat.period / brief.period * brief.key) {
            Backoff *backoff = backoff_for(repeats, repeat.key);
            if (backoff->key != repeat.key || !backoff->wait)
                return (Repeat){repeat.key, repeat.period,
                                backoff->key == repeat.key ? backoff->failures : 0};
            backoff->wait--;
            brief = backoff->is_unsolved && backoff->failures >= FAILURES_BEFORE_MULTIPLES ? brief
                                                                                           : repeat;
        }
        then = history[then].previous;
    }
    return (Repeat){0};
}

bool repeats_continue(const Repeats *repeats, Repeat repeat) {
    const size_t count = repeats->history.count;
    return count > repeat.period &&
           LAST(repeats->history).sum - repeats->history.items[count - 1 - repeat.period].sum ==
               repeat.key;
}

// Waiting for one more occurrence makes the next try start elsewhere in the cycle.
void repeats_back_off(Repeats *repeats, Repeat repeat, bool is_unsolved) {
    Backoff *backoff = backoff_for(repeats, repeat.key);
    const unsigned failures = backoff->key == repeat.key ? backoff->failures + 1 : 1;
    const uint64_t wait = ((uint64_t)repeat.period << MIN(failures, MOST_DOUBLINGS)) + 1;
    *backoff = (Backoff){repeat.key, (size_t)MIN(wait, UINT32_MAX), failures, is_unsolved};
}

void repeats_free(Repeats *repeats) {
    free(repeats->history.items);
}
