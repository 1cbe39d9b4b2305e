// Looking at registers, and changing them.
#include "cli/debugger/transitions.h"
#include "cli/debugger/verbs.h"
#include "cli/debugger/view.h"
#include "cli/files.h"
#include "program/listing.h"
#include "service/editing.h"

#include <string.h>

void verb_print(Session *session, const char *operands) {
    if (session_is_on_tapes(session) && !*operands) {
        transitions_print_tapes(&session->timeline.run);
        return;
    }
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

typedef bool (*Assigner)(const State *state, const Strings *words, State *changed, Buffer *why);

// If one of the words is wrong, nothing changes.
static void edit(Session *session, Assigner assign, const Strings *written) {
    Strings words = {0};
    Buffer why = {0};
    State changed = {0};
    bool is_read = true;
    for (size_t i = 0; i < written->count && is_read; i++)
        is_read = file_expand_word(written->items[i], &words);
    if (is_read && (assign(session_state(session), &words, &changed, &why) || complain_of(&why))) {
        timeline_edit(&session->timeline, &changed);
        view_state(session);
    }
    state_free(&changed);
    strings_free(&words);
}

// Every register that is not given a value becomes 0.
void verb_registers(Session *session, const char *operands) {
    if (!*operands) {
        if (session->is_repl)
            view_state(session);
        else
            verb_print(session, "");
        return;
    }
    Strings values = {0};
    numbers_split(&values, operands);
    edit(session, service_replace_registers, &values);
    strings_free(&values);
}

void verb_set(Session *session, const char *operands) {
    const size_t length = strcspn(operands, " =");
    const char *value = operands + length + strspn(operands + length, " =");
    if (!length || !*value) {
        complain("give a register and a value, as in 'set r1 5'");
        return;
    }
    char *assignment = text_format("%.*s=%s", (int)length, operands, value);
    edit(session, service_assign, &(Strings){&assignment, 1, 1});
    free(assignment);
}
