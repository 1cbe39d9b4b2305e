#include "cli/command.h"
#include "cli/feedback.h"
#include "cli/files.h"
#include "cli/limits.h"
#include "cli/loading.h"
#include "cli/submissions.h"
#include "report/marks.h"
#include "service/marking.h"

// A file that an option names, once it is read.
typedef struct {
    FileText text;
    Buffer content;
} NamedFile;

typedef struct {
    const Options *options;
    MarkRequest request;
    NamedFile cases, reference;
    Marking marking;
} Job;

static bool read_request(Job *job) {
    const Options *options = job->options;
    MarkRequest *request = &job->request;
    *request =
        (MarkRequest){.reading = loading_reading(options),
                      .cases = options->values[OPTION_CASES] ? &job->cases.text : NULL,
                      .reference = options->values[OPTION_AGAINST] ? &job->reference.text : NULL,
                      .function = options->values[OPTION_FUNCTION],
                      .proves = options->values[OPTION_PROVE],
                      .batch.limits = service_usual_limits(TASK_MARK)};
    if (!read_batch(options, &request->batch) || !read_grid(options, &request->grid) ||
        !read_arity(options, &request->arity))
        return false;
    Messages messages = {0};
    const bool is_sound = service_check_marking(request, &messages);
    show_messages(&messages);
    return is_sound;
}

static bool load_submissions(Job *job) {
    static const OptionId own_files[] = {OPTION_CASES, OPTION_AGAINST, OPTION_OUTPUT,
                                         OPTION_FEEDBACK};
    const Options *options = job->options;
    Search search = {&job->request, service_marks_class(&job->request)};
    FOR_EACH (folder, options->libraries)
        strings_add(&search.excluded, *folder);
    for (size_t i = 0; i < COUNT_OF(own_files); i++)
        if (options->values[own_files[i]])
            strings_add(&search.excluded, options->values[own_files[i]]);
    FOR_EACH (path, options->operands)
        submissions_find(&search, *path, &job->marking.submissions);
    strings_free(&search.excluded);
    return job->marking.submissions.count || complain("there are no programs there");
}

static bool read_named(const char *path, NamedFile *file) {
    if (!path)
        return true;
    if (!loading_read_file(path, &file->content))
        return false;
    file->text = loading_file_text(path, &file->content);
    return true;
}

static bool gather_cases(Job *job) {
    if (!read_named(job->options->values[OPTION_CASES], &job->cases) ||
        !read_named(job->options->values[OPTION_AGAINST], &job->reference))
        return false;
    Messages messages = {0};
    const bool is_ready = service_prepare_marking(&job->request, &job->marking, &messages);
    show_messages(&messages);
    return is_ready;
}

static ExitCode report(const Job *job, Format format, Output *output) {
    const Marking *marking = &job->marking;
    const char *folder = job->options->values[OPTION_FEEDBACK];
    Marks marks = {&marking->submissions, loading_flags(job->options), marking->columns.data};
    if (marks.columns &&
        (format == FORMAT_CSV || format == FORMAT_EXCEL || format == FORMAT_MARKDOWN))
        remark("columns: %s", marks.columns);
    marks_write(&marks, format, output_to_file(output->file));
    const bool is_written = output_close(output) && (!folder || feedback_write(&marks, folder));
    strings_free(&marks.flags);
    return is_written ? exit_code_for_standing(service_marking_standing(marking)) : EXIT_BAD_USE;
}

static ExitCode mark(Job *job, Format format) {
    Limits *limits = &job->request.batch.limits;
    Output output;
    Messages messages = {0};
    limits->interrupt = interrupts_catch(false);
    if (!output_open(&output, job->options->values[OPTION_OUTPUT]))
        return EXIT_BAD_USE;
    service_mark(&job->request, &job->marking, &messages);
    progress_clear();
    show_messages(&messages);
    if (!*limits->interrupt)
        return report(job, format, &output);
    output_abandon(&output);
    tell("interrupted; nothing is marked");
    return EXIT_INTERRUPTED;
}

static ExitCode execute(const Options *options) {
    Job job = {options};
    Format format = FORMAT_TABLE;
    ExitCode code = EXIT_BAD_USE;
    if (command_counts(&test_command, options, 1, SIZE_MAX) &&
        options_format(options, COMMAND_TEST, &format) && read_request(&job) &&
        load_submissions(&job) && gather_cases(&job))
        code = mark(&job, format);
    marking_free(&job.marking);
    buffer_free(&job.cases.content);
    buffer_free(&job.reference.content);
    grid_free(&job.request.grid);
    limits_free(&job.request.batch.limits);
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
