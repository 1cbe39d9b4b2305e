#include "cli/submissions.h"
#include "cli/terminal.h"
#include "core/machine.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

enum { MOST_PASSED_OVER_NAMED = 3 };

typedef struct {
    bool takes_any_file;
    Submissions *submissions;
    Strings passed_over;
} Search;

static void add(const Search *search, const char *path, const char *problem) {
    PUSH(*search->submissions,
         (Submission){.path = memory_copy_text(path),
                      .problem = problem ? text_format("unreadable: %s", problem) : NULL});
}

static void search_folder(Search *search, const char *folder);

// Reading a pipe could wait forever, and a link to a folder could lead in a circle.
static void visit(Search *search, const char *path) {
    struct stat status;
    if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode))
        search_folder(search, path);
    else if (!search->takes_any_file && !machines_for_file(machines_built_in(), path))
        strings_add(&search->passed_over, path);
    else
        add(search, path,
            stat(path, &status) != 0 || S_ISREG(status.st_mode) ? NULL : "it is not a plain file");
}

static void search_folder(Search *search, const char *folder) {
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, alphasort);
    if (count < 0)
        add(search, folder, strerror(errno));
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        char *path =
            text_format("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
        if (*name != '.')
            visit(search, path);
        free(path);
        free(entries[i]);
    }
    free((void *)entries);
}

// A student's "answer.txt" must not vanish without a word.
static void tell_of_passed_over(const Strings *paths) {
    Buffer names = {0};
    strings_join(&(Strings){paths->items, MIN(paths->count, MOST_PASSED_OVER_NAMED), 0}, ", ",
                 &names);
    if (paths->count)
        remark("skipped %zu file%s without a machine's extension (-m reads every file): %s%s",
               paths->count, text_plural(paths->count), names.data,
               paths->count > MOST_PASSED_OVER_NAMED ? ", ..." : "");
    buffer_free(&names);
}

void submissions_find(const char *path, bool takes_any_file, Submissions *submissions) {
    Search search = {takes_any_file, submissions};
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    if (exists && S_ISDIR(status.st_mode))
        search_folder(&search, path);
    else
        add(&search, path, NULL);
    tell_of_passed_over(&search.passed_over);
    strings_free(&search.passed_over);
}
