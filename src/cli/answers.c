#include "cli/answers.h"

#include "cli/files.h"
#include "cli/limits.h"
#include "cli/loading.h"
#include "cli/terminal.h"
#include "judge/sheet.h"
#include "service/arity.h"
#include "text/documents.h"

#include <string.h>

enum { LARGEST_USUAL_BYTES = 256 };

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
        allows_words &= !submission->program || machine_takes_words(submission->program->machine);
    Source *source = source_decode(file_display_name(path), buffer_text(&content), content.length);
    Diagnostics diagnostics = {0};
    const bool is_read = sheet_read(source, allows_words, cases, columns, &diagnostics);
    show_diagnostics(&diagnostics);
    source_free(source);
    buffer_free(&content);
    return is_read;
}

// The inputs in turn take each large value, and the others a medium one.
static void add_usual_inputs(size_t arity, Cases *cases) {
    static const char *const large[] = {"97", "1000", "12345"};
    const size_t side = arity == 1 ? 21 : arity == 2 ? 8 : arity == 3 ? 4 : 2;
    size_t count = 1;
    for (size_t i = 0; i < arity; i++)
        count *= side;
    for (size_t point = 0; point < count + COUNT_OF(large) * arity; point++) {
        Case item = {0};
        for (size_t i = 0, stride = count / side; i < arity; i++, stride /= side) {
            if (point < count)
                PUSH(item.inputs, text_format("%zu", point / stride % side));
            else
                strings_add(&item.inputs,
                            (point - count) % arity == i ? large[(point - count) / arity] : "31");
        }
        PUSH(*cases, item);
    }
}

static bool list_grid(const Options *options, Cases *cases) {
    Grid grid = {0};
    const bool is_read = read_grid(options, &grid);
    for (size_t point = 0; is_read && grid.count && point < grid_size(&grid); point++)
        PUSH(*cases, (Case){.inputs = grid_inputs(&grid, point)});
    grid_free(&grid);
    return is_read;
}

// Without --input, the inputs are those of the reference's own @expect lines.
static bool list_inputs(const Options *options, Cases *cases, Program *reference) {
    if (!list_grid(options, cases))
        return false;
    if (!cases->count) {
        *cases = reference->cases;
        reference->cases = (Cases){0};
    }
    if (!cases->count && options->values[OPTION_PROVE] && !explore_refusal(reference)) {
        size_t arity = arity_stated(reference);
        if (!arity)
            remark("guessed that the number of inputs is %zu; one --input for each says otherwise",
                   arity = arity_guess(reference));
        add_usual_inputs(MIN(arity, MOST_INPUTS), cases);
    }
    return cases->count ||
           complain("--against needs one --input for each argument, as in: --input 0..9");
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
        if (strcmp(setting->name, SETTING_NOTATION) != 0 &&
            (!is_apart || (machine_find_option(machine, setting->name) &&
                           !is_in_use(submissions, NULL, setting->name))))
            settings_set(&own.settings, setting->name, setting->value, NO_SPAN);
    Program *reference = load_program(&own, path, NULL);
    settings_free(&own.settings);
    return reference;
}

bool answers_from_reference(const Options *options, const Submissions *submissions,
                            const Batch *batch, Cases *cases, Program **reference) {
    *reference = load_reference(options, submissions);
    Buffer why = {0};
    return *reference && (grading_check_reference(*reference, batch, &why) || complain_of(&why)) &&
           list_inputs(options, cases, *reference) &&
           (grading_ask_reference(cases, (Subject){*reference}, batch, &why) || complain_of(&why));
}

static bool read_function(const char *text, Formula *formula) {
    size_t stop = 0;
    const NumberStatus status = formula_parse_function(text, formula, &stop);
    if (status == NUMBER_OK)
        return formula_arity(formula) <= MOST_INPUTS ||
               complain("--function takes %d inputs at most", MOST_INPUTS);
    if (status != NUMBER_MALFORMED)
        return complain(
            "--function: the formula is too long, or has a number that is too large or not whole");
    return complain(text[stop] ? "--function: cannot read '%.40s'; %s"
                               : "--function: the formula ends too soon%s; %s",
                    text + stop, "write it like 'x - y if x >= y else undefined'");
}

// A value that would take a counting machine too long to reach is not asked for.
static void drop_huge_cases(const Formula *formula, Cases *cases) {
    Value value = ZERO;
    size_t kept = 0;
    FOR_EACH (item, *cases) {
        if (formula_value_at(formula, &item->inputs, &value) == STATUS_LIMIT ||
            value_bytes(value) > LARGEST_USUAL_BYTES)
            case_free(item);
        else
            cases->items[kept++] = *item;
    }
    cases->count = kept;
    value_clear(&value);
}

bool answers_from_formula(const Options *options, const Batch *batch, Cases *cases,
                          Formula *formula) {
    Buffer why = {0};
    if (!read_function(options->values[OPTION_FUNCTION], formula) || !list_grid(options, cases))
        return false;
    const size_t arity = MAX(formula_arity(formula), 1);
    if (!cases->count) {
        add_usual_inputs(arity, cases);
        drop_huge_cases(formula, cases);
    }
    if (!cases->count)
        return complain("--function: the formula has no value that can be worked out");
    const size_t given = cases->items[0].inputs.count;
    if (given < arity || given > MOST_INPUTS)
        return complain("the formula needs one --input for each of its %zu inputs, and %d at most",
                        arity, MOST_INPUTS);
    return grading_ask_reference(cases, (Subject){.formula = formula}, batch, &why) ||
           complain_of(&why);
}
