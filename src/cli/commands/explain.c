#include "cli/command.h"
#include "cli/files.h"
#include "cli/limits.h"
#include "cli/loading.h"
#include "explain/arity.h"
#include "load/lint.h"
#include "program/registers.h"
#include "report/description_report.h"

static const double USUAL_SECONDS = 2;
static const double LONGEST_SECONDS = 1e9;

static void tell_of_guess(const Program *program, size_t arity) {
    Buffer names = {0};
    Value number = ZERO;
    for (size_t i = 0; i < arity; i++) {
        program_input_register(program, i, &number);
        buffer_add_separator(&names, i, arity, "and");
        program_add_register(program, number, &names);
    }
    remark("guessed that the input%s %s; --arity N or --in says otherwise",
           arity > 1 ? "s are" : " is", names.data);
    value_clear(&number);
    buffer_free(&names);
}

// 0 after a message.
static size_t choose_arity(const Program *program, const Options *options) {
    Value given = ZERO;
    if (options->values[OPTION_ARITY] &&
        !read_natural(options->values[OPTION_ARITY], "--arity", &given))
        return 0;
    size_t arity = !options->values[OPTION_ARITY]           ? arity_stated(program)
                   : value_is_below(given, MOST_INPUTS + 1) ? (size_t)value_small(given)
                                                            : SIZE_MAX;
    value_clear(&given);
    if (!arity && !options->values[OPTION_ARITY])
        tell_of_guess(program, arity = arity_guess(program));
    if (!arity || arity > MOST_INPUTS)
        return complain("explain takes 1 to %d inputs; --arity N gives their number", MOST_INPUTS);
    if (program->inputs.count && arity > program->inputs.count)
        return complain("--arity is %zu, but the program takes %zu", arity, program->inputs.count);
    return arity;
}

static ExitCode explain(const Program *program, size_t arity, Format format, Limits *limits,
                        const Options *options) {
    Diagnostics warnings = {0};
    Buffer text = {0};
    lint_result(program, &warnings);
    show_diagnostics(&warnings);
    limits->interrupt = interrupts_catch(false);
    limits->seconds = limits->seconds > 0 ? limits->seconds : LONGEST_SECONDS;
    Description description = describe(program, arity,
                                       format == FORMAT_JSON    ? STYLE_STRICT
                                       : format == FORMAT_LATEX ? STYLE_LATEX
                                                                : STYLE_READABLE,
                                       limits);
    if (format == FORMAT_JSON)
        description_add_json(&description, &text);
    else if (format == FORMAT_LATEX)
        description_add_latex(&description, &text);
    else
        description_add_text(&description, name_without_folder(program->source->name), &text);
    const ExitCode code = !output_write(options->values[OPTION_OUTPUT], &text) ? EXIT_BAD_USE
                          : *limits->interrupt                                 ? EXIT_INTERRUPTED
                          : description.is_complete                            ? EXIT_DONE
                                                                               : EXIT_LIMIT;
    description_free(&description);
    buffer_free(&text);
    return code;
}

static ExitCode execute(const Options *options) {
    Limits limits = {.seconds = USUAL_SECONDS};
    Format format = options->values[OPTION_JSON] ? FORMAT_JSON : FORMAT_TABLE;
    Strings inputs = {0};
    Program *program = options_format(options, COMMAND_EXPLAIN, &format) &&
                               read_limits(options, &limits, &(Pace){0})
                           ? load_with_inputs(options, 0, &inputs)
                           : NULL;
    const char *refusal = program ? explore_refusal(program) : NULL;
    ExitCode code = EXIT_BAD_USE;
    if (refusal) {
        complain("%s cannot be explained: %s", program->source->name, refusal);
    } else if (program && inputs.count) {
        complain("explain speaks of all inputs, so leave out '%s'", inputs.items[0]);
    } else if (program) {
        const size_t arity = choose_arity(program, options);
        code = arity ? explain(program, arity, format, &limits, options) : code;
    }
    program_free(program);
    strings_free(&inputs);
    limits_free(&limits);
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
