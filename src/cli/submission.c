#include "cli/submission.h"

#include "cli/files.h"
#include "cli/limits.h"
#include "judge/remarks.h"
#include "load/choose.h"
#include "text/documents.h"

#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

// Loading takes up to about a hundred times the size of the source.
enum { LARGEST_UNTRIED = 1 << 20 };

// GMP cannot go on after the system refuses memory, so a load that might is first tried in a child
// process. That holds back half of what the system allows, which leaves room for the runs.
static bool fits_in_memory(const char *path, const Buffer *content, const LoadOptions *load) {
    const size_t allowed = system_memory_limit();
    if (allowed == SIZE_MAX && content->length <= LARGEST_UNTRIED)
        return true;
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0) {
        const void *volatile held_back = allowed == SIZE_MAX ? NULL : malloc(allowed / 2);
        (void)held_back;
        close(STDERR_FILENO);
        program_load(path, buffer_text(content), content->length, load, &(Diagnostics){0});
        _exit(0);
    }
    int status = 0;
    return child < 0 || waitpid(child, &status, 0) < 0 || status == 0;
}

static FileKind kind_of(const char *path, const Buffer *content, const LoadOptions *load) {
    const char *bytes = buffer_text(content);
    if (document_kind(path, bytes, content->length) || bytes_are_binary(bytes, content->length))
        return FILE_DOCUMENT;
    const Fitness fitness = choose_fitness(path, bytes, content->length, load);
    if (!fitness.instructions)
        return FILE_NOTES;
    return fitness.rank == RANK_LOOSE || fitness.errors > fitness.instructions ? FILE_DOUBTFUL
                                                                               : FILE_PROGRAM;
}

FileKind submission_load(Submission *submission, const LoadOptions *load, bool judges_content) {
    const char *name = file_display_name(submission->path);
    Buffer content = {0};
    Buffer why = {0};
    FileKind kind = judges_content ? FILE_DOCUMENT : FILE_PROGRAM;
    if (!file_read(submission->path, &content, &why)) {
        submission->problem = text_format("unreadable: %s", why.data);
    } else if (!fits_in_memory(name, &content, load)) {
        submission->problem = memory_copy_text("unreadable: loading it would take too much memory");
        kind = FILE_PROGRAM;
    } else {
        Diagnostics diagnostics = {0};
        submission->program =
            program_load(name, buffer_text(&content), content.length, load, &diagnostics);
        remarks_take(submission, load, &diagnostics);
        kind = judges_content ? kind_of(name, &content, load) : kind;
        if (submission->program && submission->program->count &&
            (kind == FILE_NOTES || (kind == FILE_DOCUMENT && load->machine)))
            kind = FILE_PROGRAM;
    }
    buffer_free(&content);
    buffer_free(&why);
    return kind;
}
