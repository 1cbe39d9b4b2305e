#include "cli/feedback.h"

#include "cli/archive.h"
#include "cli/files.h"
#include "cli/terminal.h"
#include "report/feedback.h"
#include "report/feedback_names.h"

#include <string.h>

// The length of the folders that all the paths start with.
static size_t shared_prefix(const Submissions *submissions) {
    const char *first = submissions->items[0].path;
    size_t length = (size_t)(name_without_folder(first) - first);
    FOR_EACH (submission, *submissions)
        while (length &&
               (strncmp(submission->path, first, length) != 0 || first[length - 1] != '/'))
            length--;
    return length;
}

static bool write_into(const char *folder, const WorkFiles *texts) {
    bool is_written = true;
    for (size_t i = 0; i < texts->count && is_written; i++) {
        char *path = text_format("%s/%s", folder, texts->items[i].name);
        file_make_folders(path, false);
        is_written = output_write(path, &texts->items[i].content);
        free(path);
    }
    return is_written;
}

static bool write_zip(const char *path, const WorkFiles *texts) {
    Buffer zip = {0};
    const char *problem = packer_zip(texts, &zip);
    const bool is_written =
        problem ? complain("cannot write %s: %s", path, problem) : output_write(path, &zip);
    buffer_free(&zip);
    return is_written;
}

bool feedback_write(const Marks *marks, const char *folder) {
    const size_t prefix = shared_prefix(marks->submissions);
    Names taken = {0};
    WorkFiles texts = {0};
    FOR_EACH (submission, *marks->submissions) {
        PUSH(texts, (WorkFile){feedback_claim_name(submission->path + prefix, &taken)});
        marks_add_feedback(marks, submission, &LAST(texts).content);
    }
    const bool is_written = write_into(folder, &texts);
    work_files_free(&texts);
    names_free(&taken);
    return is_written;
}

bool feedback_write_class(const ClassMarks *marks, const char *folder) {
    const bool is_on_moodle = marks->roster && marks->roster->site == SITE_MOODLE;
    Names taken = {0};
    WorkFiles texts = {0};
    FOR_EACH (student, marks->students) {
        char *name = feedback_claim_path(student, is_on_moodle, &taken);
        if (!name)
            continue;
        PUSH(texts, (WorkFile){name});
        feedback_add_whole(marks->sheet, student, &LAST(texts).content);
    }
    const bool is_written =
        (name_has_extension(folder, ".zip") ? write_zip : write_into)(folder, &texts);
    work_files_free(&texts);
    names_free(&taken);
    return is_written;
}
