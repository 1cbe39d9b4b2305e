#include "cli/debugger/places.h"

#include "cli/debugger/transitions.h"
#include "cli/terminal.h"
#include "program/origin.h"

#include <string.h>

static Pc find_own(const Program *program, const char *where) {
    Pc pc = names_find(&program->labels, where);
    Value number = ZERO;
    const bool is_number = value_parse(where, &number) == NUMBER_OK;
    if (pc == NOT_FOUND && is_number)
        pc = program_find_number(program, number);
    value_clear(&number);
    const char *nearest = pc == NOT_FOUND ? names_nearest(&program->labels, where) : NULL;
    if (pc == NOT_FOUND && is_number)
        complain("there is no instruction %s; 'list' shows their numbers", where);
    else if (nearest)
        complain("there is no label '%s'; did you mean '%s'?", where, nearest);
    else if (pc == NOT_FOUND)
        complain("there is no label '%s'; 'list' shows the program", where);
    return pc;
}

Pc places_find(const Program *program, const char *where) {
    const size_t length = strcspn(where, ":");
    FOR_EACH (call, program->calls) {
        if (strlen(call->name) != length || strncmp(call->name, where, length) != 0 ||
            names_find(&program->labels, where) != NOT_FOUND)
            continue;
        const Pc pc = where[length] ? places_find(call->callee, where + length + 1)
                                    : program_head(call->callee, call->callee->start);
        return pc == NOT_FOUND ? NOT_FOUND : call->first + pc;
    }
    return find_own(program, where);
}

static bool *list_copies(const Program *program, Pc pc) {
    const Program *callee = origin_program(program, &pc);
    if (callee == program)
        return NULL;
    bool *places = NEW_ARRAY(bool, program->code.count);
    for (Pc copy = 0; copy < program->code.count; copy++) {
        Pc own = copy;
        places[copy] = !program_at(program, copy)->is_inner &&
                       origin_program(program, &own) == callee && own == pc;
    }
    return places;
}

bool places_set(const Program *program, const char *where, Trap *trap) {
    if (program_runs_on_tapes(program))
        return transitions_find_place(program, where, trap);
    trap->pc = places_find(program, where);
    if (trap->pc != NOT_FOUND)
        trap->places = list_copies(program, trap->pc);
    return trap->pc != NOT_FOUND;
}
