#include "report/feedback_names.h"

#include "text/unicode.h"

#include <string.h>

enum { LONGEST_NAME = 200 };

static void add_plain(const char *text, Buffer *name) {
    for (size_t at = 0; text[at] && name->length < LONGEST_NAME;) {
        const Rune rune = utf8_decode(text, &at);
        const bool is_unfit = rune == '/' || rune == '\\' || rune > RUNE_MAX ||
                              rune_is_control(rune) || (rune == '.' && !name->length);
        utf8_add(name, is_unfit ? '_' : rune);
    }
}

static bool claim(const char *name, Names *taken) {
    char *key = text_lower(memory_copy_text(name));
    const bool is_free = names_set(taken, key, 0) == NOT_FOUND;
    free(key);
    return is_free;
}

char *feedback_claim_name(const char *path, Names *taken) {
    Buffer name = {0};
    add_plain(path, &name);
    while (!claim(buffer_text(&name), taken))
        buffer_format(&name, "-%zu", taken->entries.count);
    buffer_add(&name, ".txt");
    return name.data;
}

// Moodle goes by the number in the name, so a long one is cut before that.
static char *claim_moodle_path(const Student *student, const Upload *upload, Names *taken) {
    const char *id = upload ? upload->id : student->id;
    const char *place = upload ? upload->place : "";
    Buffer path = {0};
    add_plain(upload ? upload->name : student->name, &path);
    if (!upload)
        for (char *c = path.data; c && (c = strchr(c, '_'));)
            *c = ' ';
    if (id)
        buffer_format(&path, "_%s", id);
    buffer_add(&path, upload ? strstr(place, "_assignsubmission_") : "_assignsubmission_file");
    buffer_add(&path, upload && upload->is_flat ? "feedback.txt" : "/feedback.txt");
    if (!claim(path.data, taken))
        buffer_free(&path);
    return path.data;
}

char *feedback_claim_path(const Student *student, bool is_on_moodle, Names *taken) {
    const Upload *upload = student->uploads.count ? student->uploads.items[0] : NULL;
    if (upload && upload->site == SITE_MOODLE)
        return claim_moodle_path(student, upload, taken);
    if (is_on_moodle && student->row != SIZE_MAX)
        return claim_moodle_path(student, NULL, taken);
    const bool needs_id = student->id && strcmp(student->id, student->name) != 0;
    char *both = needs_id ? text_format("%s_%s", student->name, student->id) : NULL;
    char *name = feedback_claim_name(both ? both : student->name, taken);
    free(both);
    return name;
}
