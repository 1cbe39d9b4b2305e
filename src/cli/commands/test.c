#include "cli/answers.h"
#include "cli/callees.h"
#include "cli/command.h"
#include "cli/feedback.h"
#include "cli/files.h"
#include "cli/limits.h"
#include "cli/loading.h"
#include "cli/submissions.h"
#include "core/inputs.h"
#include "judge/proving.h"
#include "judge/remarks.h"
#include "judge/slips.h"
#include "report/marks.h"

static const double USUAL_SECONDS = 2;
enum { USUAL_MEMORY = 256 << 20 };

typedef struct {
    const Options *options;
    Batch batch;
    Submissions submissions;
    bool has_own_cases;
    Cases cases;    // otherwise
    Buffer columns; // how those of a sheet were read
    Program *reference;
    Formula formula;
} Marking;

static void give_cases(Marking *marking, Submission *submission) {
    submission->cases = &marking->cases;
    if (!marking->has_own_cases || submission->problem)
        return;
    if (submission->program->cases.count)
        submission->cases = &submission->program->cases;
    else
        submission->problem = memory_copy_text("no cases: it has no @expect lines");
}

static bool load_submissions(Marking *marking) {
    static const OptionId own_files[] = {OPTION_CASES, OPTION_AGAINST, OPTION_OUTPUT,
                                         OPTION_FEEDBACK};
    const Options *options = marking->options;
    Search search = {.is_class = !marking->has_own_cases};
    if (!loading_prepare(options, &search.load))
        return false;
    search.load.binds_blocks = true;
    search.load.ignores_cases = search.is_class;
    search.load.finder = callees_on_disk(options, !search.is_class);
    FOR_EACH (folder, options->libraries)
        strings_add(&search.excluded, *folder);
    for (size_t i = 0; i < COUNT_OF(own_files); i++)
        if (options->values[own_files[i]])
            strings_add(&search.excluded, options->values[own_files[i]]);
    FOR_EACH (path, options->operands)
        submissions_find(&search, *path, &marking->submissions);
    FOR_EACH (submission, marking->submissions)
        give_cases(marking, submission);
    strings_free(&search.excluded);
    return marking->submissions.count || complain("there are no programs there");
}

static bool gather_cases(Marking *marking) {
    const char *const *values = marking->options->values;
    const bool has_function = values[OPTION_AGAINST] || values[OPTION_FUNCTION];
    if (!!values[OPTION_CASES] + !!values[OPTION_AGAINST] + !!values[OPTION_FUNCTION] > 1)
        return complain(
            "the answers come from --cases, --against or --function, not from two of them");
    if ((values[OPTION_INPUT] || values[OPTION_PROVE]) && !has_function)
        return complain(
            "--%s needs --against, a program that gives the right answers, or --function",
            values[OPTION_INPUT] ? "input" : "prove");
    if (values[OPTION_CASES])
        return answers_from_sheet(values[OPTION_CASES], &marking->submissions, &marking->cases,
                                  &marking->columns);
    if (values[OPTION_FUNCTION])
        return answers_from_formula(marking->options, &marking->batch, &marking->cases,
                                    &marking->formula);
    return !has_function ||
           answers_from_reference(marking->options, &marking->submissions, &marking->batch,
                                  &marking->cases, &marking->reference);
}

static void go_beyond_cases(Marking *marking) {
    const char *const *values = marking->options->values;
    size_t arity = 0;
    FOR_EACH (item, marking->cases)
        arity = MAX(arity, inputs_count_plain(&item->inputs));
    if (values[OPTION_PROVE])
        proving_run(&marking->submissions, (Subject){marking->reference, &marking->formula}, arity,
                    &marking->batch);
    if (values[OPTION_PROVE] || values[OPTION_FUNCTION])
        proving_describe(&marking->submissions, arity, &marking->batch);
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
    FOR_EACH (submission, marking->submissions)
        remarks_on_cases(submission);
    go_beyond_cases(marking);
    slips_find(&marking->submissions, &marking->batch);
    progress_clear();
    if (*limits->interrupt) {
        output_abandon(&output);
        tell("interrupted; nothing is marked");
        return EXIT_INTERRUPTED;
    }
    Marks marks = {&marking->submissions, loading_flags(marking->options), marking->columns.data};
    if (marks.columns &&
        (format == FORMAT_CSV || format == FORMAT_EXCEL || format == FORMAT_MARKDOWN))
        remark("columns: %s", marks.columns);
    marks_write(&marks, format, output_to_file(output.file));
    const char *folder = marking->options->values[OPTION_FEEDBACK];
    const bool is_written = output_close(&output) && (!folder || feedback_write(&marks, folder));
    strings_free(&marks.flags);
    return is_written ? exit_code_of(&marking->submissions) : EXIT_BAD_USE;
}

static ExitCode execute(const Options *options) {
    Marking marking = {.options = options,
                       .batch.limits = {.seconds = USUAL_SECONDS, .memory = USUAL_MEMORY},
                       .has_own_cases = !options->values[OPTION_CASES] &&
                                        !options->values[OPTION_AGAINST] &&
                                        !options->values[OPTION_FUNCTION]};
    Format format = FORMAT_TABLE;
    ExitCode code = EXIT_BAD_USE;
    if (command_counts(&test_command, options, 1, SIZE_MAX) &&
        options_format(options, COMMAND_TEST, &format) && read_batch(options, &marking.batch) &&
        load_submissions(&marking) && gather_cases(&marking))
        code = mark(&marking, format);
    submissions_free(&marking.submissions);
    cases_free(&marking.cases);
    buffer_free(&marking.columns);
    program_free(marking.reference);
    formula_free(&marking.formula);
    limits_free(&marking.batch.limits);
    return code;
}

const Command test_command = {
    "test", "FILE|FOLDER...", "check programs against cases, or against a reference",
    "The cases are a program's own @expect lines, the rows of a --cases file, or the answers\n"
    "of --against or --function for each combination of the --input sets. A case has 2 seconds\n"
    "and 256M unless --timeout and --max-memory say otherwise. The exit code is 1 if a case\n"
    "fails; otherwise 2 if a file could not be marked; otherwise 5 if a case hit a limit.\n"
    "\n"
    "  rmkit test examples\n"
    "  rmkit test submissions --function 'x - y if x >= y else undefined' --prove\n"
    "  rmkit test submissions --against solution.urm --input 0..9 --input 0..9 --format csv\n"
    "  rmkit test submissions --cases cases.csv --format excel -o marks.csv --feedback notes\n",
    execute};
