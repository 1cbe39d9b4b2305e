#include "cli/debugger/places.h"
#include "cli/debugger/verbs.h"
#include "cli/debugger/view.h"
#include "program/registers.h"

#include <string.h>

static Traps *traps_of(Session *session) {
    return &session->timeline.run.engine.traps;
}

static void add_trap(Session *session, Trap trap) {
    trap.id = ++session->traps_made;
    PUSH(*traps_of(session), trap);
    run_traps_changed(&session->timeline.run);
    view_trap(session, &trap, "");
}

// Returns how many were removed.
static size_t remove_traps(Session *session, bool (*matches)(const Trap *, const Trap *),
                           const Trap *like) {
    Traps *traps = traps_of(session);
    const size_t before = traps->count;
    traps->count = 0;
    for (size_t i = 0; i < before; i++) {
        if (matches(&traps->items[i], like)) {
            view_trap(session, &traps->items[i], "deleted ");
            trap_free(&traps->items[i]);
        } else {
            traps->items[traps->count++] = traps->items[i];
        }
    }
    run_traps_changed(&session->timeline.run);
    return before - traps->count;
}

static bool is_toggled_by(const Trap *trap, const Trap *like) {
    return trap->is_watch == like->is_watch && trap->pc == like->pc && trap->state == like->state &&
           trap->orders == like->orders && value_equal(trap->number, like->number) &&
           value_equal(trap->bound, like->bound) &&
           trap->is_bound_a_register == like->is_bound_a_register;
}

static void toggle(Session *session, Trap *trap) {
    if (remove_traps(session, is_toggled_by, trap))
        trap_free(trap);
    else
        add_trap(session, *trap);
}

static unsigned orders_for(const char *sign, size_t length) {
    static const struct {
        const char *sign;
        unsigned orders;
    } signs[] = {{"<", IF_LESS},
                 {"<=", IF_LESS | IF_EQUAL},
                 {"=", IF_EQUAL},
                 {"==", IF_EQUAL},
                 {">=", IF_EQUAL | IF_GREATER},
                 {">", IF_GREATER},
                 {"!=", IF_LESS | IF_GREATER}};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (strlen(signs[i].sign) == length && strncmp(signs[i].sign, sign, length) == 0)
            return signs[i].orders;
    return 0;
}

// condition := register ('<' | '<=' | '=' | '==' | '!=' | '>=' | '>') (number | register)
static bool read_condition(const Session *session, const char *text, Trap *trap) {
    if (session_is_on_tapes(session))
        return complain(NO_REGISTERS_ON_TAPES);
    const char *sign = text + strcspn(text, "<>=!");
    const char *bound = sign + strspn(sign, "<>=!");
    char *name = text_format("%.*s", (int)strcspn(text, "<>=! "), text);
    trap->orders = orders_for(sign, (size_t)(bound - sign));
    bound += strspn(bound, " ");
    trap->is_bound_a_register = value_parse(bound, &trap->bound) != NUMBER_OK;
    const bool is_read = trap->orders &&
                         text + strlen(name) + strspn(text + strlen(name), " ") == sign &&
                         program_parse_register(session->request.program, name, &trap->number) &&
                         (!trap->is_bound_a_register ||
                          program_parse_register(session->request.program, bound, &trap->bound));
    free(name);
    return is_read ||
           complain(
               "a condition compares a register with a number or a register, as in 'if r0 < 5'");
}

// Where "if" starts the condition; NULL if there is none. A label may itself hold the word.
static const char *find_condition(const Program *program, const char *operands) {
    const char *found = strncmp(operands, "if ", strlen("if ")) == 0 ? operands : NULL;
    for (const char *at = operands; (at = strstr(at, " if ")); at++)
        found = at + 1;
    return names_find(&program->labels, operands) == NOT_FOUND ? found : NULL;
}

void verb_break(Session *session, const char *operands) {
    if (!*operands) {
        FOR_EACH (trap, *traps_of(session))
            view_trap(session, trap, "");
        if (!traps_of(session)->count)
            puts("there are no breakpoints");
        return;
    }
    const char *condition = find_condition(session->request.program, operands);
    size_t length = condition ? (size_t)(condition - operands) : strlen(operands);
    while (length && operands[length - 1] == ' ')
        length--;
    char *where = text_format("%.*s", (int)length, operands);
    Trap trap = {.pc = ANYWHERE, .orders = IF_ANY};
    if (condition)
        condition += strlen("if") + strspn(condition + strlen("if"), " ");
    const bool is_read = (!length || places_set(session->request.program, where, &trap)) &&
                         (!condition || read_condition(session, condition, &trap));
    if (is_read)
        toggle(session, &trap);
    else
        trap_free(&trap);
    free(where);
}

void verb_watch(Session *session, const char *operands) {
    Trap trap = {.is_watch = true};
    if (session_read_register(session, operands, &trap.number))
        toggle(session, &trap);
    else
        trap_free(&trap);
}

static bool has_id(const Trap *trap, const Trap *like) {
    return !like || trap->id == like->id;
}

void verb_delete(Session *session, const char *operands) {
    char *end = NULL;
    const Trap like = {.id = (unsigned)MIN(strtoul(operands, &end, 10), UINT_MAX)};
    if (!*operands || strcmp(operands, "all") == 0)
        remove_traps(session, has_id, NULL);
    else if (*end || !remove_traps(session, has_id, &like))
        complain("there is no breakpoint or watch '%s'; 'break' lists their numbers", operands);
}
