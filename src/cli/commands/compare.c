#include "report/comparison_report.h"

#include "cli/command.h"
#include "cli/files.h"
#include "cli/limits.h"
#include "cli/loading.h"
#include "service/comparing.h"

static bool write_report(const Comparison *comparison, Format format, const Options *options) {
    Output output;
    if (!output_open(&output, options->values[OPTION_OUTPUT]))
        return false;
    compare_write_report(comparison, format, terminal_width(), output_to_file(output.file));
    return output_close(&output);
}

static bool write_page(const Comparison *comparison, const char *path) {
    Buffer page = {0};
    compare_add_page(comparison, &page);
    const bool is_written = output_write(path, &page);
    buffer_free(&page);
    return is_written;
}

static ExitCode report(const Comparison *comparison, Format format, const Options *options) {
    const char *page = options->values[OPTION_HTML];
    if (!write_report(comparison, format, options) || (page && !write_page(comparison, page)))
        return EXIT_BAD_USE;
    const Standing standing = service_comparison_standing(comparison);
    const bool lacks_conclusion = format == FORMAT_CSV || format == FORMAT_JSON;
    if (lacks_conclusion && (standing != STANDING_RIGHT || options->values[OPTION_PROVE])) {
        Strings conclusion = compare_conclude(comparison);
        FOR_EACH (sentence, conclusion)
            tell("%s", *sentence);
        strings_free(&conclusion);
    }
    return exit_code_for_standing(standing);
}

static ExitCode compare(CompareRequest *request, Format format, const Options *options) {
    Comparison comparison = {0};
    Messages messages = {0};
    if (options->values[OPTION_PROVE])
        request->proving = PROVE_EQUIVALENCE;
    else if (format != FORMAT_CSV || options->values[OPTION_HTML]) // CSV shows no formulas
        request->proving = PROVE_STEPS;
    request->batch.limits.interrupt = interrupts_catch(false);
    const bool is_compared = service_compare(request, &comparison, &messages);
    progress_clear();
    show_messages(&messages);
    ExitCode code = EXIT_BAD_USE;
    if (*request->batch.limits.interrupt) {
        tell("interrupted");
        code = EXIT_INTERRUPTED;
    } else if (is_compared) {
        code = report(&comparison, format, options);
    }
    comparison_free(&comparison);
    return code;
}

static bool read_inputs(CompareRequest *request, const Options *options) {
    const Strings *sets = &options->sets;
    if (sets->count != 1 || !service_compares_words(request, sets->items[0]))
        return read_grid(options, &request->grid);
    service_set_words(&request->grid, sets->items[0]);
    return true;
}

static ExitCode load_and_compare(CompareRequest *request, Format format, const Options *options) {
    const Strings *paths = &options->operands;
    Program **programs = NEW_ARRAY(Program *, paths->count);
    bool are_loaded = true;
    for (size_t i = 0; i < paths->count; i++) {
        programs[i] = load_one_of_several(options, paths->items[i]);
        are_loaded &= programs[i] != NULL;
    }
    request->programs = (const Program *const *)programs;
    request->count = paths->count;
    const ExitCode code = are_loaded && read_inputs(request, options)
                              ? compare(request, format, options)
                              : EXIT_BAD_USE;
    for (size_t i = 0; i < paths->count; i++)
        program_free(programs[i]);
    free((void *)programs);
    return code;
}

static ExitCode execute(const Options *options) {
    CompareRequest request = {.targets = options->values[OPTION_TO],
                              .drops_output = options->values[OPTION_DROP_OUTPUT],
                              .batch.limits = service_usual_limits(TASK_COMPARE)};
    Format format = FORMAT_TABLE;
    ExitCode code = EXIT_BAD_USE;
    if (command_counts(&compare_command, options, 1, SIZE_MAX) &&
        options_format(options, COMMAND_COMPARE, &format) && read_batch(options, &request.batch) &&
        read_arity(options, &request.arity))
        code = load_and_compare(&request, format, options);
    grid_free(&request.grid);
    limits_free(&request.batch.limits);
    return code;
}

const Command compare_command = {
    "compare", "FILE... --input SET...", "show several programs' results and steps side by side",
    "Give one --input for each argument; every combination is run, for up to 5 seconds each\n"
    "unless --timeout says otherwise. The exit code is 1 if the programs differ, and 5 if\n"
    "they do not but some run hit a limit.\n"
    "\n"
    "  rmkit compare examples/add.urm examples/add.homu --input 0..3 --input 10,10^20\n"
    "  rmkit compare examples/mul.urm --to all --input 1..20 --input 7 --html mul.html\n",
    execute};
