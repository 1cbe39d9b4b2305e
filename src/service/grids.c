#include "service/grids.h"

#include "tape/input.h"

#include "explain/region.h"

#include <string.h>

enum { MOST_TABLE_AXES = 4, CHART_POINTS = 12, LARGEST_HELD = 1000, USUAL_HELD = 7 };
enum { LARGEST_USUAL_BYTES = 256 };
#define MEDIUM_INPUT "31"

static void add_range(Grid *grid, long first, long last) {
    PUSH(*grid, (Values){0});
    for (long number = first; number <= last; number++)
        PUSH(LAST(*grid), value_of(number));
}

void grids_add_small(size_t arity, Grid *grid) {
    for (size_t i = 0; i < MIN(arity, MOST_INPUTS); i++)
        add_range(grid, 0, 2);
}

void grids_add_table(const Program *program, size_t arity, Grid *grid) {
    static const long spans[MOST_TABLE_AXES + 1] = {0, 10, 5, 2, 2};
    const size_t axes = MIN(arity, MOST_TABLE_AXES);
    const long first = program->codes_input ? 1 : 0; // 0 codes nothing
    for (size_t i = 0; i < axes; i++)
        add_range(grid, first, first + spans[axes]);
}

static long held_value(const Strings *example, size_t index) {
    Value value = ZERO;
    const bool is_given = index < example->count &&
                          value_parse(example->items[index], &value) == NUMBER_OK &&
                          value_is_below(value, LARGEST_HELD);
    const long number = is_given ? value_small(value) : USUAL_HELD;
    value_clear(&value);
    return number;
}

void grids_add_chart(const Strings *example, size_t arity, Grid *grid) {
    add_range(grid, 1, CHART_POINTS);
    for (size_t i = 1; i < MIN(arity, MOST_INPUTS); i++) {
        const long held = held_value(example, i);
        add_range(grid, held, held);
    }
}

static bool has_word_that_is_no_number(const Strings *words) {
    FOR_EACH (word, *words)
        if (strspn(*word, "0123456789") < strlen(*word) || (**word == '0' && (*word)[1]))
            return true;
    return false;
}

bool grids_add_default(const Program *program, Grid *grid, Messages *messages) {
    const Strings *defaults = &program->defaults;
    Buffer why = {0};
    bool is_usable = defaults->count > 0;
    const bool is_word = is_usable && program->table && !tape_takes_numbers(program->table) &&
                         has_word_that_is_no_number(defaults);
    if (is_word) {
        Buffer word = {0};
        strings_join(defaults, " ", &word);
        grid_set_words(grid, &(Strings){&word.data, 1, 1});
        buffer_free(&word);
    }
    for (size_t i = 0; i < defaults->count && is_usable && !is_word; i++)
        is_usable = grid_add_axis(grid, &(Strings){&defaults->items[i], 1, 1}, &why);
    buffer_free(&why);
    if (!is_usable)
        return messages_refuse(
            messages, "give one --input for each argument, as in: --input 0..10 --input 7");
    messages_note(messages, "no --input was given, so the first program's @default line is used");
    return true;
}

void grids_list(const Grid *grid, Cases *cases) {
    for (size_t point = 0; grid->count && point < grid_size(grid); point++)
        PUSH(*cases, (Case){.inputs = grid_inputs(grid, point)});
}

bool grids_is_huge(Value result) {
    return value_bytes(result) > LARGEST_USUAL_BYTES;
}

void grids_list_usual(size_t arity, Cases *cases) {
    static const long largest_small[MOST_INPUTS + 1] = {0, 20, 7, 3, 1, 1, 1};
    static const char *const large[] = {"97", "1000", "12345"};
    const size_t axes = MIN(arity, MOST_INPUTS);
    Grid grid = {0};
    for (size_t i = 0; i < axes; i++)
        add_range(&grid, 0, largest_small[axes]);
    grids_list(&grid, cases);
    grid_free(&grid);
    for (size_t size = 0; size < COUNT_OF(large); size++) {
        for (size_t chosen = 0; chosen < axes; chosen++) {
            Case item = {0};
            for (size_t i = 0; i < axes; i++)
                strings_add(&item.inputs, i == chosen ? large[size] : MEDIUM_INPUT);
            PUSH(*cases, item);
        }
    }
}
