#include "tape/contents.h"

#include <string.h>

// Cells are taken for a repeated word only if they go on so for LEAST_REPEAT.
enum { LONGEST_PERIOD = 12, LEAST_REPEAT = 48 };

// The length of the shortest word of which this one is a repetition.
static size_t root_length(const Symbol *word, size_t length) {
    for (size_t root = 1; root <= length / 2; root++)
        if (length % root == 0 && !memcmp(word, word + root, (length - root) * sizeof *word))
            return root;
    return length;
}

static bool ends_with(const Contents *contents, const Symbol *word, size_t length) {
    const Stretch *last = contents->stretches.count ? &LAST(contents->stretches) : NULL;
    return last && last->length == length &&
           !memcmp(stretch_word(contents, last), word, length * sizeof *word);
}

void contents_add(Contents *contents, const Symbol *word, size_t length, Value count) {
    if (!length || value_is_zero(count))
        return;
    const size_t root = root_length(word, length);
    const Value copies = value_of((long)(length / root));
    if (!ends_with(contents, word, root)) {
        PUSH(contents->stretches, (Stretch){contents->symbols.count, root});
        for (size_t i = 0; i < root; i++)
            PUSH(contents->symbols, word[i]);
    }
    value_add_product(&LAST(contents->stretches).count, count, copies);
}

// How many of the cells, from the first on, repeat with this period.
static size_t measure_repeat(const Symbol *cells, size_t count, size_t period) {
    size_t length = period;
    while (length < count && cells[length] == cells[length - period])
        length++;
    return length;
}

// The first period with which the cells start to repeat at length, or else 1.
static size_t find_period(const Symbol *cells, size_t count) {
    for (size_t period = 1; period <= LONGEST_PERIOD && count >= LEAST_REPEAT; period++)
        if (measure_repeat(cells, LEAST_REPEAT, period) == LEAST_REPEAT)
            return period;
    return 1;
}

void contents_add_cells(Contents *contents, const Symbol *cells, size_t count) {
    for (size_t at = 0; at < count;) {
        const size_t period = find_period(cells + at, count - at);
        const size_t copies = measure_repeat(cells + at, count - at, period) / period;
        contents_add(contents, cells + at, period, value_of((long)copies));
        at += copies * period;
    }
}

Value contents_length(const Contents *contents) {
    Value length = ZERO;
    FOR_EACH (stretch, contents->stretches)
        value_add_product(&length, stretch->count, value_of((long)stretch->length));
    return length;
}

size_t contents_short_length(const Contents *contents, size_t most) {
    Value length = contents_length(contents);
    const size_t cells = value_is_below(length, most + 1) ? (size_t)value_small(length) : SIZE_MAX;
    value_clear(&length);
    return cells;
}

Symbols contents_spell(const Contents *contents) {
    Symbols cells = {0};
    FOR_EACH (stretch, contents->stretches)
        for (long copy = 0; copy < value_small(stretch->count); copy++)
            for (size_t i = 0; i < stretch->length; i++)
                PUSH(cells, stretch_word(contents, stretch)[i]);
    return cells;
}

// Appends so many cells of the word's endless repetition, after skipping some. They are the rest of
// one copy, then whole copies, and then the start of another.
static void add_part(Contents *slice, const Symbol *word, size_t length, Value skipped,
                     Value cells) {
    const Value size = value_of((long)length);
    Value rest = ZERO;
    Value copies = ZERO;
    value_modulo(&rest, skipped, size);
    const size_t phase = (size_t)value_small(rest);
    size_t opening = (length - phase) % length;
    if (value_is_below(cells, opening))
        opening = (size_t)value_small(cells);
    contents_add_cells(slice, word + phase, opening);
    value_subtract(&rest, cells, value_of((long)opening));
    value_divide(&copies, rest, size);
    contents_add(slice, word, length, copies);
    value_modulo(&rest, rest, size);
    contents_add_cells(slice, word, (size_t)value_small(rest));
    value_clear(&copies);
}

Contents contents_slice(const Contents *contents, Value first, Value end) {
    Contents slice = {0};
    Value start = ZERO; // of the stretch
    Value stop = ZERO;
    Value skipped = ZERO;
    Value cells = ZERO;
    value_subtract(&slice.head, contents->head, value_sign(first) > 0 ? first : ZERO);
    FOR_EACH (stretch, contents->stretches) {
        value_set(&start, stop);
        value_add_product(&stop, stretch->count, value_of((long)stretch->length));
        const Value low = value_compare(first, start) > 0 ? first : start;
        const Value high = value_compare(end, stop) < 0 ? end : stop;
        if (value_compare(low, high) >= 0)
            continue;
        value_subtract(&skipped, low, start);
        value_subtract(&cells, high, low);
        add_part(&slice, stretch_word(contents, stretch), stretch->length, skipped, cells);
    }
    value_clear(&start);
    value_clear(&stop);
    value_clear(&skipped);
    value_clear(&cells);
    return slice;
}

