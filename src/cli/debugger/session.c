#include "cli/debugger/session.h"

#include "cli/files.h"

#include <string.h>

static void end_program(Session *session) {
    if (session->job.program)
        timeline_free(&session->timeline);
    state_free(&session->shown);
    job_free(&session->job);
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

bool session_begin(Session *session, Job *job, bool is_repl) {
    Timeline timeline = {.on_progress = progress_of_run};
    if (!job_start(job, &timeline.run)) {
        run_free(&timeline.run);
        return false;
    }
    end_program(session);
    session->job = *job;
    *job = (Job){0};
    session->is_repl = is_repl;
    session->timeline = timeline;
    Budget *budget = &session->job.allowance.budget;
    budget->steps = budget->steps ? &session->job.allowance.steps : NULL;
    session->timeline.limits = (Limits){.step = budget->steps, .interrupt = budget->interrupt};
    Run *run = &session->timeline.run;
    run->engine.writer = output_to_standard;
    run->engine.writer_context = &session->is_line_open;
    if (is_repl)
        job_shuffle(run);
    timeline_begin(&session->timeline);
    session->shown = state_copy(&run->engine.state);
    return true;
}

Pc session_find_place(const Session *session, const char *where) {
    const Program *program = session->job.program;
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

bool session_read_register(const Session *session, const char *word, Value *number) {
    return program_parse_register(session->job.program, word, number) ||
           complain("expected a register such as r1, but found '%s'", word);
}
