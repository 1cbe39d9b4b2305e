#include "cli/command.h"
#include "cli/files.h"
#include "report/json.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

enum { LARGEST_TEXT = 2000000 };

// The built page has an empty list after this.
static const char slot[] = "<script id=\"given\" type=\"application/json\">";

// The places are for a build folder, and for a prefix.
static bool find_template(Buffer *path) {
    static const char *const places[] = {"playground/playground.html",
                                         "../share/rmkit/playground.html"};
    const char *named = getenv("RMKIT_PLAYGROUND");
    char self[PATH_MAX] = "";
    if (named && *named) {
        buffer_add(path, named);
        return true;
    }
    const bool knows_self = readlink("/proc/self/exe", self, sizeof self - 1) > 0;
    for (size_t i = 0; knows_self && i < COUNT_OF(places); i++) {
        buffer_truncate(path, 0);
        buffer_format(path, "%.*s%s", (int)(name_without_folder(self) - self), self, places[i]);
        if (access(path->data, F_OK) == 0)
            return true;
    }
    return complain("this rmkit was built without the playground. In a clone, './rmkit playground' "
                    "builds it; to install it, give Meson -Dplayground=true");
}

static bool read_template(Buffer *page) {
    Buffer path = {0};
    Buffer why = {0};
    const bool is_read =
        find_template(&path) && (file_read(path.data, page, &why) || complain_of(&why)) &&
        (strstr(buffer_text(page), slot) || complain("%s is not the playground's page", path.data));
    buffer_free(&path);
    return is_read;
}

// A program with errors is taken too, since an exercise may be to mend it.
static bool add_file(const char *path, Buffer *json) {
    Buffer bytes = {0};
    Buffer why = {0};
    bool is_added = (file_read(path, &bytes, &why) || complain_of(&why)) &&
                    (bytes.length <= LARGEST_TEXT ||
                     complain("%s is too large for the page, which takes up to 2 MB", path));
    if (is_added) {
        Source *source = source_decode(path, buffer_text(&bytes), bytes.length);
        is_added =
            !source->controls ||
            complain(
                "%s holds control characters; if it is bytecode, 'rmkit disasm' turns it into text",
                path);
        json_open(json, NULL, '{');
        json_text(json, "name", strcmp(path, "-") ? name_without_folder(path) : "program");
        json_text(json, "text", buffer_text(&source->text));
        json_close(json, '}');
        source_free(source);
    }
    buffer_free(&bytes);
    return is_added;
}

static bool add_files(const Strings *paths, Buffer *json) {
    json_open(json, NULL, '[');
    FOR_EACH (path, *paths) {
        for (char *const *other = paths->items; other < path; other++)
            if (strcmp(name_without_folder(*other), name_without_folder(*path)) == 0)
                return complain("%s and %s would have the same name in the page", *other, *path);
        if (!add_file(*path, json))
            return false;
    }
    json_close(json, ']');
    return true;
}

static ExitCode execute(const Options *options) {
    const char *path = options->values[OPTION_OUTPUT];
    Buffer blank = {0};
    Buffer json = {0};
    Buffer page = {0};
    bool is_written =
        (path || !isatty(STDOUT_FILENO) || complain("name the page, as in -o page.html")) &&
        add_files(&options->operands, &json) && read_template(&blank);
    if (is_written) {
        const char *list = strstr(blank.data, slot) + strlen(slot);
        buffer_format(&page, "%.*s%s%s", (int)(list - blank.data), blank.data, json.data,
                      list + strspn(list, "[]"));
        is_written = output_write(path, &page);
    }
    buffer_free(&blank);
    buffer_free(&json);
    buffer_free(&page);
    return is_written ? EXIT_DONE : EXIT_BAD_USE;
}

const Command playground_command = {"playground", "[FILE...] -o PAGE",
                                    "write all of rmkit as one web page",
                                    "The page needs no server and no network. It starts with the "
                                    "files, or else with the examples,\n"
                                    "and their @expect lines are its tests.\n"
                                    "\n"
                                    "  rmkit playground examples/mul.urm -o page.html\n",
                                    execute};