Value contents_margin(const Contents *contents, bool is_right) {
    const size_t count = contents->stretches.count;
    Value margin = ZERO;
    for (size_t i = 0; i < count; i++) {
        const Stretch *stretch = &contents->stretches.items[is_right ? count - 1 - i : i];
        const Symbol *word = stretch_word(contents, stretch);
        const size_t length = stretch->length;
        size_t blanks = 0;
        while (blanks < length && word[is_right ? length - 1 - blanks : blanks] == BLANK)
            blanks++;
        value_add_product(&margin, value_of((long)blanks), blanks < length ? ONE : stretch->count);
        if (blanks < length)
            break;
    }
    return margin;
}

Contents contents_trimmed(const Contents *contents) {
    Value first = contents_margin(contents, false);
    Value margin = contents_margin(contents, true);
    Value end = contents_length(contents);
    value_subtract(&end, end, margin);
    Contents trimmed = contents_slice(contents, first, end);
    if (!trimmed.stretches.count)
        value_clear(&trimmed.head);
    value_clear(&first);
    value_clear(&margin);
    value_clear(&end);
    return trimmed;
}

// A place in some contents: a stretch, how much of it is left, and the next cell of its word.
typedef struct {
    const Contents *contents;
    size_t stretch, phase;
    Value left;
} Place;

// False at the end.
static bool has_more(Place *place) {
    if (!value_is_zero(place->left))
        return true;
    if (place->stretch == place->contents->stretches.count)
        return false;
    const Stretch *next = &place->contents->stretches.items[place->stretch++];
    value_multiply(&place->left, next->count, value_of((long)next->length));
    return true;
}

static size_t period_at(const Place *place) {
    return place->contents->stretches.items[place->stretch - 1].length;
}

static Symbol symbol_after(const Place *place, size_t cells) {
    const Stretch *stretch = &place->contents->stretches.items[place->stretch - 1];
    return stretch_word(place->contents, stretch)[(place->phase + cells) % stretch->length];
}

static void skip(Place *place, Value cells) {
    Value rest = ZERO;
    value_modulo(&rest, cells, value_of((long)period_at(place)));
    place->phase = (place->phase + (size_t)value_small(rest)) % period_at(place);
    value_subtract(&place->left, place->left, cells);
}

// Two periodic words that agree for as long as their periods together agree all the way, by the
// theorem of Fine and Wilf.
bool contents_equal(const Contents *a, const Contents *b) {
    Place first = {a};
    Place second = {b};
    Value common = ZERO;
    bool is_same = true;
    while (is_same && has_more(&first) && has_more(&second)) {
        value_set(&common, value_compare(first.left, second.left) < 0 ? first.left : second.left);
        const size_t periods = period_at(&first) + period_at(&second);
        const size_t cells =
            value_is_below(common, periods) ? (size_t)value_small(common) : periods;
        for (size_t i = 0; i < cells; i++)
            is_same &= symbol_after(&first, i) == symbol_after(&second, i);
        skip(&first, common);
        skip(&second, common);
    }
    is_same = is_same && !has_more(&first) && !has_more(&second);
    value_clear(&first.left);
    value_clear(&second.left);
    value_clear(&common);
    return is_same;
}

Values contents_census(const Contents *contents, size_t symbols) {
    const Values census = {NEW_ARRAY(Value, symbols), symbols, symbols};
    FOR_EACH (stretch, contents->stretches) {
        for (size_t i = 0; i < stretch->length; i++) {
            Value *count = &census.items[stretch_word(contents, stretch)[i]];
            value_add(count, *count, stretch->count);
        }
    }
    return census;
}

Contents contents_copy(const Contents *contents) {
    Contents copy = {.head = value_copy(contents->head)};
    FOR_EACH (stretch, contents->stretches)
        contents_add(&copy, stretch_word(contents, stretch), stretch->length, stretch->count);
    return copy;
}

void contents_free(Contents *contents) {
    FOR_EACH (stretch, contents->stretches)
        value_clear(&stretch->count);
    free(contents->stretches.items);
    free(contents->symbols.items);
    value_clear(&contents->head);
    *contents = (Contents){0};
}
