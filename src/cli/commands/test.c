

#include "cli/command.h"
#include "cli/files.h"
#include "cli/limits.h"
#include "cli/loading.h"
#include "cli/submissions.h"
#include "judge/sheet.h"
#include "report/marks.h"
#include "text/documents.h"

static const double USUAL_SECONDS = 2;
enum { USUAL_MEMORY = 256 << 20 };

typedef struct {
    const Options *options;
    Batch batch;
    Submissions submissions;
    bool has_own_cases;
    Cases cases;    // otherwise
    Buffer columns; // how those of a sheet were read
} Marking;

static char *summarise(const char *kind, const Diagnostic *diagnostic) {
    return diagnostic->line
               ? text_format("%s: line %u: %s", kind, diagnostic->line, diagnostic->message)
               : text_format("%s: %s", kind, diagnostic->message);
}

static char *first_error(const Diagnostics *diagnostics) {
    const Diagnostic *error = diagnostics->list.items;
    while (error->severity != SEVERITY_ERROR)
        error++;
    return summarise("unreadable", error);
}

static void load_submission(const Marking *marking, const LoadOptions *load,
                            Submission *submission) {
    Diagnostics diagnostics = {0};
    Buffer why = {0};
    submission->program = load_quietly(submission->path, load, &diagnostics, &why);
    if (!submission->program)
        submission->problem =
            why.length ? text_format("unreadable: %s", why.data) : first_error(&diagnostics);
    else if (marking->has_own_cases && !submission->program->cases.count)
        submission->problem = memory_copy_text("no cases: it has no @expect lines");
    else if (marking->has_own_cases)
        submission->cases = &submission->program->cases;
    FOR_EACH (diagnostic, diagnostics.list)
        if (diagnostic->severity == SEVERITY_WARNING)
            PUSH(submission->warnings, summarise("warning", diagnostic));
    diagnostics_free(&diagnostics);
    buffer_free(&why);
}

static bool load_submissions(Marking *marking) {
    LoadOptions load;
    if (!loading_prepare(marking->options, &load))
        return false;
    load.ignores_cases = !marking->has_own_cases;
    FOR_EACH (path, marking->options->operands)
        submissions_find(*path, load.machine != NULL, &marking->submissions);
    FOR_EACH (submission, marking->submissions) {
        submission->cases = &marking->cases;
        if (!submission->problem)
            load_submission(marking, &load, submission);
    }
    return marking->submissions.count || complain("there are no programs there");
}

static bool read_sheet(Marking *marking, const char *path) {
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
    FOR_EACH (submission, marking->submissions)
        allows_words &= !submission->program || submission->program->machine->takes_words;
    Source *source = source_decode(file_display_name(path), buffer_text(&content), content.length);
    Diagnostics diagnostics = {0};
    const bool is_read =
        sheet_read(source, allows_words, &marking->cases, &marking->columns, &diagnostics);
    show_diagnostics(&diagnostics);
    source_free(source);
    buffer_free(&content);
    return is_read;
}

// Without --input, the inputs are those of the reference's own @expect lines.
static bool list_inputs(Marking *marking, Program *reference) {
    Grid grid = {0};
    const bool is_read = read_grid(marking->options, &grid);
    for (size_t point = 0; is_read && grid.count && point < grid_size(&grid); point++)
        PUSH(marking->cases, (Case){.inputs = grid_inputs(&grid, point)});
    grid_free(&grid);
    if (is_read && !marking->cases.count) {
        marking->cases = reference->cases;
        reference->cases = (Cases){0};
    }
    return is_read &&
           (marking->cases.count ||
            complain("--against needs one --input for each argument, as in: --input 0..9"));
}

