#include "cli/command.h"
#include "cli/files.h"
#include "cli/graphviz.h"
#include "cli/request.h"
#include "report/flowchart.h"

#include <string.h>

enum { PICTURE_SECONDS = 20 };

static const char *const pictures[] = {".svg", ".png", ".pdf"};

// NULL for DOT.
static const char *picture_type(const char *path) {
    for (size_t i = 0; path && i < COUNT_OF(pictures); i++)
        if (name_has_extension(path, pictures[i]))
            return pictures[i] + 1;
    return NULL;
}

static bool is_known_type(const char *path) {
    const char *name = path ? name_without_folder(path) : NULL;
    return !name || !strchr(name, '.') || picture_type(name) || name_has_extension(name, ".dot") ||
           name_has_extension(name, ".gv") || name_has_extension(name, ".tex") ||
           complain(
               "cannot tell what to write to %s: end its name in .svg, .png, .pdf, .tex or .dot",
               path);
}

static bool write_graph(const Graph *graph, const Options *options) {
    const char *path = options->values[OPTION_OUTPUT];
    const int format = options_choice(options, OPTION_FORMAT, "dot|tikz");
    const bool is_tikz =
        options->values[OPTION_FORMAT] ? format == 1 : path && name_has_extension(path, ".tex");
    const char *type = is_tikz ? NULL : picture_type(path);
    if (format < 0 || (is_tikz && graph->nodes.count > LARGEST_TIKZ))
        return format >= 0 && complain("TikZ can take %d nodes, and this chart has %zu",
                                       LARGEST_TIKZ, graph->nodes.count);
    Buffer chart = {0};
    Buffer picture = {0};
    Buffer why = {0};
    (is_tikz ? graph_add_tikz : graph_add_dot)(graph, &chart);
    const bool is_written =
        (!type || graphviz_render(&chart, type, PICTURE_SECONDS, &picture, &why) ||
         complain_of(&why)) &&
        output_write(path, type ? &picture : &chart);
    buffer_free(&chart);
    buffer_free(&picture);
    return is_written;
}

static bool write_chart(const Program *program, const Profile *profile, const Options *options) {
    Graph graph = program_runs_on_tapes(program) ? state_diagram_of(program, profile)
                                                 : flowchart_of(program, profile, false);
    const bool is_written = write_graph(&graph, options);
    graph_free(&graph);
    return is_written;
}

// A run that does not halt is drawn with its counts so far.
static ExitCode chart_run(Request *request, const Options *options) {
    Run run;
    ExitCode code = EXIT_BAD_USE;
    if (request_start(request, &run)) {
        run.engine.writer = writer_discarding();
        run.engine.profile = profile_new(request->program);
        Outcome outcome = outcome_of(&run, request_run(request, &run, request->limits.step));
        if (outcome.status != STATUS_HALTED)
            request_explain(request, &run, &outcome);
        if (write_chart(request->program, run.engine.profile, options))
            code = exit_code_for(outcome.status);
        outcome_free(&outcome);
    }
    run_free(&run);
    return code;
}

static ExitCode execute(const Options *options) {
    if (!is_known_type(options->values[OPTION_OUTPUT]))
        return EXIT_BAD_USE;
    Request request;
    ExitCode code = EXIT_BAD_USE;
    const bool is_loaded =
        request_load(&request, options) && request_choose_level(&request, options, false, false);
    if (is_loaded && request.inputs.count)
        code = chart_run(&request, options);
    else if (is_loaded && write_chart(request.program, NULL, options))
        code = EXIT_DONE;
    request_free(&request);
    return code;
}

const Command graph_command = {
    "graph", "FILE [INPUT...]", "draw a flowchart or a state diagram",
    "Writes Graphviz's DOT, or with -o chart.svg, .png or .pdf a picture made by 'dot'.\n"
    "--format tikz, or -o chart.tex, is for LaTeX. Given inputs, the arrows show how often they "
    "are taken.\n"
    "\n"
    "  rmkit graph examples/mul.rm 6 7 -o mul.svg\n",
    execute};
