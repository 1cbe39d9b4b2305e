#include "cli/answers.h"

#include "cli/files.h"
#include "cli/limits.h"
#include "cli/loading.h"
#include "cli/terminal.h"
#include "judge/sheet.h"
#include "text/documents.h"

#include <string.h>

bool answers_from_sheet(const char *path, const Submissions *submissions, Cases *cases,
                        Buffer *columns) {
    Buffer content = {0};
    Buffer why = {0};
    if (!file_read(path, &content, &why))
        return complain_of(&why);
    const char *document = document_kind(path, buffer_text(&content), content.length);
    if (document || bytes_are_binary(buffer_text(&content), content.length)) {
        buffer_free(&content);
        return complain("%s is %s; save the sheet as CSV, and give that to --cases", path,
                        document ? document : "a binary file");
    }
    bool allows_words = true;
    FOR_EACH (submission, *submissions)
        allows_words &= !submission->program || submission->program->machine->takes_words;
    Source *source = source_decode(file_display_name(path), buffer_text(&content), content.length);
    Diagnostics diagnostics = {0};
    const bool is_read = sheet_read(source, allows_words, cases, columns, &diagnostics);
    show_diagnostics(&diagnostics);
    source_free(source);
    buffer_free(&content);
    return is_read;
}

// Without --input, the inputs are those of the reference's own @expect lines.
static bool list_inputs(const Options *options, Cases *cases, Program *reference) {
    Grid grid = {0};
    const bool is_read = read_grid(options, &grid);
    for (size_t point = 0; is_read && grid.count && point < grid_size(&grid); point++)
        PUSH(*cases, (Case){.inputs = grid_inputs(&grid, point)});
    grid_free(&grid);
    if (is_read && !cases->count) {
        *cases = reference->cases;
        reference->cases = (Cases){0};
    }
    return is_read &&
           (cases->count ||
            complain("--against needs one --input for each argument, as in: --input 0..9"));
}

// With `option` NULL, whether a submission is for the machine; otherwise, whether one has that
// option.
static bool is_in_use(const Submissions *submissions, const Machine *machine, const char *option) {
    FOR_EACH (submission, *submissions)
        if (submission->program &&
            (option ? machine_find_option(submission->program->machine, option) != NULL
                    : submission->program->machine == machine))
            return true;
    return false;
}

static const Machine *machine_of(const Options *options, const char *path) {
    LoadOptions load;
    Diagnostics ignored = {0};
    Buffer why = {0};
    loading_prepare(options, &load);
    load.flags = (Settings){0};
    Program *program = strcmp(path, "-") == 0 ? NULL : load_quietly(path, &load, &ignored, &why);
    const Machine *machine = program ? program->machine : NULL;
    program_free(program);
    diagnostics_free(&ignored);
    buffer_free(&why);
    return machine;
}

// The options describe the submissions. The reference may be for another machine, if its name says
// which, and then keeps its own registers and line numbers.
static Program *load_reference(const Options *options, const Submissions *submissions) {
    const char *path = options->values[OPTION_AGAINST];
    Options own = *options;
    if (machines_for_file(machines_built_in(), path))
        own.values[OPTION_MACHINE] = NULL;
    const Machine *machine = options->settings.count ? machine_of(&own, path) : NULL;
    const bool is_apart = machine && !is_in_use(submissions, machine, NULL);
    own.settings = (Settings){0};
    FOR_EACH (setting, options->settings)
        if (!is_apart || (machine_find_option(machine, setting->name) &&
                          !is_in_use(submissions, NULL, setting->name)))
            settings_set(&own.settings, setting->name, setting->value, NO_SPAN);
    Program *reference = load_program(&own, path, NULL);
    settings_free(&own.settings);
    return reference;
}

bool answers_from_reference(const Options *options, const Submissions *submissions,
                            const Batch *batch, Cases *cases) {
    Program *reference = load_reference(options, submissions);
    Buffer why = {0};
    const bool is_answered =
        reference && (grading_check_reference(reference, batch, &why) || complain_of(&why)) &&
        list_inputs(options, cases, reference) &&
        (grading_ask_reference(cases, reference, batch, &why) || complain_of(&why));
    program_free(reference);
    return is_answered;
}
