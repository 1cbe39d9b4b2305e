// Loads one file for marking, and tells whether it is meant as a program.
#include "judge/remarks.h"
#include "load/choose.h"
#include "service/load_options.h"
#include "service/marking.h"
#include "text/documents.h"

#include <assert.h>

static FileKind kind_by_content(FileText file, const LoadOptions *load) {
    if (document_if_not_text(file.name, file.bytes, file.length))
        return FILE_DOCUMENT;
    const Fitness fitness = choose_fitness(file.name, file.bytes, file.length, load);
    if (!fitness.instructions)
        return FILE_NOTES;
    const bool is_doubtful = fitness.rank == RANK_LOOSE || fitness.errors > fitness.instructions;
    return is_doubtful ? FILE_DOUBTFUL : FILE_PROGRAM;
}

// A file that only the stated machine or options refuse is still a student's program.
static bool is_refused_program(FileText file, const LoadOptions *load) {
    if (!load->machine && !load->flags.count)
        return false;
    const LoadOptions unbound = {.machines = load->machines, .ignores_cases = true};
    return fitness_is_sure(choose_fitness(file.name, file.bytes, file.length, &unbound));
}

// A file that has loaded is a program even if it looks like notes, or like raw bytes for the
// machine that is named.
static FileKind judge_content(FileText file, const LoadOptions *load, const Program *program) {
    const FileKind kind = kind_by_content(file, load);
    const bool has_loaded = program && program->count;
    if (!has_loaded && kind != FILE_DOCUMENT && is_refused_program(file, load))
        return FILE_PROGRAM;
    if (has_loaded && (kind == FILE_NOTES || (kind == FILE_DOCUMENT && load->machine)))
        return FILE_PROGRAM;
    return kind;
}

FileKind service_load_submission(const MarkRequest *request, FileText file, bool judges_content,
                                 Submission *submission) {
    Loading loading;
    Messages unexpected = {0};
    const bool has_begun = loading_begin(&loading, &request->reading, &unexpected);
    assert(has_begun); // service_check_marking has seen the reading
    (void)has_begun;
    loading_restrict(&loading, service_marks_class(request));

    const LoadOptions *load = &loading.options;
    Diagnostics diagnostics = {0};
    submission->loaded = program_load(file.name, file.bytes, file.length, load, &diagnostics);
    submission->program = submission->loaded;
    remarks_take(submission, load, &diagnostics);
    const FileKind kind =
        judges_content ? judge_content(file, load, submission->program) : FILE_PROGRAM;
    loading_end(&loading);
    return kind;
}
