#include "program/diagram.h"

// The position of the first transition that is not before this state and symbol.
static size_t find_place(const Diagram *diagram, uint32_t state, uint32_t symbol) {
    size_t low = 0;
    for (size_t high = diagram->transitions.count; low < high;) {
        const size_t middle = (low + high) / 2;
        const Transition *transition = &diagram->transitions.items[middle];
        if (transition->state < state ||
            (transition->state == state && transition->symbol < symbol))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const Transition *diagram_find(const Diagram *diagram, uint32_t state, uint32_t symbol) {
    const size_t place = find_place(diagram, state, symbol);
    const Transition *found =
        place < diagram->transitions.count ? &diagram->transitions.items[place] : NULL;
    return found && found->state == state && found->symbol == symbol ? found : NULL;
}

bool diagram_state_halts(const Diagram *diagram, uint32_t state) {
    return find_place(diagram, state, 0) == find_place(diagram, state + 1, 0);
}

void diagram_free(Diagram *diagram) {
    if (!diagram)
        return;
    names_free(&diagram->states);
    names_free(&diagram->symbols);
    strings_free(&diagram->words);
    free(diagram->transitions.items);
    free(diagram->input.items);
    free(diagram);
}
