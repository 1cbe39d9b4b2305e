#include "cli/request.h"

#include "cli/files.h"
#include "cli/loading.h"
#include "report/run_report.h"
#include "text/escape.h"

#include <float.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

static const double SLICE_SECONDS = 0.1;

bool request_read_limits(Request *request, const Options *options) {
    *request = (Request){.stated = service_usual_limits(TASK_RUN)};
    const bool is_read = read_limits(options, &request->stated, &request->pace);
    request->limits = request->stated;
    return is_read;
}

bool request_load(Request *request, const Options *options) {
    if (request_read_limits(request, options))
        request->program = load_with_inputs(options, 0, &request->inputs);
    return request->program != NULL;
}

RunRequest request_for_service(const Request *request) {
    return (RunRequest){request->program, request->inputs, request->pace, request->limits.memory,
                        request->shows_result};
}

bool request_choose_level(Request *request, const Options *options, bool shows_instructions,
                          bool shows_end) {
    const char *level = options->values[OPTION_LEVEL];
    LevelRequest asked = {request_for_service(request), LEVEL_UNSTATED, &request->stated,
                          shows_instructions, shows_end};
    if (level && !level_parse(level, &asked.level))
        return complain("--level takes transitions or code, not '%s'", level);
    LevelAnswer answer;
    Messages messages = {0};
    const bool is_chosen = service_choose_level(&asked, &answer, &messages);
    show_messages(&messages);
    if (answer.code) {
        program_free(request->program);
        request->program = answer.code;
    }
    request->counts_code_unasked = answer.code && answer.step && !level && shows_end;
    request->limits.step = request->limits.transitions = answer.step;
    return is_chosen;
}

double request_seconds_left(const Request *request) {
    return isfinite(request->deadline) ? fmax(request->deadline - clock_seconds(), DBL_MIN) : 0;
}

void request_free(Request *request) {
    program_free(request->program);
    strings_free(&request->inputs);
    limits_free(&request->stated);
    *request = (Request){0};
}

bool request_start(Request *request, Run *run) {
    const RunRequest asked = request_for_service(request);
    Messages messages = {0};
    request->limits.interrupt = interrupts_catch(false);
    const bool is_started = service_start(&asked, run, &messages);
    show_messages(&messages);
    request->deadline = limits_deadline(&request->limits);
    return is_started;
}

void request_shuffle(Run *run) {
    service_shuffle(run, hash_word((uint64_t)(clock_seconds() * 1e9)) + (uint64_t)getpid());
}

Stop request_run(const Request *request, Run *run, const Value *step) {
    Limits limits = {.step = step,
                     .interrupt = request->limits.interrupt,
                     .transitions = request->limits.transitions};
    Stop stop = STOP_NONE;
    do {
        if (stop != STOP_NONE)
            progress_of_run(run);
        fflush(stdout);
        limits.seconds = isfinite(request->deadline)
                             ? fmin(SLICE_SECONDS, request_seconds_left(request))
                             : SLICE_SECONDS;
        stop = output_has_failed(stdout) ? STOP_WRITE_FAILED : run_until(run, &limits);
    } while (stop == STOP_TIME_LIMIT && clock_seconds() < request->deadline);
    progress_clear();
    return stop;
}

static void tell_how_to_give_inputs(const Request *request) {
    const Program *program = request->program;
    const RunRequest asked = request_for_service(request);
    if (!service_lacks_inputs(&asked))
        return;
    Buffer file = {0};
    escape_shell(&file, strcmp(program->source->name, file_display_name("-")) == 0
                            ? "-"
                            : program->source->name);
    if (program->machine->has_tapes)
        remark("no inputs were given; they go after the file: rmkit run %s 1 1", file.data);
    else
        remark("no inputs were given, so every register started at 0; they go after the file: "
               "rmkit run %s 2 3",
               file.data);
    buffer_free(&file);
}

void request_suggest_reading(const Request *request, Status status) {
    const RunRequest asked = request_for_service(request);
    Messages messages = {0};
    service_suggest_reading(&asked, status, &messages);
    show_messages(&messages);
}

void request_explain(const Request *request, const Run *run, const Outcome *outcome) {
    Strings lines = run_explain_stop(run, outcome);
    FOR_EACH (line, lines)
        tell("%s", *line);
    strings_free(&lines);
    request_suggest_reading(request, outcome->status);
    if (outcome->status == STATUS_LIMIT && request->counts_code_unasked)
        remark("--max-steps counts the steps of the compiled code; --max-transitions counts "
               "transitions");
    if (outcome->status == STATUS_NEVER_HALTS)
        tell_how_to_give_inputs(request);
}
