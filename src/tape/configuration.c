#include "tape/configuration.h"

Control control_copy(const Control *control) {
    Control copy = {control->state};
    for (size_t i = 0; i < TALLIES; i++)
        copy.tally[i] = value_copy(control->tally[i]);
    return copy;
}

void control_free(Control *control) {
    for (size_t i = 0; i < TALLIES; i++)
        value_clear(&control->tally[i]);
}

long control_room(const Control *control, const Value *limit, long most) {
    if (!limit)
        return most;
    Value left = ZERO;
    value_subtract(&left, *limit, control->tally[TALLY_TRANSITIONS]);
    if (value_sign(left) < 0)
        value_clear(&left);
    const long room = value_is_below(left, (size_t)most) ? value_small(left) : most;
    value_clear(&left);
    return room;
}

Configuration configuration_copy(const Configuration *configuration) {
    Configuration copy = {control_copy(&configuration->control)};
    FOR_EACH (tape, configuration->tapes)
        PUSH(copy.tapes, contents_copy(tape));
    return copy;
}

size_t configuration_cells(const Configuration *configuration, size_t most) {
    size_t cells = 0;
    FOR_EACH (tape, configuration->tapes) {
        const size_t length = contents_short_length(tape, most - cells);
        if (length == SIZE_MAX)
            return SIZE_MAX;
        cells += length;
    }
    return cells;
}

size_t configuration_bytes(const Configuration *configuration) {
    size_t bytes = 0;
    FOR_EACH (tape, configuration->tapes) {
        bytes += tape->symbols.count * sizeof(Symbol);
        FOR_EACH (stretch, tape->stretches)
            bytes += sizeof *stretch + value_bytes(stretch->count);
    }
    return bytes;
}

void configuration_clear(Configuration *configuration) {
    control_free(&configuration->control);
    FOR_EACH (tape, configuration->tapes)
        contents_free(tape);
    free(configuration->tapes.items);
    *configuration = (Configuration){0};
}
