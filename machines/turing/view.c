// Reads the state and the tape back from a run of the compiled code.
#include "turing.h"

// The transition whose code holds the position, which must be in one.
static const Transition *find_transition(const Diagram *table, Pc pc) {
    size_t low = 0;
    for (size_t high = table->transitions.count; low + 1 < high;) {
        const size_t middle = (low + high) / 2;
        *(table->transitions.items[middle].tests <= pc ? &low : &high) = middle;
    }
    return &table->transitions.items[low];
}

static void look_at_input(const Diagram *table, size_t radius, Configuration *configuration) {
    configuration->state = table->start;
    for (size_t i = 0; i < table->input.count && i <= radius; i++)
        PUSH(configuration->cells, table->input.items[i]);
    configuration->is_cut[1] = configuration->cells.count < table->input.count;
    if (!table->input.count)
        PUSH(configuration->cells, BLANK);
}

// The debugger can put any number in a register.
static uint32_t number_below(Value value, long bias, const Names *names) {
    const long number = value_is_small(value) ? value_small(value) - bias : 0;
    return number > 0 && (size_t)number < names->entries.count ? (uint32_t)number : 0;
}

static TuringMoment find_moment(const State *state, uint32_t *machine_state) {
    const Diagram *table = state->program->diagram;
    const Value *slots = state->slots;
    if (state->pc >= table->halt) {
        *machine_state = number_below(slots[table->last_state], 0, &table->states);
        return (TuringMoment){
            state, slots[SLOT_KEPT], {slots[SLOT_KEPT + 1], slots[SLOT_KEPT + 2]}};
    }
    const Transition *transition = find_transition(table, state->pc);
    const bool is_over = state->pc > transition->counted;
    *machine_state = is_over ? transition->next : transition->state;
    return (TuringMoment){state,
                          slots[SLOT_SYMBOL],
                          {slots[SLOT_WORK], slots[SLOT_WORK + 1]},
                          state->pc > transition->first && !is_over ? transition : NULL};
}

static void look(const State *state, size_t radius, Configuration *configuration) {
    const Diagram *table = state->program->diagram;
    const TuringTape *tape = turing_tape_of(state->program);
    if (state->pc < (table->transitions.count ? table->transitions.items[0].tests : table->halt)) {
        look_at_input(table, radius, configuration);
        return;
    }
    const TuringMoment moment = find_moment(state, &configuration->state);
    configuration->is_cut[0] = tape->read_side(&moment, -1, radius, configuration);
    configuration->head = configuration->cells.count;
    for (size_t i = 0; 2 * i < configuration->head; i++) {
        uint32_t *cells = configuration->cells.items;
        const uint32_t far = cells[configuration->head - 1 - i];
        cells[configuration->head - 1 - i] = cells[i];
        cells[i] = far;
    }
    PUSH(configuration->cells, moment.begun
                                   ? moment.begun->symbol
                                   : number_below(moment.symbol, tape->bias, &table->symbols));
    configuration->is_cut[1] = tape->read_side(&moment, 1, radius, configuration);
    FOR_EACH (cell, configuration->cells)
        *cell = *cell < table->symbols.entries.count ? *cell : BLANK;
}

const View turing_view = {look, turing_prove,
                          "--tape stacks compiles a Turing machine without MMOV"};
