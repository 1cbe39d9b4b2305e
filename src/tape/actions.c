#include "tape/actions.h"

Actions actions_new(const TapeTable *table, size_t symbols, const bool *traps) {
    const size_t states = table->states.entries.count;
    const size_t entries = (states + 1) * (symbols + 1);
    return (Actions){table,
                     traps,
                     (Symbol)symbols,
                     NEW_ARRAY(Action, entries),
                     NEW_ARRAY(uint32_t, entries),
                     NEW_ARRAY(bool, states)};
}

void actions_free(Actions *actions) {
    free(actions->actions);
    free(actions->weights);
    free(actions->is_filled);
    *actions = (Actions){0};
}

static uint32_t row_of(const Actions *actions, uint32_t state) {
    return (state + 1) * (actions->unseen + 1U);
}

static Action find_action(const Actions *actions, uint32_t state, Symbol symbol) {
    const TapeTable *table = actions->table;
    const Transition *transition = tape_table_find(table, state, &symbol);
    if (!transition || (actions->traps && actions->traps[transition_index(table, transition)]))
        return (Action){0};
    const TapeOperation *operation = transition_operations(table, transition);
    return (Action){row_of(actions, transition->next), operation_writes(operation, symbol),
                    (int8_t)operation->move,
                    (int8_t)(transition->next == state ? operation->move : 0)};
}

uint32_t actions_row(Actions *actions, uint32_t state) {
    const TapeTable *table = actions->table;
    const uint32_t row = row_of(actions, state);
    if (actions->is_filled[state])
        return row;
    actions->is_filled[state] = true;
    for (Symbol symbol = 0; symbol < actions->unseen; symbol++)
        actions->actions[row + symbol] = find_action(actions, state, symbol);
    if (table->code_model)
        table->code_model->weigh(table, state, actions->unseen, actions->weights + row);
    return row;
}
