#include "cli/command.h"
#include "cli/files.h"
#include "cli/limits.h"
#include "cli/loading.h"
#include "service/explaining.h"

static ExitCode explain(ExplainRequest *request, const char *path) {
    Explained answer = {0};
    Messages messages = {0};
    request->limits.interrupt = interrupts_catch(false);
    const bool is_explained = service_explain(request, &answer, &messages);
    show_messages(&messages);
    ExitCode code = answer.explanation.description.is_complete ? EXIT_DONE : EXIT_LIMIT;
    if (!is_explained || !output_write(path, &answer.text))
        code = EXIT_BAD_USE;
    else if (*request->limits.interrupt)
        code = EXIT_INTERRUPTED;
    explained_free(&answer);
    return code;
}

static ExitCode execute(const Options *options) {
    ExplainRequest request = {.format = options->values[OPTION_JSON] ? FORMAT_JSON : FORMAT_TABLE,
                              .limits = service_usual_limits(TASK_EXPLAIN)};
    Strings inputs = {0};
    Program *program = NULL;
    if (options_format(options, COMMAND_EXPLAIN, &request.format) &&
        read_limits(options, &request.limits, &(Pace){0}) && read_arity(options, &request.arity))
        program = load_with_inputs(options, 0, &inputs);
    request.program = program;
    ExitCode code = EXIT_BAD_USE;
    if (program && inputs.count)
        complain("explain speaks of all inputs, so leave out '%s'", inputs.items[0]);
    else if (program)
        code = explain(&request, options->values[OPTION_OUTPUT]);
    program_free(program);
    strings_free(&inputs);
    limits_free(&request.limits);
    return code;
}

const Command explain_command = {
    "explain", "FILE", "say what function a program computes, with proof",
    "Prints the result and the number of steps, by cases that cover all natural inputs.\n"
    "It takes 2 seconds at most, unless --timeout says otherwise. The exit code is 5 if\n"
    "some case is unknown.\n"
    "\n"
    "  rmkit explain examples/div.rm\n"
    "  rmkit explain examples/triangular.urm --format latex\n",
    execute};
