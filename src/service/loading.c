#include "service/loading.h"

#include "load/choose.h"
#include "run/run.h"
#include "service/load_options.h"

bool service_check_reading(const Reading *reading, Messages *messages) {
    Loading loading;
    if (!loading_begin(&loading, reading, messages))
        return false;
    loading_end(&loading);
    return true;
}

// If so, it was one of its calls that failed, and another machine would only misread it.
static bool suits_extension(FileText file, const LoadOptions *options) {
    LoadOptions by_extension = *options;
    by_extension.machine = machines_for_file(options->machines, file.name);
    if (!by_extension.machine)
        return false;
    const Fitness fitness = choose_fitness(file.name, file.bytes, file.length, &by_extension);
    return fitness.instructions && !fitness.errors;
}

// After the machine of its extension has refused the file. If another reads it, that one's
// diagnostics take the place of the errors.
static Program *load_by_content(FileText file, const LoadOptions *options,
                                Diagnostics *diagnostics) {
    Diagnostics others = {0};
    Program *program = program_load(UNNAMED_FILE, file.bytes, file.length, options, &others);
    if (program && program->machine != machines_for_file(options->machines, file.name)) {
        diagnostics_free(diagnostics);
        *diagnostics = others;
        return program;
    }
    program_free(program);
    diagnostics_free(&others);
    return NULL;
}

static void note_foreign_options(const Reading *reading, const Machine *machine,
                                 Messages *messages) {
    FOR_EACH (setting, reading->settings) {
        const Machine *owner = loading_find_owner(reading_machines(reading), setting->name);
        if (owner && !machine_find_option(machine, setting->name))
            messages_note(messages, "--%s is an option of %s, and does nothing for a %s program",
                          setting->name, owner->name, machine->name);
    }
}

Program *service_load(const LoadRequest *request, Messages *messages) {
    const FileText file = request->file;
    Loading loading;
    if (!loading_begin(&loading, &request->reading, messages))
        return NULL;
    LoadOptions *options = &loading.options;
    if (file.is_piped)
        options->preferred = machines_find(options->machines, DEFAULT_MACHINE);

    Diagnostics diagnostics = {0};
    Program *program = program_load(file.name, file.bytes, file.length, options, &diagnostics);
    if (!program && request->may_be_misnamed && !options->machine &&
        !suits_extension(file, options))
        program = load_by_content(file, options, &diagnostics);
    messages_take(messages, &diagnostics);
    // A bound block may be for a machine that has the option.
    const bool has_others = request->is_one_of_several ||
                            (program && options->binds_blocks && program->source->blocks.count);
    if (program && !has_others)
        note_foreign_options(&request->reading, program->machine, messages);
    loading_end(&loading);
    return program;
}

Program *service_load_empty(const Reading *reading, Messages *messages) {
    Loading loading;
    if (!loading_begin(&loading, reading, messages))
        return NULL;
    LoadOptions *options = &loading.options;
    options->is_trial = true;
    if (!options->machine)
        options->machine = machines_find(options->machines, DEFAULT_MACHINE);

    Diagnostics diagnostics = {0};
    Program *program = NULL;
    if (options->machine->has_tapes)
        messages_refuse(messages,
                        "%s has no instructions to type one by one; 'rmkit debug FILE' steps "
                        "through a program",
                        options->machine->name);
    else
        program = program_load("rmkit", "", 0, options, &diagnostics);
    messages_take(messages, &diagnostics);
    loading_end(&loading);
    return program;
}

static void check_inputs(const Program *program, const Strings *inputs, Diagnostics *diagnostics) {
    Run run;
    Buffer why = {0};
    run_init(&run, program, PACE_STEPPED);
    if (!run_give_inputs(&run, inputs, NULL, &why))
        report_error(diagnostics, NO_SPAN, "in a @default or @expect line: %s", why.data);
    buffer_free(&why);
    run_free(&run);
}

bool service_check(const Program *program, Messages *messages) {
    Diagnostics diagnostics = {.source = program->source};
    if (program->defaults.count)
        check_inputs(program, &program->defaults, &diagnostics);
    FOR_EACH (item, program->cases)
        check_inputs(program, &item->inputs, &diagnostics);
    const bool is_sound = !diagnostics_failed(&diagnostics);
    messages_take(messages, &diagnostics);
    return is_sound;
}
