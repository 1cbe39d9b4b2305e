// The names that stand for many: "*", and the states that begin with "halt".
#include "turing.h"

#include <string.h>

enum { MOST_TRANSITIONS = 1 << 20 };

bool turing_state_halts(const Builder *builder, const char *state, bool is_morphett) {
    const char *named = builder_option(builder, "halt");
    return strcmp(state, named ? named : "halt") == 0 ||
           (is_morphett && strncmp(state, "halt", strlen("halt")) == 0);
}

// An exact rule first, then one for any symbol, then one for any state.
static const Transition *find_rule(const Diagram *table, uint32_t state, uint32_t symbol) {
    const Transition *found = NULL;
    for (int wild = 0; wild < 4 && !found; wild++)
        found = diagram_find(table, wild & 2 ? WILDCARD : state, wild & 1 ? WILDCARD : symbol);
    return found;
}

void turing_expand_wildcards(Builder *builder, Diagram *table) {
    const size_t states = table->states.entries.count;
    const size_t symbols = table->symbols.entries.count;
    if (states * symbols > MAX(MOST_TRANSITIONS, 4 * table->transitions.count)) {
        report_error(builder->diagnostics, NO_SPAN,
                     "the wildcards could stand for more than %d transitions", MOST_TRANSITIONS);
        return;
    }
    Diagram plain = {0};
    for (uint32_t state = 0; state < states; state++) {
        for (uint32_t symbol = 0;
             symbol < symbols &&
             !turing_state_halts(builder, names_text(&table->states, state), true);
             symbol++) {
            const Transition *rule = find_rule(table, state, symbol);
            if (rule)
                PUSH(plain.transitions,
                     (Transition){state, symbol, rule->next == WILDCARD ? state : rule->next,
                                  rule->write == WILDCARD ? symbol : rule->write, rule->move,
                                  rule->span});
        }
    }
    free(table->transitions.items);
    table->transitions = plain.transitions;
}
