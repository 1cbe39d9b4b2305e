// The table of the prompt's commands, and those that move.
#include "cli/debugger/verbs.h"
#include "cli/debugger/places.h"
#include "cli/debugger/transitions.h"
#include "cli/debugger/view.h"
#include "cli/files.h"
#include "cli/loading.h"
#include "program/origin.h"
#include "report/table.h"

#include <string.h>
#include <unistd.h>
#include <wordexp.h>

enum { LISTED_AROUND = 20, LISTED_WHOLE = 200 };

bool verb_is_offered(const Session *session, const Verb *verb) {
    return verb->traits & (session->is_repl ? IN_REPL : IN_DEBUGGER);
}

static bool read_count(const char *operands, Value *count) {
    *count = ONE;
    return !*operands || read_natural(operands, "the number of steps", count);
}

static void verb_step(Session *session, const char *operands) {
    Value target = ZERO;
    if (read_count(operands, &target)) {
        value_add(&target, target, session_state(session)->steps);
        view_stop(session, timeline_go_to(&session->timeline, target));
    }
    value_clear(&target);
}

// Makes the move with one more trap, which it takes over. Reaching that is no news to the user.
static Stop move_to_trap(Session *session, Trap trap, Stop (*move)(Timeline *)) {
    Run *run = &session->timeline.run;
    PUSH(run->engine.traps, trap);
    run_traps_changed(run);
    Stop stop = move(&session->timeline);
    if (stop == STOP_TRAP && run->engine.hit == &LAST(run->engine.traps))
        stop = STOP_STEP_LIMIT;
    trap_free(&run->engine.traps.items[--run->engine.traps.count]);
    // The proof that a callee never halts must outlast the move, to be shown.
    if (stop == STOP_NEVER_HALTS)
        view_stop(session, stop);
    run_traps_changed(run);
    return stop;
}

// Runs until the position is outside the stretch, or a breakpoint comes first.
static Stop run_out_of(Session *session, Pc first, Pc end) {
    const size_t size = session->request.program->code.count;
    Trap outside = {.places = NEW_ARRAY(bool, size), .orders = IF_ANY};
    for (Pc pc = 0; pc < size; pc++)
        outside.places[pc] =
            (pc < first || pc >= end) && !program_at(session->request.program, pc)->is_inner;
    return move_to_trap(session, outside, timeline_continue);
}

static void move_by_transitions(Session *session, const char *operands, bool goes_back) {
    Value count = ZERO;
    if (read_count(operands, &count)) {
        const Stop stop =
            value_is_zero(count)
                ? STOP_STEP_LIMIT
                : move_to_trap(session, transitions_trap(session_state(session), count, goes_back),
                               goes_back ? timeline_reverse : timeline_continue);
        if (stop != STOP_NEVER_HALTS)
            view_stop(session, stop);
    }
    value_clear(&count);
}

static Stop step_over(Session *session) {
    const State *state = session_state(session);
    Pc own = state->pc;
    const Program *program = origin_program(state->program, &own);
    FOR_EACH (call, program->calls) {
        const Pc first = state->pc - own + call->first;
        if (call->site == own)
            return run_out_of(session, first, first + call->callee->footprint.extent);
    }
    Value target = ZERO;
    value_add(&target, state->steps, ONE);
    const Stop stop = timeline_go_to(&session->timeline, target);
    value_clear(&target);
    return stop;
}

static void verb_next(Session *session, const char *operands) {
    Value count = ZERO;
    if (session->request.program->compiled.is_code) {
        move_by_transitions(session, operands, false);
    } else if (!session->request.program->calls.count) {
        verb_step(session, operands);
    } else if (read_count(operands, &count)) {
        Stop stop = STOP_STEP_LIMIT;
        for (; stop == STOP_STEP_LIMIT && !value_is_zero(count); value_subtract(&count, count, ONE))
            stop = *session->timeline.limits.interrupt ? STOP_INTERRUPTED : step_over(session);
        if (stop != STOP_NEVER_HALTS)
            view_stop(session, stop);
    }
    value_clear(&count);
}

static void verb_finish(Session *session, const char *operands) {
    (void)operands;
    Pc first = 0;
    Pc end = 0;
    if (!origin_find_extent(session->request.program, session_state(session)->pc, &first, &end)) {
        complain("the program is not inside a call; 'continue' runs it to the end");
        return;
    }
    const Stop stop = run_out_of(session, first, end);
    if (stop != STOP_NEVER_HALTS)
        view_stop(session, stop);
}

