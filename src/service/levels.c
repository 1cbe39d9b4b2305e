#include "service/levels.h"

#include "load/load.h"
#include "run/evaluate.h"
#include "text/unicode.h"

// The code takes several times as long as the tape, so a trial that needs more has cost little.
enum { TRIAL_WORK = 1 << 27 };

bool level_parse(const char *word, Level *level) {
    *level = text_equal_caseless(word, "code") ? LEVEL_CODE : LEVEL_TRANSITIONS;
    return *level == LEVEL_CODE || text_equal_caseless(word, "transitions");
}

// If it does, the limit makes no difference, and the code need not be run.
static bool halts_within_limit(const LevelRequest *request) {
    const RunRequest *run = &request->run;
    Limits limits = *request->limits;
    limits.seconds = 0;
    limits.work = TRIAL_WORK;
    Outcome outcome = evaluate(run->program, service_inputs(run), &limits, run->pace);
    const bool halts = outcome.status == STATUS_HALTED;
    outcome_free(&outcome);
    return halts;
}

static bool compile(const RunRequest *run, LevelAnswer *answer, Messages *messages) {
    Diagnostics diagnostics = {0};
    answer->code = program_reread(run->program, NULL, service_inputs(run), &diagnostics);
    // The program's own warnings were given when it was loaded, and the run gives those of its
    // input.
    if (!answer->code)
        messages_take(messages, &diagnostics);
    diagnostics_free(&diagnostics);
    return answer->code != NULL;
}

static bool check_limits(const LevelRequest *request, Messages *messages) {
    const Program *program = request->run.program;
    const Limits *limits = request->limits;
    if (limits->transitions && !program->table)
        return messages_refuse(messages,
                               "a %s program makes no transitions; --max-steps limits its steps",
                               program->machine->name);
    if (limits->transitions && request->level == LEVEL_CODE)
        return messages_refuse(messages, "--level code is limited by --max-steps, and not by "
                                         "--max-transitions");
    if (limits->transitions && limits->step)
        return messages_refuse(messages, "give either --max-transitions or --max-steps");
    return true;
}

bool service_choose_level(const LevelRequest *request, LevelAnswer *answer, Messages *messages) {
    const TapeTable *table = request->run.program->table;
    const Limits *limits = request->limits;
    *answer = (LevelAnswer){.step = limits->transitions ? limits->transitions : limits->step};
    if (!check_limits(request, messages))
        return false;
    if (!table || request->level == LEVEL_TRANSITIONS || limits->transitions)
        return true;
    if (request->level == LEVEL_CODE)
        return compile(&request->run, answer, messages);
    if (!table->can_be_compiled)
        return true;
    if (request->shows_instructions || (request->shows_end && tape_table_needs_code(table)))
        return compile(&request->run, answer, messages);
    if (!request->shows_end || !limits->step)
        return true;
    if (halts_within_limit(request)) {
        answer->step = NULL;
        return true;
    }
    return compile(&request->run, answer, messages) ||
           messages_refuse(messages, "--max-steps counts the steps of that code; "
                                     "--max-transitions needs none");
}
