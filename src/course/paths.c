#include "course/paths.h"

#include "text/unicode.h"

#include <string.h>

// Nothing is ever written to such a path, so ".." only needs to be harmless as a name.
char *path_tidy(const char *path) {
    Strings parts = {0};
    Buffer tidy = {0};
    strings_split(&parts, path, "/\\");
    FOR_EACH (part, parts)
        if (strcmp(*part, ".") != 0 && strcmp(*part, "..") != 0)
            buffer_format(&tidy, "%s%s", tidy.length ? "/" : "", *part);
    strings_free(&parts);
    return buffer_take(&tidy);
}

// A site may put a student's name, whatever it starts with, at the start of theirs.
static bool is_clutter(const char *start, size_t length) {
    char *name = text_lower(text_copy_part(start, length));
    const bool is_hidden = *name == '.' && (name[1] == '_' || !strstr(name, "_assignsubmission_"));
    const bool is_added = text_is_among(name, "__macosx thumbs.db desktop.ini");
    free(name);
    return is_hidden || is_added;
}

size_t path_find_clutter(const char *path) {
    for (size_t start = 0, length = 0; path[start];
         start += length + (path[start + length] == '/')) {
        length = strcspn(path + start, "/");
        if (is_clutter(path + start, length))
            return start;
    }
    return SIZE_MAX;
}
