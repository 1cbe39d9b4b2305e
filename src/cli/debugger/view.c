#include "cli/debugger/view.h"
#include "cli/debugger/transitions.h"
#include "program/listing.h"
#include "program/origin.h"
#include "report/run_report.h"
#include "text/escape.h"
#include "text/unicode.h"

#include <string.h>

enum { CONTEXT = 2, MOST_REGISTERS = 32, TEXT_WIDTH = 32, MARGIN = 10 };

// The comment that follows the instruction on its line, if any.
static void add_comment(const Program *program, const Instruction *instruction, Buffer *line) {
    if (!instruction->line || instruction->text || program->table)
        return;
    const char *rest = program->source->text.data + instruction->span.end;
    rest += strspn(rest, " \t");
    for (const char *const *comment = program->machine->comments; *comment; comment++) {
        if (strncmp(rest, *comment, strlen(*comment)) != 0)
            continue;
        buffer_repeat(line, ' ', 1 + TEXT_WIDTH - MIN(text_width(line->data), TEXT_WIDTH));
        Buffer folded = {0};
        text_add_folded(&folded, rest, strcspn(rest, "\n"));
        escape_terminal(line, folded.data);
        buffer_free(&folded);
    }
}

static bool has_breakpoint(const Traps *traps, Pc pc) {
    FOR_EACH (trap, *traps)
        if (trap->pc != ANYWHERE && trap_guards(trap, pc))
            return true;
    return false;
}

static void print_instruction(const Session *session, Pc pc) {
    const Engine *engine = &session->timeline.run.engine;
    const Program *program = session->request.program;
    Pc own = pc;
    const Program *origin = origin_program(program, &own);
    const bool is_next = pc == engine->state.pc;
    const bool is_bold = is_next && terminal_has_colour(stdout);
    Buffer line = {0};
    Buffer clipped = {0};
    program_add_labelled(program, pc, &line);
    add_comment(origin, program_at(origin, own), &line);
    text_add_clipped(&clipped, buffer_text(&line), terminal_width() - MARGIN);
    printf("%s%c%s ", is_bold ? "\x1b[1m" : "", has_breakpoint(&engine->traps, pc) ? 'o' : ' ',
           is_next ? "=>" : "  ");
    buffer_truncate(&line, 0);
    program_add_number(origin, own, &line);
    printf("%3s  %s%s\n",
           own < origin->count ? buffer_text(&line) : " (inside another instruction)",
           buffer_text(&clipped), is_bold ? "\x1b[0m" : "");
    buffer_free(&line);
    buffer_free(&clipped);
}

void view_listing(const Session *session, Pc centre, Pc whole, Pc around) {
    Pc own = centre;
    const Program *program = origin_program(session->request.program, &own);
    const Pc first = program_head(session->request.program, centre) - own;
    own = MIN(own, program->count);
    around = program->count <= whole ? whole : around;
    for (Pc pc = own - MIN(own, around); pc < MIN(own + around + 1, program->count); pc++)
        print_instruction(session, first + pc);
}

// Where there are many, the changed ones are always among those shown.
static void print_registers(const State *state, const State *before) {
    Values numbers = state_registers(state, true);
    state_add_callee_registers(state, true, &numbers);
    const bool has_colour = terminal_has_colour(stdout);
    size_t shown[2] = {0};
    Buffer line = {0};
    FOR_EACH (number, numbers) {
        const bool has_changed =
            !value_equal(state_get(state, *number), state_get(before, *number));
        if (shown[has_changed] == MOST_REGISTERS)
            continue;
        shown[has_changed]++;
        buffer_add(&line, has_changed && has_colour ? "  \x1b[1;33m" : "  ");
        program_add_register(state->program, *number, &line);
        buffer_add_char(&line, '=');
        number_add_short(&line, VIEW(state_get(state, *number)), terminal_width() - MARGIN);
        if (has_changed)
            buffer_add(&line, has_colour ? "*\x1b[0m" : "*");
    }
    if (shown[0] + shown[1] < numbers.count)
        buffer_format(&line, "  (and %zu more)", numbers.count - shown[0] - shown[1]);
    if (line.length)
        puts(line.data);
    buffer_free(&line);
    values_free(&numbers);
}

