#include "judge/grid.h"

#include <string.h>

enum { MOST_AXIS_BYTES = 1 << 28 };

static bool parse_end(const char *text, Value *value, Buffer *why) {
    const NumberStatus status = value_parse(text, value);
    if (status != NUMBER_OK)
        number_explain(status, text, why);
    return status == NUMBER_OK;
}

static bool add_range(Values *axis, Value first, Value last, size_t room, Buffer *why) {
    Value span = ZERO;
    value_subtract(&span, last, first);
    room = MIN(room, MOST_AXIS_BYTES / (1 + value_bytes(first) + value_bytes(last)));
    const bool fits = value_is_below(span, room - MIN(room, axis->count));
    if (value_sign(span) < 0)
        buffer_add(why, "a range goes from the smaller number to the larger, as in 0..10");
    else if (!fits)
        buffer_format(why, "the inputs pass the limit of %d combinations, or of 256 MiB",
                      GRID_MAX_POINTS);
    for (long i = 0; fits && i <= value_small(span); i++) {
        PUSH(*axis, ZERO);
        value_add(&LAST(*axis), first, value_of(i));
    }
    value_clear(&span);
    return fits;
}

// item := number ('..' number)?
static bool add_item(Values *axis, const char *item, size_t room, Buffer *why) {
    char *text = memory_copy_text(item);
    char *dots = strstr(text, "..");
    if (dots)
        *dots = '\0';
    Value first = ZERO;
    Value last = ZERO;
    const bool is_added = parse_end(text, &first, why) &&
                          parse_end(dots ? dots + 2 : text, &last, why) &&
                          add_range(axis, first, last, room, why);
    value_clear(&first);
    value_clear(&last);
    free(text);
    return is_added;
}

bool grid_add_axis(Grid *grid, const Strings *items, Buffer *why) {
    Values axis = {0};
    bool is_read = items->count > 0;
    if (!is_read)
        buffer_add(why, "expected numbers and ranges, such as 0..10 or 1,2,10^9");
    for (size_t i = 0; i < items->count && is_read; i++)
        is_read = add_item(&axis, items->items[i], GRID_MAX_POINTS / grid_size(grid), why);
    values_sort_unique(&axis);
    if (is_read)
        PUSH(*grid, axis);
    else
        values_free(&axis);
    return is_read;
}

void grid_set_words(Grid *grid, const Strings *words) {
    PUSH(*grid, (Values){0});
    for (size_t i = 0; i < words->count; i++) {
        PUSH(LAST(*grid), value_of((long)i));
        strings_add(&grid->words, words->items[i]);
    }
}

size_t grid_size(const Grid *grid) {
    return grid->count ? grid->items[0].count * grid_stride(grid, 0) : 1;
}

size_t grid_stride(const Grid *grid, size_t axis) {
    size_t stride = 1;
    while (++axis < grid->count)
        stride *= grid->items[axis].count;
    return stride;
}

size_t grid_place(const Grid *grid, size_t point, size_t axis) {
    return point / grid_stride(grid, axis) % grid->items[axis].count;
}

Value grid_value(const Grid *grid, size_t point, size_t axis) {
    return grid->items[axis].items[grid_place(grid, point, axis)];
}

Strings grid_inputs(const Grid *grid, size_t point) {
    Strings inputs = {0};
    if (grid->words.count) {
        strings_add(&inputs, grid->words.items[point]);
        return inputs;
    }
    for (size_t axis = 0; axis < grid->count; axis++) {
        Buffer digits = {0};
        value_print(&digits, grid_value(grid, point, axis));
        PUSH(inputs, buffer_take(&digits));
    }
    return inputs;
}

void grid_free(Grid *grid) {
    FOR_EACH (axis, *grid)
        values_free(axis);
    free(grid->items);
    strings_free(&grid->words);
    *grid = (Grid){0};
}
