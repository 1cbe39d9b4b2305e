#include "cli/submission.h"

#include "cli/files.h"
#include "cli/limits.h"
#include "cli/loading.h"

#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

// Loading takes up to about a hundred times the size of the source.
enum { LARGEST_UNTRIED = 1 << 20 };

// GMP cannot go on after the system refuses memory, so a load that might is first tried in a child
// process. That holds back half of what the system allows, which leaves room for the runs.
static bool fits_in_memory(FileText file, const MarkRequest *request) {
    const size_t allowed = system_memory_limit();
    if (allowed == SIZE_MAX && file.length <= LARGEST_UNTRIED)
        return true;
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0) {
        const void *volatile held_back = allowed == SIZE_MAX ? NULL : malloc(allowed / 2);
        (void)held_back;
        close(STDERR_FILENO);
        service_load_submission(request, file, false,
                                &(Submission){.path = memory_copy_text(file.name)});
        _exit(0);
    }
    int status = 0;
    return child < 0 || waitpid(child, &status, 0) < 0 || status == 0;
}

FileKind submission_load(Submission *submission, const MarkRequest *request, bool judges_content) {
    Buffer content = {0};
    Buffer why = {0};
    FileKind kind = FILE_PROGRAM;
    const bool is_read = file_read(submission->path, &content, &why);
    const FileText file = loading_file_text(submission->path, &content);
    if (!is_read) {
        submission->problem = text_format("unreadable: %s", why.data);
        kind = judges_content ? FILE_DOCUMENT : FILE_PROGRAM;
    } else if (!fits_in_memory(file, request)) {
        submission->problem = memory_copy_text("unreadable: loading it would take too much memory");
    } else {
        kind = service_load_submission(request, file, judges_content, submission);
    }
    buffer_free(&content);
    buffer_free(&why);
    return kind;
}
