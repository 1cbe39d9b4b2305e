#include "cli/command.h"
#include "cli/files.h"
#include "cli/request.h"
#include "cli/tabulate.h"
#include "report/run_report.h"

#include <unistd.h>

static void print_answer(const Request *request, const Run *run, const Outcome *outcome,
                         const Options *options) {
    const Engine *engine = &run->engine;
    const char *const *values = options->values;
    Buffer out = {0};
    if (values[OPTION_JSON])
        run_add_json(run, outcome, &out);
    else if (!values[OPTION_RESULT])
        run_add_state(&engine->state, outcome, request->limits.step, &out);
    else if (!outcome->message)
        value_print(&out, outcome->result);
    if (out.length)
        puts(out.data);
    buffer_free(&out);
    if (engine->profile && !values[OPTION_JSON])
        run_write_profile(engine->profile, output_to_file(stdout));
}

static void tell_of_halt(const Run *run, const Outcome *outcome, bool is_exact) {
    Buffer text = {0};
    run_add_halt(run, outcome, is_exact, &text);
    tell("%s", text.data);
    buffer_free(&text);
}

static void tell_of_hottest_loop(const Run *run, Status status) {
    Buffer text = {0};
    service_explain_slowness(run, status, &text);
    if (text.length)
        tell("%s", text.data);
    buffer_free(&text);
}

static void warn_of_end(const Request *request, const Run *run, Status status) {
    const RunRequest asked = request_for_service(request);
    Messages messages = {0};
    service_check_end(&asked, run, status, &messages);
    show_messages(&messages);
}

static ExitCode run_and_report(const Request *request, Run *run, const Options *options) {
    const char *const *values = options->values;
    Engine *engine = &run->engine;
    bool is_line_open = false;
    if (!values[OPTION_JSON])
        engine->writer =
            values[OPTION_RESULT] ? writer_discarding() : output_to_standard(&is_line_open);
    engine->profile = values[OPTION_PROFILE] ? profile_new(request->program) : NULL;
    if (isatty(STDOUT_FILENO) && !values[OPTION_JSON])
        run->longest_in_full = LONGEST_TAPE_ON_A_SCREEN;
    request_shuffle(run);
    const Stop stop = request_run(request, run, request->limits.step);
    if (stop == STOP_WRITE_FAILED)
        return EXIT_BAD_USE;
    Outcome outcome = outcome_of(run, stop);
    if (is_line_open && (engine->profile || isatty(STDOUT_FILENO)))
        putchar('\n');
    print_answer(request, run, &outcome, options);
    const bool tells = values[OPTION_STATS] ||
                       (isatty(STDERR_FILENO) && isatty(STDOUT_FILENO) && !values[OPTION_JSON]);
    if (stop != STOP_HALTED && (tells || !values[OPTION_JSON]))
        request_explain(request, run, &outcome);
    else if (stop != STOP_HALTED)
        request_suggest_reading(request, outcome.status);
    else if (tells || (outcome.acceptance && !values[OPTION_JSON]))
        tell_of_halt(run, &outcome, values[OPTION_STATS]);
    warn_of_end(request, run, outcome.status);
    if (values[OPTION_STATS])
        tell_of_hottest_loop(run, outcome.status);
    const bool lacks_result = stop == STOP_HALTED && outcome.message && values[OPTION_RESULT];
    if (lacks_result)
        tell("note: %s", outcome.message);
    const ExitCode code = exit_code_for(lacks_result ? STATUS_LIMIT : outcome.status);
    outcome_free(&outcome);
    return code;
}

static ExitCode execute(const Options *options) {
    Request request;
    ExitCode code = EXIT_BAD_USE;
    const bool is_loaded = request_load(&request, options);
    const bool lists_for_script = options->values[OPTION_PROFILE] && options->values[OPTION_JSON];
    if (is_loaded && tabulate_is_asked(&request)) {
        code = tabulate(&request, options);
    } else if (is_loaded && request_choose_level(&request, options, lists_for_script, true)) {
        Run run;
        request.shows_result = options->values[OPTION_RESULT] || options->values[OPTION_JSON];
        if (request_start(&request, &run))
            code = run_and_report(&request, &run, options);
        run_free(&run);
    }
    request_free(&request);
    return code;
}

const Command run_command = {
    "run", "FILE [INPUT...]", "run a program to its end, and print its output",
    "An INPUT is a number for the next input register, or rN=NUMBER. A number may be\n"
    "written 42, 0x2a, 1_000, 1e6, 10^50, 2^64-1, or @FILE for the number in a file.\n"
    "Memory is limited to 1G unless --max-memory says otherwise.\n"
    "\n"
    "  rmkit run examples/add.urm 2 3\n"
    "  rmkit run examples/mul.rm 10^50 10^50 --result --stats\n",
    execute};
