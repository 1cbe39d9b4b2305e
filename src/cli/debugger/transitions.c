
#include "cli/debugger/transitions.h"

#include "cli/terminal.h"
#include "core/view.h"

enum { MARGIN = 12, COLUMNS_PER_RADIUS = 4 };

void transitions_show(const State *state) {
    const Diagram *diagram = state->program->diagram;
    Configuration configuration =
        view_look(state, (terminal_width() - MARGIN) / COLUMNS_PER_RADIUS);
    const Transition *next = configuration_next(diagram, &configuration);
    Buffer text = {0};
    buffer_add(&text, "  transition ");
    value_print_short(&text, configuration.transitions);
    buffer_add(&text, ", state ");
    view_add_name(&diagram->states, configuration.state, &text);
    buffer_add(&text, "\n  ");
    view_add_tape(diagram, &configuration, &text);
    if (next) {
        buffer_format(&text,
                      "\n  next, on line %u: ", program_at(state->program, next->first)->line);
        view_add_transition(diagram, next, &text);
    } else if (!state_has_halted(state)) {
        buffer_add(&text, "\n  no transition applies, so it halts");
    }
    puts(text.data);
    buffer_free(&text);
    configuration_free(&configuration);
}

void transitions_list(const Program *program) {
    FOR_EACH (transition, program->diagram->transitions) {
        Buffer text = {0};
        view_add_transition(program->diagram, transition, &text);
        printf("%6u  %s\n", program_at(program, transition->first)->line, text.data);
        buffer_free(&text);
    }
}

Trap transitions_trap(const State *state, Value count, bool goes_back) {
    Value bound = ZERO;
    (goes_back ? value_subtract : value_add)(&bound, state_get(state, state->program->counter),
                                             count);
    if (value_sign(bound) < 0)
        value_clear(&bound);
    const Trap trap =
        view_trap_between(state->program, IF_EQUAL | (goes_back ? IF_LESS : IF_GREATER), bound);
    value_clear(&bound);
    return trap;
}

// The states that halt share one place in the code.
void transitions_narrow(const Program *program, const char *where, Trap *trap) {
    const Diagram *diagram = program->diagram;
    const uint32_t state = names_find(&diagram->states, where);
    if (state == NOT_FOUND)
        return;
    trap->state = names_text(&diagram->states, state);
    if (trap->orders != IF_ANY || !diagram_state_halts(diagram, state))
        return;
    trap->orders = IF_EQUAL;
    trap->number = value_copy(program_slot_number(program, diagram->last_state));
    trap->bound = value_of(state);
}