static void verb_back(Session *session, const char *operands) {
    Value count = ZERO;
    if (read_count(operands, &count)) {
        if (value_is_zero(session_state(session)->steps) && !session->timeline.edits.count)
            remark("this is the start; there is nothing to undo");
        view_stop(session, timeline_back(&session->timeline, count));
    }
    value_clear(&count);
}

static void verb_previous(Session *session, const char *operands) {
    if (session->request.program->compiled.is_code)
        move_by_transitions(session, operands, true);
    else
        verb_back(session, operands);
}

static void verb_goto(Session *session, const char *operands) {
    Value target = ZERO;
    if (!*operands)
        complain("say which step to go to, as in 'goto 100'");
    else if (read_natural(operands, "the step to go to", &target))
        view_stop(session, timeline_go_to(&session->timeline, target));
    value_clear(&target);
}

static void verb_continue(Session *session, const char *operands) {
    (void)operands;
    const Stop stop = timeline_continue(&session->timeline);
    if (stop == STOP_STEP_LIMIT) {
        session_end_line(session);
        puts("the step limit was reached");
    }
    view_stop(session, stop);
}

static void verb_reverse(Session *session, const char *operands) {
    (void)operands;
    view_stop(session, timeline_reverse(&session->timeline));
}

static void verb_reset(Session *session, const char *operands) {
    (void)operands;
    view_stop(session, timeline_reset(&session->timeline));
}

static void verb_run(Session *session, const char *operands) {
    timeline_reset(&session->timeline);
    verb_continue(session, operands);
}

static void verb_until(Session *session, const char *operands) {
    const Program *program = session->request.program;
    if (!*operands) {
        complain("say where to stop, as in 'until L3'");
        return;
    }
    Trap trap = {.orders = IF_ANY};
    if (!places_set(program, operands, &trap)) {
        trap_free(&trap);
        return;
    }
    const Stop stop = move_to_trap(session, trap, timeline_continue);
    if (stop != STOP_NEVER_HALTS)
        view_stop(session, stop);
}

static bool starts(const char *word, const char *start) {
    return strncmp(word, start, strlen(start)) == 0;
}

static void verb_info(Session *session, const char *operands) {
    const bool lists_traps = starts("breakpoints", operands) || starts("watchpoints", operands);
    if (starts("registers", operands))
        verb_print(session, "");
    if (lists_traps)
        verb_break(session, "");
    else if (!starts("registers", operands))
        complain("there are 'info registers' and 'info breakpoints'");
}

static void verb_play_or_print(Session *session, const char *operands) {
    (*operands ? verb_print : verb_continue)(session, operands);
}

static void verb_list(Session *session, const char *operands) {
    if (session_is_on_tapes(session)) {
        transitions_list(&session->timeline.run);
        return;
    }
    const Pc centre =
        *operands ? places_find(session->request.program, operands) : session_state(session)->pc;
    if (centre != NOT_FOUND)
        view_listing(session, centre, *operands ? 0 : LISTED_WHOLE, LISTED_AROUND);
}

// Words are quoted as in a shell, but a line that is just a path needs no quotes.
static void split_words(const char *line, Strings *words) {
    wordexp_t expansion;
    const bool is_path = access(line, F_OK) == 0;
    if (is_path || wordexp(line, &expansion, WRDE_NOCMD) != 0) {
        strings_split(words, line, is_path ? "" : " ");
        return;
    }
    for (size_t i = 0; i < expansion.we_wordc; i++)
        strings_add(words, expansion.we_wordv[i]);
    wordfree(&expansion);
}

// The file is not bound by the machine or the registers that were chosen for what came before.
static void verb_load(Session *session, const char *operands) {
    Options options = *session->options;
    options.operands = (Strings){0};
    options.settings = (Settings){0};
    options.given = (OptionTable){0};
    split_words(operands, &options.operands);
    const char *path = options.operands.count ? options.operands.items[0] : "-";
    if (machines_for_file(machines_built_in(), path))
        options.values[OPTION_MACHINE] = NULL;
    Request request = {0};
    if (strcmp(path, "-") == 0 || is_input_rather_than_file(path))
        complain("name the file to load, as in 'load add.urm 2 3'");
    else if (request_load(&request, &options) && session_begin(session, &request, false))
        view_state(session);
    request_free(&request);
    strings_free(&options.operands);
}

