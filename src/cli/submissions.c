#include "cli/submissions.h"

#include "cli/submission.h"
#include "cli/terminal.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

enum { MOST_SKIPPED_NAMED = 3 };

typedef struct {
    Submission submission;
    FileKind kind;
} Found;

typedef VECTOR(Found) Finds;

typedef struct {
    const Search *search;
    Submissions *submissions;
    Strings skipped;
} Walk;

static Found unreadable(const char *path, const char *problem) {
    return (Found){
        {.path = memory_copy_text(path), .problem = text_format("unreadable: %s", problem)},
        FILE_PROGRAM};
}

static bool is_excluded(const Search *search, const struct stat *file) {
    struct stat other;
    FOR_EACH (path, search->excluded)
        if (stat(*path, &other) == 0 && other.st_dev == file->st_dev &&
            other.st_ino == file->st_ino)
            return true;
    return false;
}

// The paths in a folder, in order, without hidden files and what macOS adds to an archive.
static bool list_folder(const char *folder, Strings *paths) {
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (*name != '.' && strcmp(name, "__MACOSX") != 0)
            PUSH(*paths,
                 text_format("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name));
        free(entries[i]);
    }
    free((void *)entries);
    return count >= 0;
}

// Reading a pipe could wait forever.
static void visit_file(Walk *walk, const char *path, Finds *finds) {
    const Search *search = walk->search;
    const bool has_extension = machines_for_file(machines_built_in(), path);
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    if (!has_extension && exists && is_excluded(search, &status))
        return;
    if (!has_extension && !search->is_class && !search->request->reading.machine) {
        strings_add(&walk->skipped, path);
    } else if (exists && !S_ISREG(status.st_mode)) {
        PUSH(*finds, unreadable(path, "it is not a plain file"));
        LAST(*finds).kind = has_extension || !search->is_class ? FILE_PROGRAM : FILE_NOTES;
    } else {
        Found found = {{.path = memory_copy_text(path)}};
        found.kind =
            submission_load(&found.submission, search->request, search->is_class && !has_extension);
        PUSH(*finds, found);
    }
}

// A link to a folder could lead in a circle.
static void visit_folder(Walk *walk, const char *folder, Finds *finds) {
    Strings paths = {0};
    struct stat status;
    if (!list_folder(folder, &paths))
        PUSH(*finds, unreadable(folder, strerror(errno)));
    FOR_EACH (path, paths) {
        if (lstat(*path, &status) != 0 || !S_ISDIR(status.st_mode))
            visit_file(walk, *path, finds);
        else if (!is_excluded(walk->search, &status))
            visit_folder(walk, *path, finds);
    }
    strings_free(&paths);
}

static void keep_or_skip(Walk *walk, Found *found, bool is_kept) {
    if (is_kept) {
        PUSH(*walk->submissions, found->submission);
        return;
    }
    strings_add(&walk->skipped, found->submission.path);
    submission_free(&found->submission);
}

// A student's folder gets a row for each program. Without any, it gets one for the file that is
// most like a program, or for itself.
static void visit_student(Walk *walk, const char *folder) {
    Finds finds = {0};
    visit_folder(walk, folder, &finds);
    if (!finds.count && walk->search->is_class)
        PUSH(finds, unreadable(folder, "there is no file in this folder"));
    const Found *best = finds.items;
    FOR_EACH (found, finds)
        best = found->kind > best->kind ? found : best;
    FOR_EACH (found, finds)
        keep_or_skip(walk, found, found == best || found->kind == FILE_PROGRAM);
    free(finds.items);
}

static bool have_same_stem(const char *a, const char *b) {
    const size_t length =
        (size_t)(name_without_folder(a) - a) + strcspn(name_without_folder(a), ".");
    return strncmp(a, b, length) == 0 && (b[length] == '.' || !b[length]);
}

// Loose files may be one student's, with a report beside the program, or one each of a whole class.
// Among several programs, a document that goes with none of them is taken for a student's.
static void keep_loose_files(Walk *walk, Finds *finds) {
    size_t programs = 0;
    FOR_EACH (found, *finds)
        programs += found->kind == FILE_PROGRAM;
    const bool is_alone = !programs && !walk->submissions->count;
    bool *is_kept = NEW_ARRAY(bool, finds->count);
    for (size_t i = 0; i < finds->count; i++) {
        const Found *found = &finds->items[i];
        is_kept[i] = found->kind != FILE_NOTES && (programs > 1 || is_alone);
        FOR_EACH (other, *finds)
            if (is_kept[i] && other->kind == FILE_PROGRAM &&
                have_same_stem(found->submission.path, other->submission.path))
                is_kept[i] = false;
    }
    for (size_t i = 0; i < finds->count; i++)
        keep_or_skip(walk, &finds->items[i], is_kept[i] || finds->items[i].kind == FILE_PROGRAM);
    free(is_kept);
}

static int compare_paths(const void *a, const void *b) {
    const char *first = ((const Submission *)a)->path;
    const char *second = ((const Submission *)b)->path;
    for (; *first && *first == *second; first++)
        second++;
    return (*first == '/' ? 1 : (unsigned char)*first) -
           (*second == '/' ? 1 : (unsigned char)*second);
}

static void visit_class(Walk *walk, const char *folder) {
    const size_t first = walk->submissions->count;
    Strings paths = {0};
    Finds loose = {0};
    struct stat status;
    if (!list_folder(folder, &paths))
        PUSH(loose, unreadable(folder, strerror(errno)));
    FOR_EACH (path, paths) {
        if ((walk->search->is_class ? stat : lstat)(*path, &status) != 0 ||
            !S_ISDIR(status.st_mode))
            visit_file(walk, *path, &loose);
        else if (!is_excluded(walk->search, &status))
            visit_student(walk, *path);
    }
    keep_loose_files(walk, &loose);
    if (walk->submissions->count > first)
        qsort(walk->submissions->items + first, walk->submissions->count - first,
              sizeof(Submission), compare_paths);
    free(loose.items);
    strings_free(&paths);
}

static void tell_of_skipped(const Walk *walk) {
    const Strings *paths = &walk->skipped;
    Buffer names = {0};
    strings_join(&(Strings){paths->items, MIN(paths->count, MOST_SKIPPED_NAMED), 0}, ", ", &names);
    if (paths->count)
        remark("skipped %zu file%s %s: %s%s", paths->count, text_plural(paths->count),
               walk->search->is_class ? "taken for notes, not for programs"
                                      : "without a machine's extension (-m reads every file)",
               names.data, paths->count > MOST_SKIPPED_NAMED ? ", ..." : "");
    buffer_free(&names);
}

void submissions_find(const Search *search, const char *path, Submissions *submissions) {
    Walk walk = {search, submissions};
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        visit_class(&walk, path);
    } else {
        PUSH(*submissions, (Submission){.path = memory_copy_text(path)});
        submission_load(&LAST(*submissions), search->request, false);
    }
    tell_of_skipped(&walk);
    strings_free(&walk.skipped);
}
