// Notices when the recent history of a run is the same stretch twice over. A symbol of the history
// is an executed instruction or a solved loop. This only chooses what to try: no result depends on
// it.
#ifndef RMKIT_ACCEL_REPEATS_H
#define RMKIT_ACCEL_REPEATS_H

#include "text/hash.h"
#include "text/memory.h"

#include <stdbool.h>

enum { REPEATS_BUCKETS = 1024, REPEATS_REMEMBERED = 256 };

typedef struct {
    uint64_t sum;      // of the symbols so far, so that a stretch is compared by one subtraction
    uint32_t previous; // the position of the last symbol in the same bucket
} HistoryEntry;

typedef struct {
    uint64_t key; // the same wherever in its cycle a stretch begins
    size_t period;
    unsigned failures; // of earlier tries
} Repeat;

// What is remembered of a repeat that was tried in vain. Another with the same hash may replace it.
typedef struct {
    uint64_t key;
    size_t wait; // occurrences to let pass
    unsigned failures;
    bool is_unsolved;
} Backoff;

// All zeros is ready.
typedef struct {
    VECTOR(HistoryEntry) history;
    uint32_t latest[REPEATS_BUCKETS]; // the position of each bucket's last symbol, or 0
    Backoff backoffs[REPEATS_REMEMBERED];
} Repeats;

// `symbol` is a well-mixed hash.
void repeats_add(Repeats *repeats, uint64_t symbol);
// The shortest repeat that ends here and is worth a try; its period is 0 if there is none.
Repeat repeats_find(Repeats *repeats);
// Whether the last symbols are that repeat once more.
bool repeats_continue(const Repeats *repeats, Repeat repeat);
// Puts off the next try at this repeat, for longer each time. Only if it `is_unsolved` again and
// again are two or more of its turns tried as one: such a rule is left at uneven places, which
// hides the loop around.
void repeats_back_off(Repeats *repeats, Repeat repeat, bool is_unsolved);
// For a gap in the history.
void repeats_break(Repeats *repeats);
void repeats_free(Repeats *repeats);

#endif