const Verb *verb_find(const Session *session, const char *word, Strings *candidates) {
    const Verb *found = NULL;
    for (const Verb *verb = verbs; verb->names; verb++) {
        Strings names = {0};
        strings_split(&names, verb_is_offered(session, verb) ? verb->names : "", " ");
        FOR_EACH (name, names) {
            if (candidates ? !starts(*name, word) || verb == found : strcmp(*name, word) != 0)
                continue;
            found = verb;
            if (candidates)
                strings_add(candidates, *name);
        }
        strings_free(&names);
    }
    return candidates && candidates->count > 1 ? NULL : found;
}

static void verb_help(Session *session, const char *operands) {
    Strings candidates = {0};
    const Verb *asked = verb_find(session, operands, NULL);
    asked = asked || !*operands ? asked : verb_find(session, operands, &candidates);
    strings_free(&candidates);
    if (*operands && !asked) {
        complain("there is no command '%s'; 'help' lists them", operands);
        return;
    }
    Table table = {FORMAT_TABLE, output_to_file(stdout)};
    table_add_column(&table, "command", false);
    table_add_column(&table, "does", false);
    for (const Verb *verb = verbs; verb->names; verb++) {
        if (!verb_is_offered(session, verb) || (asked && verb != asked))
            continue;
        Buffer form = {0};
        for (const char *c = verb->names; *c; c++)
            buffer_format(&form, "%s%c", *c == ' ' ? "," : "", *c);
        buffer_format(&form, " %s", verb->operands);
        table_take(&table, &form);
        table_add(&table, verb->help);
    }
    table_end(&table);
    if (asked)
        return;
    if (session->request.program->table) {
        puts(
            "\nA step is a transition, unless the level is code; WHERE is then a state or a line.\n"
            "An empty line repeats the last move.");
        return;
    }
    printf("\nAnything else is executed as a %s instruction.%s\n",
           session->request.program->machine->name,
           session->is_repl ? "" : " An empty line repeats the last move.");
}

static void verb_quit(Session *session, const char *operands) {
    (void)operands;
    session->has_quit = true;
}

const Verb verbs[] = {
    {"step s", "[N]", "make N steps, also into a call", verb_step, IN_DEBUGGER | REPEATS},
    {"next n", "[N]", "the same, but a call counts as one", verb_next, IN_DEBUGGER | REPEATS},
    {"finish", "", "run to the end of this call", verb_finish, IN_DEBUGGER | REPEATS},
    {"back undo u", "[N]", "go back N steps, or undo N changes", verb_back, IN_BOTH | REPEATS},
    {"previous", "[N]", "the same; in compiled code, this and next count transitions",
     verb_previous, IN_DEBUGGER | REPEATS},
    {"goto", "N", "go to step N, earlier or later", verb_goto, IN_DEBUGGER},
    {"run", "", "start again, and continue", verb_run, IN_DEBUGGER},
    {"until", "WHERE", "run to that place", verb_until, IN_DEBUGGER | REPEATS},
    {"p", "[rN...]", "print, or alone: play", verb_play_or_print, IN_DEBUGGER | REPEATS},
    {"continue play c", "", "run to a breakpoint or the end", verb_continue, IN_DEBUGGER | REPEATS},
    {"reverse", "", "run back to a breakpoint or the start", verb_reverse, IN_DEBUGGER | REPEATS},
    {"break breakpoint b", "[WHERE] [if r0 < 5]", "set or remove a breakpoint, or list them",
     verb_break, IN_DEBUGGER},
    {"watch", "rN", "stop when it changes, or no longer do so", verb_watch, IN_DEBUGGER},
    {"delete", "[N]", "delete breakpoint or watch N, or all", verb_delete, IN_DEBUGGER},
    {"print", "rN...", "print in full", verb_print, IN_BOTH},
    {"registers", "[V...]", "print them all, or replace them", verb_registers, IN_DEBUGGER},
    {"registers r", "[V...]", "print them all, or replace them", verb_registers, IN_REPL},
    {"set", "rN V", "change a register", verb_set, IN_BOTH},
    {"info", "[registers|breakpoints]", "list those", verb_info, IN_DEBUGGER},
    {"list", "[WHERE]", "show the program", verb_list, IN_DEBUGGER},
    {"reset r", "", "start again", verb_reset, IN_DEBUGGER},
    {"reset", "", "start again", verb_reset, IN_REPL},
    {"load", "FILE [INPUT...]", "debug a program", verb_load, IN_BOTH},
    {"help h", "[COMMAND]", "show this list, or one line of it", verb_help, IN_BOTH},
    {"quit exit q", "", "leave", verb_quit, IN_BOTH},
    {0},
};