// A machine with negative numbers prints a single result or nothing, which would hide the rest.
static void print_in_own_form(const State *state) {
    const Machine *machine = state->program->machine;
    Buffer text = {0};
    (machine->print && !machine->registers.is_signed ? machine->print
                                                     : state_print_registers)(state, &text);
    puts(text.data);
    buffer_free(&text);
}

static void print_place(Session *session) {
    const State *state = session_state(session);
    const Program *program = state->program;
    Buffer text = {0};
    number_add_short(&text, VIEW(state->steps), terminal_width() - MARGIN);
    if (state_has_halted(state)) {
        Value result = ZERO;
        const bool has_result = state_result(state, &result);
        buffer_add(&text,
                   has_result ? ": halted, with the result " : ": halted; " RESULT_TOO_LARGE);
        if (has_result)
            value_print_short(&text, result);
        value_clear(&result);
    }
    buffer_add(&text, origin_call(program, state->pc) ? ", " : "");
    origin_add_calls(program, state->pc, &text);
    printf("step %s\n", text.data);
    buffer_free(&text);
    Pc own = state->pc;
    const Program *origin = origin_program(program, &own);
    if (own < origin->count)
        view_listing(session, state->pc, 0, CONTEXT);
    else if (program_at(program, state->pc)->op < OP_END)
        print_instruction(session, state->pc);
}

void view_state(Session *session) {
    const State *state = session_state(session);
    session_end_line(session);
    if (session->is_repl) {
        print_in_own_form(state);
        return;
    }
    if (session_is_on_tapes(session)) {
        transitions_show(&session->timeline.run);
        return;
    }
    print_place(session);
    print_registers(state, &session->shown);
    state_free(&session->shown);
    session->shown = state_copy(state);
}

void view_trap(const Session *session, const Trap *trap, const char *prefix) {
    static const char *const signs[] = {"", "<", "=", "<=", ">", "!=", ">="};
    const Program *program = session->request.program;
    Buffer text = {0};
    if (trap->is_watch) {
        buffer_add(&text, " on ");
        program_add_register(program, trap->number, &text);
    } else if (trap->state) {
        buffer_add(&text, " at the state ");
        text_add_printable(&text, trap->state, strlen(trap->state));
    } else if (session_is_on_tapes(session)) {
        buffer_format(&text, " at line %u", program_at(program, trap->pc)->line);
    } else if (trap->pc != ANYWHERE) {
        buffer_add(&text, " at ");
        program_add_number(program, trap->pc, &text);
        buffer_trim(&text);
        buffer_add(&text, " (");
        program_add_labelled(program, trap->pc, &text);
        buffer_add(&text, trap->pc == program->count ? "the end)" : ")");
    }
    if (!trap->is_watch && trap->orders != IF_ANY) {
        buffer_add(&text, " if ");
        program_add_register(program, trap->number, &text);
        buffer_format(&text, " %s ", signs[trap->orders]);
        if (trap->is_bound_a_register)
            program_add_register(program, trap->bound, &text);
        else
            value_print_short(&text, trap->bound);
    }
    printf("%s%s %u%s\n", prefix, trap->is_watch ? "watch" : "breakpoint", trap->id,
           buffer_text(&text));
    buffer_free(&text);
}

void view_stop(Session *session, Stop stop) {
    const Run *run = &session->timeline.run;
    progress_clear();
    session_end_line(session);
    if (stop == STOP_TRAP) {
        view_trap(session, run->engine.hit, "stopped by ");
    } else if (stop != STOP_HALTED && stop != STOP_STEP_LIMIT) {
        Outcome outcome = outcome_of(run, stop);
        Strings lines = run_explain_outcome(&outcome);
        FOR_EACH (line, lines)
            puts(*line);
        strings_free(&lines);
        request_suggest_reading(&session->request, outcome.status);
        outcome_free(&outcome);
    }
    view_state(session);
}
