#include "accel/repeats.h"

#include <string.h>

enum { LONGEST_PAST = 1 << 15, PERIODS_TRIED = 8, MOST_DOUBLINGS = 24 };

void repeats_break(Repeats *repeats) {
    if (repeats->past.count)
        memset(repeats->latest, 0, sizeof repeats->latest);
    repeats->past.count = 0;
}

void repeats_add(Repeats *repeats, uint64_t symbol) {
    if (repeats->past.count == LONGEST_PAST)
        repeats_break(repeats);
    if (!repeats->past.count)
        PUSH(repeats->past, (Sighting){0}); // so that position 0 can mean none
    uint32_t *latest = &repeats->latest[symbol % REPEATS_BUCKETS];
    const Sighting sighting = {LAST(repeats->past).sum + symbol, *latest};
    *latest = (uint32_t)repeats->past.count;
    PUSH(repeats->past, sighting);
}

static Setback *setback_for(Repeats *repeats, uint64_t key) {
    return &repeats->setbacks[(key >> 32) % REPEATS_REMEMBERED];
}

Repeat repeats_find(Repeats *repeats) {
    if (!repeats->past.count)
        return (Repeat){0};
    const Sighting *past = repeats->past.items;
    const size_t now = repeats->past.count - 1;
    size_t then = past[now].previous;
    Repeat brief = {0, SIZE_MAX}; // one whose multiples are passed over
    for (int tries = 0; tries < PERIODS_TRIED && 2 * then >= now; tries++) {
        const Repeat repeat = {past[now].sum - past[then].sum, now - then};
        if (past[then].sum - past[then - repeat.period].sum == repeat.key &&
            repeat.key != repeat.period / brief.period * brief.key) {
            Setback *setback = setback_for(repeats, repeat.key);
            if (setback->key != repeat.key || !setback->wait)
                return repeat;
            setback->wait--;
            brief = setback->is_unsolved ? brief : repeat;
        }
        then = past[then].previous;
    }
    return (Repeat){0};
}

bool repeats_continue(const Repeats *repeats, Repeat repeat) {
    const size_t count = repeats->past.count;
    return count > repeat.period &&
           LAST(repeats->past).sum - repeats->past.items[count - 1 - repeat.period].sum ==
               repeat.key;
}

// The extra sighting makes the next try start elsewhere in the cycle.
void repeats_put_off(Repeats *repeats, Repeat repeat, bool is_unsolved) {
    Setback *setback = setback_for(repeats, repeat.key);
    const unsigned failures = setback->key == repeat.key ? setback->failures + 1 : 1;
    const uint64_t wait = ((uint64_t)repeat.period << MIN(failures, MOST_DOUBLINGS)) + 1;
    *setback = (Setback){repeat.key, (size_t)MIN(wait, UINT32_MAX), failures, is_unsolved};
}

void repeats_free(Repeats *repeats) {
    free(repeats->past.items);
}
