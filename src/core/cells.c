#include "core/cells.h"

#include <string.h>

enum {
    FIRST_WINDOW = 512,
    FREE_WINDOW = 1 << 14, // up to this size, a window may be as empty as it likes
    SPARSEST = 16,
    FAR_CELL_BYTES = 2 * sizeof(MapEntry) + 4 * sizeof(Bucket), // both tables may be half empty
};

static Value *in_window(const Cells *cells, Value address) {
    const size_t index = (size_t)value_small(address) - (size_t)cells->low;
    return value_is_small(address) && index < cells->size ? &cells->window[index] : NULL;
}

Value *cells_find(const Cells *cells, Value address) {
    Value *cell = in_window(cells, address);
    return cell ? cell : map_find(&cells->far, address);
}

static bool is_well_filled(const Cells *cells) {
    size_t used = 0;
    for (size_t i = 0; i < cells->size; i++)
        used += !value_is_zero(cells->window[i]);
    return cells->size < FREE_WINDOW || used >= cells->size / SPARSEST;
}

static void take_in_far_cells(Cells *cells, size_t *bytes) {
    Map rest = {0};
    FOR_EACH (entry, cells->far.entries) {
        Value *cell = in_window(cells, entry->key);
        if (cell)
            *bytes -= FAR_CELL_BYTES;
        value_move(cell ? cell : map_enter(&rest, entry->key), &entry->value);
    }
    map_free(&cells->far);
    cells->far = rest;
}

static void widen(Cells *cells, const Program *program, long low, size_t size, size_t *bytes) {
    Value *window = NEW_ARRAY(Value, size);
    if (cells->window)
        memcpy(window + (cells->low - low), cells->window, cells->size * sizeof(Value));
    free(cells->window);
    *bytes += (size - cells->size) * sizeof(Value);
    *cells = (Cells){.window = window, .low = low, .size = size, .far = cells->far};
    FOR_EACH (entry, program->registers.entries) {
        Value *cell = in_window(cells, entry->key);
        if (cell)
            cell->bits = value_small(entry->value) << 2 | 3;
    }
    take_in_far_cells(cells, bytes);
}

// Doubles the window towards a nearby address. Counting the cells is slow, hence the delay.
static void reach_for(Cells *cells, const Program *program, long address, size_t room,
                      size_t *bytes) {
    const long size = (long)cells->size;
    const long reach = MAX(size, FREE_WINDOW);
    if (address < cells->low - reach || address >= cells->low + size + reach ||
        2 * cells->size * sizeof(Value) > room)
        return;
    if (cells->delay)
        cells->delay--;
    else if (is_well_filled(cells))
        widen(cells, program, address < cells->low ? cells->low - size : cells->low,
              2 * cells->size, bytes);
    else
        cells->delay = cells->size / SPARSEST;
}

Value *cells_enter(Cells *cells, const Program *program, Value address, size_t room,
                   size_t *bytes) {
    if (!cells->window && room > FIRST_WINDOW * sizeof(Value))
        widen(cells, program, -FIRST_WINDOW / 2, FIRST_WINDOW, bytes);
    else if (cells->window && value_is_small(address) && !in_window(cells, address))
        reach_for(cells, program, value_small(address), room, bytes);
    Value *cell = cells_find(cells, address);
    const size_t cost = FAR_CELL_BYTES + value_bytes(address);
    if (cell || cost > room)
        return cell;
    *bytes += cost;
    return map_enter(&cells->far, address);
}

void cells_list(const Cells *cells, Values *addresses) {
    for (size_t i = 0; i < cells->size; i++)
        if (!value_is_zero(cells->window[i]) && !cell_is_mark(cells->window[i]))
            PUSH(*addresses, value_of(cells->low + (long)i));
    FOR_EACH (entry, cells->far.entries)
        if (!value_is_zero(entry->value))
            PUSH(*addresses, value_copy(entry->key));
}

bool cells_equal(const Cells *a, const Cells *b) {
    if (a->low != b->low || a->size != b->size || a->far.entries.count != b->far.entries.count)
        return false;
    for (size_t i = 0; i < a->size; i++)
        if (!cell_is_mark(a->window[i]) && !value_equal(a->window[i], b->window[i]))
            return false;
    for (size_t i = 0; i < a->far.entries.count; i++) {
        const MapEntry *one = &a->far.entries.items[i];
        const MapEntry *other = &b->far.entries.items[i];
        if (!value_equal(one->key, other->key) || !value_equal(one->value, other->value))
            return false;
    }
    return true;
}

Cells cells_copy(const Cells *cells) {
    Cells copy = *cells;
    copy.window = cells->window ? NEW_ARRAY(Value, cells->size) : NULL;
    for (size_t i = 0; cells->window && i < cells->size; i++)
        copy.window[i] =
            cell_is_mark(cells->window[i]) ? cells->window[i] : value_copy(cells->window[i]);
    copy.far = map_copy(&cells->far);
    return copy;
}

void cells_free(Cells *cells) {
    for (size_t i = 0; i < cells->size; i++)
        if (!cell_is_mark(cells->window[i]))
            value_clear(&cells->window[i]);
    free(cells->window);
    map_free(&cells->far);
    *cells = (Cells){0};
}
