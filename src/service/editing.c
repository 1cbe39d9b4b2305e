#include "service/editing.h"

#include "core/inputs.h"
#include "program/machine.h"
#include "program/registers.h"
#include "run/on_tapes.h"
#include "service/running.h"

#include <limits.h>
#include <string.h>

#define TAPE_ADVICE "this machine's input is the option \"input\" of rmkit_load"

static bool check_index(const Program *program, size_t index, Buffer *why) {
    Value number = ZERO;
    if (program->machine->has_tapes)
        buffer_add(why, TAPE_ADVICE);
    else if (index > INT_MAX / 4 || !program_input_register(program, index, &number))
        buffer_format(why, "the program has no input %zu", index);
    value_clear(&number);
    return !why->length;
}

// Starts again without the presets, but with the registers that were set by name.
static bool give_in_place_of_presets(Run *run, const Given *given, size_t index, Value value,
                                     Buffer *why) {
    State start;
    state_init(&start, run->engine.state.program);
    FOR_EACH (entry, given->registers.entries)
        state_give(&start, entry->key, entry->value);
    const bool is_given = input_give_plain(&start, index, value, why);
    if (is_given)
        run_restore(run, &start);
    state_free(&start);
    return is_given;
}

static bool give_at_start(Run *run, const Given *given, size_t index, Value value, Buffer *why) {
    const Program *program = run->engine.state.program;
    const bool displaces_presets = program->preset_rule == PRESETS_GIVE_WAY && !given->has_inputs;
    // A coded input is all of the state, so it also displaces the one that was given before.
    if (displaces_presets || program->codes_input)
        return give_in_place_of_presets(run, given, index, value, why);
    return input_give_plain(&run->engine.state, index, value, why);
}

static bool set_register(State *state, Value number, Value value, Buffer *why) {
    if (!input_is_allowed(state->program, number, value, why))
        return false;
    state_give(state, number, value);
    return true;
}

static bool give_on_the_way(State *state, size_t index, Value value, Buffer *why) {
    if (state->program->codes_input) {
        buffer_add(why, "the starting number can be given only before the first step");
        return false;
    }
    Value number = ZERO;
    program_input_register(state->program, index, &number);
    const bool is_given = set_register(state, number, value, why);
    value_clear(&number);
    return is_given;
}

bool service_give_input(Run *run, Given *given, size_t index, Value value, Buffer *why) {
    State *state = &run->engine.state;
    if (!check_index(state->program, index, why))
        return false;
    const bool is_given = value_is_zero(state->steps) ? give_at_start(run, given, index, value, why)
                                                      : give_on_the_way(state, index, value, why);
    if (is_given) {
        given->has_inputs = true;
        run_state_changed(run);
    }
    return is_given;
}

bool service_give_register(Run *run, Given *given, const char *name, Value value, Buffer *why) {
    State *state = &run->engine.state;
    Value number = ZERO;
    if (!program_parse_register(state->program, name, &number)) {
        program_explain_no_register(state->program, name, why);
        return false;
    }
    const bool is_given = set_register(state, number, value, why);
    if (is_given) {
        value_set(map_enter(&given->registers, number), value);
        run_state_changed(run);
    }
    value_clear(&number);
    return is_given;
}

static bool start_on_tapes(Run *run, const Strings *words, Buffer *why) {
    const Program *program = run->engine.state.program;
    if (!run_give_inputs(run, service_inputs(&(RunRequest){program, *words}), NULL, why))
        return false;
    State start;
    state_init(&start, program);
    run_restore(run, &start);
    run_restore_tapes(run, &run->tapes->start);
    run->engine.written = 0;
    state_free(&start);
    return true;
}

bool service_give_words(Run *run, Given *given, const Strings *words, Buffer *why) {
    const Program *program = run->engine.state.program;
    if (program_runs_on_tapes(program))
        return start_on_tapes(run, words, why);
    if (words->count && program->machine->has_tapes) {
        buffer_add(why, TAPE_ADVICE);
        return false;
    }
    State start;
    state_init(&start, program);
    const bool is_given =
        program->table ||
        inputs_give(&start, service_inputs(&(RunRequest){program, *words}), NULL, why);
    if (is_given) {
        run_restore(run, &start);
        run->engine.written = 0; // or else it would be taken for a replay, and print nothing
        given_free(given);
        given->has_inputs = true;
    }
    state_free(&start);
    return is_given;
}

void given_free(Given *given) {
    map_free(&given->registers);
    *given = (Given){0};
}

static bool assign_all(State *state, const Strings *words, Buffer *why) {
    FOR_EACH (word, *words)
        if (!input_assign(state, *word, why))
            return false;
    return true;
}

bool service_assign(const State *state, const Strings *words, State *changed, Buffer *why) {
    *changed = state_copy(state);
    return assign_all(changed, words, why);
}

// To the program's input registers or, if it has too few, to the machine's usual ones.
static char *assignment_for(const Program *program, const Strings *words, size_t index) {
    Buffer word = {0};
    if (!strchr(words->items[index], '=')) {
        const Value number = words->count <= program->inputs.count
                                 ? program->inputs.items[index]
                                 : value_of(program->first_input + (long)index);
        program_add_register(program, number, &word);
        buffer_add_char(&word, '=');
    }
    buffer_add(&word, words->items[index]);
    return buffer_take(&word);
}

// Callees and LOOPs go on from where they are, so their registers stay.
static State without_own_registers(const State *state) {
    State cleared;
    state_init(&cleared, state->program);
    FOR_EACH (slot, state->program->slots)
        if (slot->kind != SLOT_OWN)
            state_store(&cleared, slot->number, state_get(state, slot->number), SIZE_MAX);
    cleared.pc = state->pc;
    cleared.from = state->from;
    cleared.steps = value_copy(state->steps);
    cleared.random = state->random;
    cleared.printed = state->printed;
    return cleared;
}

bool service_replace_registers(const State *state, const Strings *words, State *changed,
                               Buffer *why) {
    Strings assignments = {0};
    for (size_t i = 0; i < words->count; i++)
        PUSH(assignments, assignment_for(state->program, words, i));
    *changed = without_own_registers(state);
    const bool is_given = assign_all(changed, &assignments, why);
    strings_free(&assignments);
    return is_given;
}
