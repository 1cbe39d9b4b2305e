#include "cli/debugger/transitions.h"

#include "cli/terminal.h"
#include "program/listing.h"
#include "report/tape_report.h"
#include "text/escape.h"
#include "text/unicode.h"

#include <string.h>

enum { MARGIN = 12, COLUMNS_PER_RADIUS = 4 };

static void add_end(const TapeRun *tapes, Buffer *text) {
    const Acceptance acceptance = tape_run_acceptance(tapes);
    Value result = tape_run_result(tapes);
    buffer_add(text, "no transition applies: ");
    if (acceptance)
        buffer_add(text, acceptance == ACCEPTANCE_ACCEPTED ? "accepted; " : "rejected; ");
    buffer_add(text, "halted, with the result ");
    value_print_short(text, result);
    value_clear(&result);
}

void transitions_show(const Run *run) {
    const State *state = &run->engine.state;
    Buffer text = {0};
    buffer_add(&text, "transition ");
    value_print_short(&text, state->steps);
    escape_between(&text, escape_terminal, ", state ", tape_report_state(run->tapes), "\n  ");
    for (size_t tape = 0; tape < run->tapes->table->tapes; tape++) {
        tape_report_add_window(run->tapes, tape, (terminal_width() - MARGIN) / COLUMNS_PER_RADIUS,
                               &text);
        buffer_add(&text, "\n  ");
    }
    if (state_has_halted(state)) {
        add_end(run->tapes, &text);
    } else {
        buffer_format(&text, "next, on line %u: ", program_at(state->program, state->pc)->line);
        program_add_text(state->program, state->pc, &text);
    }
    puts(text.data);
    buffer_free(&text);
}

void transitions_print_tapes(const Run *run) {
    for (size_t tape = 0; tape < run->tapes->table->tapes; tape++) {
        Buffer text = {0};
        tape_report_add_tape(run->tapes, tape, &text);
        puts(buffer_text(&text));
        buffer_free(&text);
    }
}

void transitions_list(const Run *run) {
    const Program *program = run->engine.state.program;
    for (Pc pc = 0; pc < program->count; pc++) {
        Buffer text = {0};
        program_add_text(program, pc, &text);
        printf("%s%4u  %s\n", pc == run->engine.state.pc ? "=>" : "  ",
               program_at(program, pc)->line, text.data);
        buffer_free(&text);
    }
}

// A state may be called 3, so a line may also be written "line 3".
bool transitions_find_place(const Program *program, const char *where, Trap *trap) {
    const Names *states = &program->table->states;
    const uint32_t state = names_find(states, where);
    trap->pc = NOT_FOUND;
    if (state != NOT_FOUND) {
        trap->state = names_text(states, state);
        return true;
    }
    char *end = NULL;
    const size_t skipped = text_starts_caseless(where, "line ") ? strlen("line ") : 0;
    const unsigned long line = strtoul(where + skipped, &end, 10);
    trap->places = NEW_ARRAY(bool, program->code.count);
    for (Pc pc = program->count; !*end && pc-- > 0;) {
        trap->places[pc] = program_at(program, pc)->line == line;
        trap->pc = trap->places[pc] ? pc : trap->pc;
    }
    if (trap->pc != NOT_FOUND)
        return true;
    const char *nearest = names_nearest(states, where);
    if (!*end)
        return complain("there is no transition on line %lu; 'list' shows their lines", line);
    if (nearest)
        return complain("there is no state '%s'; did you mean '%s'?", where, nearest);
    return complain("there is no state '%s'; 'list' shows the transitions", where);
}

// Each state is a label of the code.
Trap transitions_trap(const State *state, Value count, bool goes_back) {
    const Program *program = state->program;
    const Slot counter = program->compiled.counter;
    Trap trap = {.places = NEW_ARRAY(bool, program->code.count),
                 .number = value_copy(program_slot_number(program, counter)),
                 .orders = IF_EQUAL | (goes_back ? IF_LESS : IF_GREATER)};
    (goes_back ? value_subtract : value_add)(&trap.bound, state->slots[counter], count);
    if (value_sign(trap.bound) < 0)
        value_clear(&trap.bound);
    FOR_EACH (label, program->labels.entries)
        trap.places[label->number] = true;
    return trap;
}
