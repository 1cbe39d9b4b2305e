#include "report/comparison_report.h"

#include "cli/command.h"
#include "cli/files.h"
#include "cli/limits.h"
#include "cli/loading.h"
#include "service/arity.h"
#include "text/unicode.h"
#include "translate/translate.h"

#include <string.h>

static const double USUAL_SECONDS = 5;

// A file goes by its name alone, unless another has the same.
static char *name_for(const Strings *paths, const char *path) {
    const char *name = name_without_folder(path);
    size_t namesakes = 0;
    FOR_EACH (other, *paths)
        namesakes += strcmp(name_without_folder(*other), name) == 0;
    return memory_copy_text(file_display_name(namesakes > 1 ? path : name));
}

static bool add_translation(Comparison *comparison, const char *name, const Options *options) {
    const Program *source = comparison->candidates.items[0].program;
    Translation translation = {.drops_output = options->values[OPTION_DROP_OUTPUT]};
    if (!find_target(name, NULL, &translation))
        return false;
    const Machine *target = translation.target;
    name = translation.is_source && !target->assembler ? machine_source_notation(target)
                                                       : target->name;
    translation.is_source |=
        target->assembler && machine_source_notation(target); // the same code, but readable
    if (machine_takes_words(source->machine))
        return complain("a %s program is translated with its input, so --to cannot vary that",
                        source->machine->name);
    Diagnostics diagnostics = {0};
    Program *program = translate_and_load(source, &translation, target->name, &diagnostics);
    show_diagnostics(&diagnostics);
    if (program)
        PUSH(comparison->candidates, (Candidate){text_format("as %s", name), program});
    return program != NULL;
}

// A translation must take as many inputs as there are sets, also those that the source ignores.
static void widen_inputs(Program *source, size_t count) {
    for (size_t i = 0, given = source->inputs.count; !given && i < count; i++)
        PUSH(source->inputs, value_of(source->first_input + (long)i));
}

static bool add_translations(Comparison *comparison, const Options *options) {
    const Machines machines = machines_built_in();
    Program *source = comparison->candidates.items[0].program;
    Strings names = {0};
    if (!text_equal_caseless(options->values[OPTION_TO], "all"))
        strings_split(&names, options->values[OPTION_TO], ", ");
    for (size_t i = 0, named = names.count; !named && i < machines.count; i++)
        if (machines.items[i]->emitter && !machines.items[i]->view &&
            machines.items[i] != source->machine)
            strings_add(&names, machines.items[i]->name);
    if (!source->presets.entries.count || source->preset_rule != PRESETS_GIVE_WAY)
        widen_inputs(source, comparison->grid.count);
    bool is_added = true;
    for (size_t i = 0; i < names.count && is_added; i++)
        is_added = add_translation(comparison, names.items[i], options);
    strings_free(&names);
    return is_added;
}

// Without --input, the first program's @default line gives the one set of inputs.
static bool use_defaults(Comparison *comparison) {
    const Strings *defaults = &comparison->candidates.items[0].program->defaults;
    Buffer why = {0};
    bool is_usable = defaults->count > 0;
    for (size_t i = 0; i < defaults->count && is_usable; i++)
        is_usable = grid_add_axis(&comparison->grid, &(Strings){&defaults->items[i], 1, 1}, &why);
    buffer_free(&why);
    if (is_usable)
        remark("no --input was given, so the first program's @default line is used");
    return is_usable ||
           complain("give one --input for each argument, as in: --input 0..10 --input 7");
}

// A proof needs no inputs, so a few small ones do for the table.
static bool use_small_grid(Comparison *comparison) {
    const Program *first = comparison->candidates.items[0].program;
    size_t arity = 0;
    Buffer why = {0};
    FOR_EACH (candidate, comparison->candidates)
        arity = MAX(arity, arity_stated(candidate->program));
    if (!arity)
        remark("guessed that the number of inputs is %zu; one --input for each says otherwise",
               arity = arity_guess(first));
    while (comparison->grid.count < arity)
        if (!grid_add_axis(&comparison->grid, &(Strings){(char *[]){(char[]){"0..2"}}, 1, 1}, &why))
            return complain_of(&why);
    return true;
}

static bool enter_programs(Comparison *comparison, const Options *options) {
    const Strings *paths = &options->operands;
    if (options->values[OPTION_TO] && paths->count > 1)
        return complain("--to compares one program with its translations, but %zu are named",
                        paths->count);
    bool are_loaded = true;
    FOR_EACH (path, *paths) {
        Program *program = load_program(options, *path, NULL);
        PUSH(comparison->candidates, (Candidate){name_for(paths, *path), program});
        are_loaded &= program != NULL;
    }
    return are_loaded &&
           (comparison->grid.count || (options->values[OPTION_PROVE] ? use_small_grid(comparison)
                                                                     : use_defaults(comparison))) &&
           (!options->values[OPTION_TO] || add_translations(comparison, options));
}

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

// Inputs that a program cannot take at all are a mistake in the command, not a finding.
static bool accepts_some_input(const Comparison *comparison) {
    FOR_EACH (candidate, comparison->candidates) {
        size_t point = 0;
        while (point < grid_size(&comparison->grid) &&
               candidate->outcomes[point].status == STATUS_INVALID)
            point++;
        if (point == grid_size(&comparison->grid))
            return complain("%s: %s", candidate->name, candidate->outcomes[0].message);
    }
    return true;
}

static ExitCode compare(Comparison *comparison, Batch *batch, Format format,
                        const Options *options) {
    batch->limits.interrupt = interrupts_catch(false);
    comparison_run(comparison, batch);
    if (format != FORMAT_CSV || options->values[OPTION_HTML] || options->values[OPTION_PROVE])
        comparison_prove(comparison, batch, options->values[OPTION_PROVE]);
    progress_clear();
    if (*batch->limits.interrupt) {
        tell("interrupted");
        return EXIT_INTERRUPTED;
    }
    if (!accepts_some_input(comparison) || !write_report(comparison, format, options) ||
        (options->values[OPTION_HTML] && !write_page(comparison, options->values[OPTION_HTML])))
        return EXIT_BAD_USE;
    const Agreement agreement =
        comparison_equivalence(comparison) == EQUIVALENCE_REFUTED
            ? AGREEMENT_DIFFERENT
            : comparison_at(comparison, comparison_worst_point(comparison)).agreement;
    if ((agreement != AGREEMENT_SAME || options->values[OPTION_PROVE]) &&
        (format == FORMAT_CSV || format == FORMAT_JSON)) {
        Buffer conclusion = {0};
        compare_add_conclusion(comparison, &conclusion);
        tell("%s", conclusion.data);
        buffer_free(&conclusion);
    }
    return agreement == AGREEMENT_SAME      ? EXIT_DONE
           : agreement == AGREEMENT_UNKNOWN ? EXIT_LIMIT
                                            : EXIT_WRONG;
}

static ExitCode execute(const Options *options) {
    Comparison comparison = {0};
    Batch batch = {.limits = {.seconds = USUAL_SECONDS, .memory = DEFAULT_MEMORY_LIMIT}};
    Format format = FORMAT_TABLE;
    ExitCode code = EXIT_BAD_USE;
    if (command_counts(&compare_command, options, 1, SIZE_MAX) &&
        options_format(options, COMMAND_COMPARE, &format) && read_batch(options, &batch) &&
        read_grid(options, &comparison.grid) && enter_programs(&comparison, options))
        code = compare(&comparison, &batch, format, options);
    comparison_free(&comparison);
    limits_free(&batch.limits);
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
