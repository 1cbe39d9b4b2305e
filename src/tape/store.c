#include "tape/store.h"

#include "tape/block_packing.h"

const Control *store_control(const Store *store) {
    if (store->form == FORM_BLOCKS)
        return &store->leaper->blocks.control;
    return store->form == FORM_FLAT ? &store->flat.control : &store->packed.control;
}

Configuration store_pack(const Store *store) {
    if (store->form == FORM_BLOCKS)
        return blocks_pack(&store->leaper->blocks);
    return store->form == FORM_FLAT ? flat_pack(&store->flat) : configuration_copy(&store->packed);
}

// `head` counts from the first of the cells, and may be just beyond them.
static Window make_window(const Symbol *cells, long count, long head, bool is_left_cut,
                          bool is_right_cut) {
    Window window = {.is_cut = {is_left_cut, is_right_cut}};
    long first = MIN(head, 0);
    long end = MAX(head + 1, count);
    while (!is_left_cut && first < head && cells[first] == BLANK)
        first++;
    while (!is_right_cut && end > head + 1 && cells[end - 1] == BLANK)
        end--;
    for (long cell = first; cell < end; cell++)
        PUSH(window.cells, cell >= 0 && cell < count ? cells[cell] : BLANK);
    window.head = (size_t)(head - first);
    return window;
}

static Window look_at_flat(const Flat *tape, size_t radius) {
    const size_t first = MAX(tape->low, tape->head - MIN(radius, tape->head));
    const size_t end = MAX(MIN(tape->high, tape->head + radius + 1), first);
    return make_window(tape->cells + first, (long)(end - first), (long)tape->head - (long)first,
                       first > tape->low, end < tape->high);
}

static Window look_at_contents(const Contents *tape, size_t radius) {
    Value first = ZERO;
    Value end = ZERO;
    Value length = contents_length(tape);
    value_subtract(&first, tape->head, value_of((long)radius));
    value_add(&end, tape->head, value_of((long)radius + 1));
    Contents slice = contents_slice(tape, first, end);
    const Symbols cells = contents_spell(&slice);
    const Window window = make_window(cells.items, (long)cells.count, value_small(slice.head),
                                      value_sign(first) > 0, value_compare(end, length) < 0);
    free(cells.items);
    contents_free(&slice);
    value_clear(&first);
    value_clear(&end);
    value_clear(&length);
    return window;
}

Window store_look(const Store *store, size_t tape, size_t radius) {
    if (store->form == FORM_FLAT)
        return look_at_flat(&store->flat.tapes.items[tape], radius);
    if (store->form == FORM_PACKED)
        return look_at_contents(&store->packed.tapes.items[tape], radius);
    Configuration configuration = store_pack(store);
    const Window window = look_at_contents(configuration.tapes.items, radius);
    configuration_clear(&configuration);
    return window;
}

Symbol store_read(const Store *store, size_t tape) {
    if (store->form == FORM_FLAT)
        return flat_at(&store->flat.tapes.items[tape], 0);
    if (store->form == FORM_BLOCKS)
        return blocks_read(&store->leaper->blocks);
    const Window window = store_look(store, tape, 0);
    const Symbol symbol = window.cells.items[window.head];
    free(window.cells.items);
    return symbol;
}

const Transition *store_next(const Store *store, const TapeTable *table) {
    Symbol symbols[MOST_TAPES];
    for (size_t tape = 0; tape < table->tapes; tape++)
        symbols[tape] = store_read(store, tape);
    return tape_table_find(table, store_control(store)->state, symbols);
}

// Blocks count as if they were full.
size_t store_cells(const Store *store, size_t most) {
    if (store->form == FORM_PACKED)
        return configuration_cells(&store->packed, most);
    Value total = ZERO;
    FOR_EACH (tape, store->flat.tapes)
        value_add(&total, total, value_of((long)(tape->high - tape->low)));
    for (int side = LEFT_SIDE; store->leaper && side <= RIGHT_SIDE; side++)
        FOR_EACH (run, store->leaper->blocks.sides[side])
            value_add_product(&total, run->count, value_of((long)store->leaper->blocks.size));
    const size_t cells = value_is_below(total, most + 1) ? (size_t)value_small(total) : SIZE_MAX;
    value_clear(&total);
    return cells;
}

size_t store_bytes(const Store *store) {
    if (store->form == FORM_BLOCKS)
        return blocks_bytes(&store->leaper->blocks);
    return flat_bytes(&store->flat) + configuration_bytes(&store->packed);
}

void store_step(Store *store, const TapeTable *table, const Transition *transition, long weight) {
    assert(store->form != FORM_PACKED);
    Control *control = store->leaper ? &store->leaper->blocks.control : &store->flat.control;
    if (store->leaper)
        blocks_force(&store->leaper->blocks, transition);
    else
        flat_step(&store->flat, table, transition);
    value_add(&control->tally[TALLY_WEIGHT], control->tally[TALLY_WEIGHT], value_of(weight));
}

void store_replace(Store *store, Store other) {
    configuration_clear(&store->packed);
    flat_free(&store->flat);
    leaper_free(store->leaper);
    *store = other;
}
