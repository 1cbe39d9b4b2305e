#include "cli/command.h"
#include "cli/download.h"
#include "cli/feedback.h"
#include "cli/files.h"
#include "cli/limits.h"
#include "cli/loading.h"
#include "report/class_summary.h"
#include "service/classes.h"

typedef struct {
    const Options *options;
    Sheet sheet;
    Roster roster;
    Download download;
    ClassRequest request;
    ClassMarks marks;
} Job;

static bool read_effort(const char *word, size_t *effort) {
    Value number = ONE;
    const bool is_read = !word || read_natural(word, "--effort", &number);
    const bool fits = !value_is_zero(number) && value_is_below(number, MOST_EFFORT + 1);
    *effort = fits ? (size_t)value_small(number) : 0;
    value_clear(&number);
    return is_read && (fits || complain("--effort takes 1 to %d", MOST_EFFORT));
}

static bool read_request(Job *job) {
    const char *const *values = job->options->values;
    ClassRequest *request = &job->request;
    *request = (ClassRequest){&job->sheet, &job->download,
                              .columns = {values[OPTION_COLUMN], values[OPTION_COMMENT_COLUMN]},
                              .reveals = values[OPTION_REVEAL],
                              .batch.limits = service_usual_limits(TASK_SHEET)};
    if (values[OPTION_STUDENT] && !*values[OPTION_STUDENT])
        return complain("--student needs a name");
    return options_format(job->options, COMMAND_MARK, &job->request.format) &&
           read_effort(values[OPTION_EFFORT], &request->effort) &&
           read_batch(job->options, &request->batch);
}

static bool read_sheet(Job *job) {
    const char *path = job->options->operands.items[0];
    Buffer content = {0};
    const bool is_read = loading_read_file(path, &content) &&
                         load_sheet(job->options, loading_file_text(path, &content), &job->sheet);
    buffer_free(&content);
    return is_read;
}

static bool read_roster(Job *job) {
    const char *path = job->options->values[OPTION_ROSTER];
    if (!path)
        return true;
    Buffer content = {0};
    Messages messages = {0};
    const bool is_read =
        loading_read_file(path, &content) &&
        service_load_roster(loading_file_text(path, &content), &job->roster, &messages);
    job->request.roster = &job->roster;
    show_messages(&messages);
    buffer_free(&content);
    return is_read;
}

// Any other file in the download may be a student's. That is then read, and so will not be
// replaced.
static bool is_earlier_output(const char *path) {
    if (name_has_extension(path, ".csv") || name_has_extension(path, ".json"))
        return true;
    return file_starts_with(path, "student ") || file_starts_with(path, "student,") ||
           file_starts_with(path, "| student ");
}

static bool read_download(Job *job) {
    static const OptionId own_files[] = {OPTION_ROSTER, OPTION_FEEDBACK};
    const Options *options = job->options;
    const char *output = options->values[OPTION_OUTPUT];
    DownloadSource source = {options->operands.items[1], &job->sheet,
                             options->values[OPTION_STUDENT]};
    strings_add(&source.excluded, options->operands.items[0]);
    for (size_t i = 0; i < COUNT_OF(own_files); i++)
        if (options->values[own_files[i]])
            strings_add(&source.excluded, options->values[own_files[i]]);
    if (output && is_earlier_output(output))
        strings_add(&source.excluded, output);
    const bool is_read = download_read(&source, &job->download);
    strings_free(&source.excluded);
    return is_read;
}

// A table on standard output ends with it already.
static void tell_summary(const Job *job, bool is_in_file) {
    Buffer text = {0};
    if (job->request.format != FORMAT_TABLE || is_in_file)
        class_summary_add(&job->marks, &text);
    fflush(stdout);
    fputs(buffer_text(&text), stderr);
    buffer_free(&text);
}

static bool report(const Job *job, Output *output) {
    const char *folder = job->options->values[OPTION_FEEDBACK];
    const bool is_in_file = output->path != NULL;
    class_marks_write(&job->marks, job->request.format, output_to_file(output->file));
    if (!output_close(output) || (folder && !feedback_write_class(&job->marks, folder)))
        return false;
    tell_summary(job, is_in_file);
    return true;
}

static ExitCode mark(Job *job) {
    Output output;
    Messages messages = {0};
    const volatile sig_atomic_t *interrupt = interrupts_catch(false);
    job->request.batch.limits.interrupt = interrupt;
    if (!output_open(&output, job->options->values[OPTION_OUTPUT]))
        return EXIT_BAD_USE;
    const bool is_marked = service_mark_class(&job->request, &job->marks, &messages);
    progress_clear();
    show_messages(&messages);
    if (is_marked && !*interrupt)
        return report(job, &output) ? EXIT_DONE : EXIT_BAD_USE;
    output_abandon(&output);
    if (!*interrupt)
        return EXIT_BAD_USE;
    tell("interrupted; nothing is marked");
    return EXIT_INTERRUPTED;
}

static ExitCode execute(const Options *options) {
    Job job = {options};
    ExitCode code = EXIT_BAD_USE;
    if (command_counts(&mark_command, options, 2, 2) && read_request(&job) && read_sheet(&job) &&
        read_roster(&job) && read_download(&job))
        code = mark(&job);
    class_marks_free(&job.marks);
    download_free(&job.download);
    roster_free(&job.roster);
    sheet_free(&job.sheet);
    return code;
}

const Command mark_command = {
    "mark", "SHEET DOWNLOAD", "mark a class's answers to an exercise sheet",
    "SHEET is a Markdown file with a block for each exercise. DOWNLOAD is a folder or an archive\n"
    "from a course site, or has a folder for each student. Each student gets one row, and a "
    "summary\n"
    "says whose work to look at. The exit code is 0 whenever the marks were written.\n"
    "\n"
    "  rmkit mark sheet.md download.zip\n"
    "  rmkit mark sheet.md download.zip --roster worksheet.csv --format moodle -o marks.csv\n"
    "  rmkit mark sheet.md submission --student ada --format gradescope -o results.json\n",
    execute};
