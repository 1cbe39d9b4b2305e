#include "tape/race.h"

#include "tape/block_packing.h"

enum {
    LARGEST_USUAL_BLOCK = 12,
    LARGEST_BLOCK = 1 << 10,
    WORK_LOOSE_CELL = 4,
    WORK_SETTING_UP = 500,
    INCUMBENT_ADVANTAGE = 2,
};

// The caller frees it.
static Value score(const Race *race, const Leaper *leaper) {
    Value made = ZERO;
    value_subtract(&made, leaper->blocks.control.tally[TALLY_TRANSITIONS],
                   race->start->control.tally[TALLY_TRANSITIONS]);
    if (leaper->blocks.size == race->incumbent)
        value_multiply(&made, made, value_of(INCUMBENT_ADVANTAGE));
    return made;
}

static bool beats(const Race *race, const Leaper *leaper, const Leaper *other) {
    Value own = score(race, leaper);
    Value others = score(race, other);
    const bool is_ahead = value_compare(own, others) > 0;
    value_clear(&own);
    value_clear(&others);
    return is_ahead;
}

static void try_size(const Race *race, size_t size, RaceResult *result) {
    const size_t loose =
        blocks_count_loose_cells(race->start->tapes.items, size, race->loose_cells);
    if (loose == SIZE_MAX)
        return;
    Leaper *leaper = leaper_new(race->actions, size);
    blocks_unpack(&leaper->blocks, race->start);
    const long work = leaper_run(leaper, race->limit, race->work);
    result->work += WORK_SETTING_UP + (long)loose * WORK_LOOSE_CELL + work;
    result->is_done = work < race->work || leaper->is_endless;
    if (result->winner && !result->is_done && !beats(race, leaper, result->winner)) {
        leaper_free(leaper);
        return;
    }
    leaper_free(result->winner);
    result->winner = leaper;
}

// The least size that no long stretch must be spelt out for, or more than LARGEST_BLOCK.
static size_t common_size(const Race *race) {
    size_t size = 1;
    FOR_EACH (stretch, race->start->tapes.items->stretches) {
        const size_t step = size;
        const bool is_long = !value_is_below(stretch->count, LARGEST_BLOCK);
        while (is_long && size % stretch->length && size <= LARGEST_BLOCK)
            size += step;
    }
    return size;
}

RaceResult race_run(const Race *race) {
    RaceResult result = {0};
    for (size_t size = 1; size <= LARGEST_USUAL_BLOCK && !result.is_done; size++)
        try_size(race, size, &result);
    const size_t size = common_size(race);
    if (size > LARGEST_USUAL_BLOCK && size <= LARGEST_BLOCK && !result.is_done)
        try_size(race, size, &result);
    return result;
}
