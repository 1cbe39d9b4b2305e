#include "cli/tabulate.h"

#include "cli/files.h"
#include "explain/notation.h"
#include "judge/comparison.h"
#include "text/unicode.h"

#include <string.h>

static const double USUAL_SECONDS = 5;

bool tabulate_is_asked(const Request *request) {
    FOR_EACH (input, request->inputs)
        if (strstr(*input, "..") && ascii_is_digit((Rune) * *input))
            return true;
    return false;
}

static void write_table(const Comparison *comparison, Format format) {
    const Grid *grid = &comparison->grid;
    Table table = {format, output_to_file(stdout)};
    for (size_t axis = 0; axis < grid->count; axis++) {
        Buffer name = {0};
        notation_add_axis(axis, &name);
        table_add_column(&table, name.data, true);
        buffer_free(&name);
    }
    table_add_column(&table, "result", true);
    table_add_column(&table, "steps", true);
    for (size_t point = 0; point < grid_size(grid); point++) {
        const Outcome *outcome = &comparison->candidates.items[0].outcomes[point];
        for (size_t axis = 0; axis < grid->count; axis++)
            table_add_value(&table, grid_value(grid, point, axis));
        if (outcome->status == STATUS_HALTED) {
            table_add_value(&table, outcome->result);
            table_add_value(&table, outcome->steps);
        } else {
            table_add(&table, status_name(outcome->status));
            table_add(&table, "");
        }
    }
    table_end(&table);
}

// A fault and a proof are answers too, so only a limit makes the table incomplete.
static ExitCode conclude(const Comparison *comparison, const Options *options) {
    ExitCode code = EXIT_DONE;
    for (size_t point = 0; point < grid_size(&comparison->grid); point++) {
        const Outcome *outcome = &comparison->candidates.items[0].outcomes[point];
        if (outcome->status == STATUS_INVALID) {
            complain("%s", outcome->message);
            return EXIT_BAD_USE;
        }
        if (outcome->status >= STATUS_LIMIT)
            code = MAX(code, exit_code_for(outcome->status));
    }
    write_table(comparison, options->values[OPTION_JSON] ? FORMAT_JSON : FORMAT_TABLE);
    return code;
}

ExitCode tabulate(Request *request, const Options *options) {
    Comparison comparison = {0};
    Batch batch = {.limits = request->limits, .pace = request->pace, .jobs = 1};
    Buffer why = {0};
    ExitCode code = EXIT_BAD_USE;
    PUSH(comparison.candidates, (Candidate){.program = request->program});
    request->program = NULL;
    for (size_t i = 0; i < request->inputs.count && !why.length; i++) {
        Strings items = {0};
        numbers_split(&items, request->inputs.items[i]);
        grid_add_axis(&comparison.grid, &items, &why);
        strings_free(&items);
    }
    batch.limits.seconds = options->values[OPTION_TIMEOUT] ? batch.limits.seconds : USUAL_SECONDS;
    batch.limits.interrupt = interrupts_catch(false);
    if (why.length) {
        complain_of(&why);
    } else {
        comparison_run(&comparison, &batch);
        code = conclude(&comparison, options);
    }
    comparison_free(&comparison);
    return code;
}
