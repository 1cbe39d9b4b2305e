#include "cli/tabulate.h"

#include "cli/files.h"
#include "report/comparison_report.h"
#include "service/comparing.h"
#include "text/unicode.h"

#include <string.h>

bool tabulate_is_asked(const Request *request) {
    FOR_EACH (input, request->inputs)
        if (strstr(*input, "..") && ascii_is_digit((Rune) * *input))
            return true;
    return false;
}

static bool read_axes(const Strings *inputs, Grid *grid) {
    Buffer why = {0};
    bool is_read = true;
    for (size_t i = 0; i < inputs->count && is_read; i++) {
        Strings items = {0};
        numbers_split(&items, inputs->items[i]);
        is_read = service_add_axis(grid, &items, &why) || complain_of(&why);
        strings_free(&items);
    }
    return is_read;
}

static ExitCode write_table(const CompareRequest *request, Format format) {
    Comparison table = {0};
    Messages messages = {0};
    Status status = STATUS_INVALID;
    if (service_compare(request, &table, &messages))
        status = service_table_status(&table, &messages);
    show_messages(&messages);
    if (status != STATUS_INVALID)
        compare_write_values(&table, format, output_to_file(stdout));
    comparison_free(&table);
    return status == STATUS_INVALID ? EXIT_BAD_USE : exit_code_for(status);
}

ExitCode tabulate(const Request *request, const Options *options) {
    const Program *program = request->program;
    CompareRequest asked = {&program, 1,
                            .batch = {.limits = request->limits, .pace = request->pace, .jobs = 1}};
    if (!options->values[OPTION_TIMEOUT])
        asked.batch.limits.seconds = service_usual_limits(TASK_COMPARE).seconds;
    asked.batch.limits.interrupt = interrupts_catch(false);
    ExitCode code = EXIT_BAD_USE;
    if (read_axes(&request->inputs, &asked.grid))
        code = write_table(&asked, options->values[OPTION_JSON] ? FORMAT_JSON : FORMAT_TABLE);
    grid_free(&asked.grid);
    return code;
}
