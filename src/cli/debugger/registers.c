// Looking at registers, and changing them.
#include "cli/debugger/verbs.h"
#include "cli/debugger/view.h"
#include "cli/files.h"
#include "core/inputs.h"
#include "program/listing.h"

#include <string.h>

void verb_print(Session *session, const char *operands) {
    Strings names = {0};
    Values numbers = {0};
    strings_split(&names, operands, " ,");
    bool is_read = true;
    for (size_t i = 0; i < names.count && is_read; i++) {
        PUSH(numbers, ZERO);
        is_read = session_read_register(session, names.items[i], &LAST(numbers));
    }
    if (!names.count) {
        numbers = state_registers(session_state(session), true);
        state_add_callee_registers(session_state(session), true, &numbers);
    }
    Buffer text = {0};
    if (is_read) {
        state_add_registers(session_state(session), &numbers, false, &text);
        puts(buffer_text(&text));
    }
    buffer_free(&text);
    values_free(&numbers);
    strings_free(&names);
}

// Each assignment is "rN=V". If one is wrong, nothing changes.
static void edit(Session *session, State *changed, const Strings *assignments) {
    Strings words = {0};
    Buffer why = {0};
    bool is_given = true;
    for (size_t i = 0; i < assignments->count && is_given; i++)
        is_given = file_expand_word(assignments->items[i], &words);
    for (size_t i = 0; i < words.count && is_given; i++)
        is_given = input_assign(changed, words.items[i], &why) || complain_of(&why);
    if (is_given) {
        timeline_edit(&session->timeline, changed);
        view_state(session);
    }
    state_free(changed);
    strings_free(&words);
}

// To the program's input registers or, if it has too few, to the machine's usual ones.
static char *assignment_for(const Program *program, const Strings *values, size_t index) {
    Buffer word = {0};
    if (!strchr(values->items[index], '=')) {
        program_add_register(program,
                             values->count <= program->inputs.count
                                 ? program->inputs.items[index]
                                 : value_of(program->first_input + (long)index),
                             &word);
        buffer_add_char(&word, '=');
    }
    buffer_add(&word, values->items[index]);
    return buffer_take(&word);
}

// Every register that is not given a value becomes 0.
void verb_registers(Session *session, const char *operands) {
    const State *state = session_state(session);
    if (!*operands) {
        if (session->is_repl)
            view_state(session);
        else
            verb_print(session, "");
        return;
    }
    Strings values = {0};
    Strings assignments = {0};
    numbers_split(&values, operands);
    for (size_t i = 0; i < values.count; i++)
        PUSH(assignments, assignment_for(state->program, &values, i));
    State changed;
    state_init(&changed, state->program);
    changed.pc = state->pc;
    // Callees and LOOPs go on from where they are.
    FOR_EACH (slot, state->program->slots)
        if (slot->kind != SLOT_OWN)
            state_store(&changed, slot->number, state_get(state, slot->number), SIZE_MAX);
    changed.from = state->from;
    changed.steps = value_copy(state->steps);
    changed.random = state->random;
    changed.printed = state->printed;
    edit(session, &changed, &assignments);
    strings_free(&values);
    strings_free(&assignments);
}

void verb_set(Session *session, const char *operands) {
    const size_t length = strcspn(operands, " =");
    const char *value = operands + length + strspn(operands + length, " =");
    if (!length || !*value) {
        complain("give a register and a value, as in 'set r1 5'");
        return;
    }
    char *assignment = text_format("%.*s=%s", (int)length, operands, value);
    State changed = state_copy(session_state(session));
    edit(session, &changed, &(Strings){&assignment, 1, 1});
    free(assignment);
}