// -m is for the submissions; the reference may be on any machine, if its name says which.
static bool ask_reference(Marking *marking, const char *path) {
    Options own = *marking->options;
    if (machines_for_file(machines_built_in(), path))
        own.values[OPTION_MACHINE] = NULL;
    Program *reference = load_program(&own, path, NULL);
    Buffer why = {0};
    const bool is_answered =
        reference && list_inputs(marking, reference) &&
        (grading_ask_reference(&marking->cases, reference, &marking->batch, &why) ||
         complain_of(&why));
    program_free(reference);
    return is_answered;
}

static bool gather_cases(Marking *marking) {
    const char *const *values = marking->options->values;
    if (values[OPTION_CASES] && values[OPTION_AGAINST])
        return complain("the answers come from --cases or from --against, not from both");
    if (values[OPTION_INPUT] && !values[OPTION_AGAINST])
        return complain("--input needs --against, a program that gives the right answers");
    if (values[OPTION_CASES])
        return read_sheet(marking, values[OPTION_CASES]);
    return !values[OPTION_AGAINST] || ask_reference(marking, values[OPTION_AGAINST]);
}

// A wrong answer outweighs a file that could not be marked, and that outweighs a limit.
static ExitCode exit_code_of(const Submissions *submissions) {
    ExitCode code = EXIT_DONE;
    FOR_EACH (submission, *submissions) {
        const size_t *counts = submission->counts;
        if (counts[VERDICT_WRONG] || counts[VERDICT_NEVER_HALTS] || counts[VERDICT_FAULT])
            return EXIT_WRONG;
        if (submission->problem)
            code = EXIT_BAD_USE;
        else if (counts[VERDICT_LIMIT] && code == EXIT_DONE)
            code = EXIT_LIMIT;
    }
    return code;
}

static ExitCode mark(Marking *marking, Format format) {
    Limits *limits = &marking->batch.limits;
    Output output;
    limits->interrupt = interrupts_catch(false);
    if (!output_open(&output, marking->options->values[OPTION_OUTPUT]))
        return EXIT_BAD_USE;
    grading_run(&marking->submissions, &marking->batch);
    progress_clear();
    if (*limits->interrupt) {
        output_abandon(&output);
        tell("interrupted; nothing is marked");
        return EXIT_INTERRUPTED;
    }
    Strings flags = loading_flags(marking->options);
    marks_write(&marking->submissions, format, &flags, output_to_file(output.file));
    strings_free(&flags);
    return output_close(&output) ? exit_code_of(&marking->submissions) : EXIT_BAD_USE;
}

static ExitCode execute(const Options *options) {
    Marking marking = {.options = options,
                       .batch.limits = {.seconds = USUAL_SECONDS, .memory = USUAL_MEMORY},
                       .has_own_cases =
                           !options->values[OPTION_CASES] && !options->values[OPTION_AGAINST]};
    Format format = FORMAT_TABLE;
    ExitCode code = EXIT_BAD_USE;
    if (command_counts(&test_command, options, 1, SIZE_MAX) &&
        options_format(options, COMMAND_TEST, &format) && read_batch(options, &marking.batch) &&
        load_submissions(&marking) && gather_cases(&marking))
        code = mark(&marking, format);
    submissions_free(&marking.submissions);
    cases_free(&marking.cases);
    buffer_free(&marking.columns);
    limits_free(&marking.batch.limits);
    return code;
}

const Command test_command = {
    "test", "FILE|FOLDER...", "check programs against cases, or against a reference",
    "The cases are a program's own @expect lines, the rows of a --cases file, or the answers\n"
    "of an --against program for each combination of the --input sets. A case has 2 seconds\n"
    "and 256M unless --timeout and --max-memory say otherwise. The exit code is 1 if a case\n"
    "fails; otherwise 2 if a file could not be marked; otherwise 5 if a case hit a limit.\n"
    "\n"
    "  rmkit test examples\n"
    "  rmkit test submissions --against solution.urm --input 0..9 --input 0..9 --format csv\n"
    "  rmkit test submissions --cases cases.csv --format junit\n",
    execute};
