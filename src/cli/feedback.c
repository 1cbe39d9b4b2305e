#include "cli/feedback.h"

#include "cli/files.h"
#include "text/unicode.h"

#include <string.h>

enum { LONGEST_NAME = 200 };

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

// One plain name for a whole path, which differs from those taken even where case is ignored.
static char *claim_name(const char *path, Names *taken) {
    Buffer name = {0};
    Buffer key = {0};
    for (size_t at = 0; path[at] && name.length < LONGEST_NAME;) {
        const Rune rune = utf8_decode(path, &at);
        const bool is_unfit = rune == '/' || rune > RUNE_MAX || rune_is_control(rune) ||
                              (rune == '.' && !name.length);
        utf8_add(&name, is_unfit ? '_' : rune);
    }
    for (size_t i = 0; i < name.length; i++)
        buffer_add_char(&key, ascii_lower(name.data[i]));
    while (names_set(taken, buffer_text(&key), 0) != NOT_FOUND) {
        buffer_format(&name, "-%zu", taken->entries.count);
        buffer_format(&key, "-%zu", taken->entries.count);
    }
    buffer_add(&name, ".txt");
    buffer_free(&key);
    return name.data;
}

bool feedback_write(const Marks *marks, const char *folder) {
    const size_t prefix = shared_prefix(marks->submissions);
    Names taken = {0};
    bool is_written = true;
    for (size_t i = 0; i < marks->submissions->count && is_written; i++) {
        const Submission *submission = &marks->submissions->items[i];
        char *name = claim_name(submission->path + prefix, &taken);
        char *path = text_format("%s/%s", folder, name);
        Buffer text = {0};
        if (!i)
            file_make_folders(path, false);
        marks_add_feedback(marks, submission, &text);
        is_written = output_write(path, &text);
        buffer_free(&text);
        free(path);
        free(name);
    }
    names_free(&taken);
    return is_written;
}
