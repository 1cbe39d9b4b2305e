#include "cli/debugger/session.h"

#include "cli/files.h"
#include "program/registers.h"

#include <string.h>

static void end_program(Session *session) {
    if (session->request.program)
        timeline_free(&session->timeline);
    state_free(&session->shown);
    request_free(&session->request);
    free(session->last_move);
    *session = (Session){.options = session->options};
}

void session_end_line(Session *session) {
    if (session->is_line_open)
        putchar('\n');
    session->is_line_open = false;
}

void session_free(Session *session) {
    session_end_line(session);
    end_program(session);
}

bool session_begin(Session *session, Request *request, bool is_repl) {
    if (!request_choose_level(request, session->options, false, false))
        return false;
    Timeline timeline = {.on_progress = progress_of_run};
    if (!request_start(request, &timeline.run)) {
        run_free(&timeline.run);
        return false;
    }
    end_program(session);
    session->request = *request;
    *request = (Request){0};
    session->is_repl = is_repl;
    session->timeline = timeline;
    session->timeline.limits = session->request.limits;
    Run *run = &session->timeline.run;
    run->engine.writer = output_to_standard(&session->is_line_open);
    if (is_repl)
        request_shuffle(run);
    run->longest_in_full = LONGEST_TAPE_ON_A_SCREEN;
    timeline_begin(&session->timeline);
    if (run->tapes && run->tapes->table->is_nondeterministic) // its first transition takes a search
        timeline_go_to(&session->timeline, ZERO);
    session->shown = state_copy(&run->engine.state);
    return true;
}

bool session_read_register(const Session *session, const char *word, Value *number) {
    Buffer why = {0};
    if (session_is_on_tapes(session))
        return complain(NO_REGISTERS_ON_TAPES);
    if (program_parse_register(session->request.program, word, number))
        return true;
    program_explain_no_register(session->request.program, word, &why);
    return complain_of(&why);
}
