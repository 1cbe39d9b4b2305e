#include "cli/submissions.h"

#include "cli/listing.h"
#include "cli/submission.h"
#include "cli/terminal.h"
#include "text/unicode.h"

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

// A link could lead to a classmate's file, or to the cases; and reading a pipe could wait forever.
static void visit_item(Walk *walk, const char *folder, const Item *item, Finds *finds) {
    const Search *search = walk->search;
    char *path = listing_path(folder, item);
    const bool has_extension = machines_for_file(machines_built_in(), path);
    const bool judges_content = search->is_class && !has_extension;
    if (item->problem) {
        PUSH(*finds, unreadable(path, item->problem));
    } else if (!has_extension && !search->is_class && !search->request->reading.machine) {
        strings_add(&walk->skipped, path);
    } else if (item->kind == ITEM_LINK) {
        PUSH(*finds, unreadable(path, "it is a link, and those in a folder are not followed"));
        LAST(*finds).kind =
            judges_content && item->owner != NOT_FOUND ? FILE_DOCUMENT : FILE_PROGRAM;
    } else if (item->kind == ITEM_OTHER) {
        PUSH(*finds, unreadable(path, "it is not a plain file"));
        LAST(*finds).kind = judges_content ? FILE_NOTES : FILE_PROGRAM;
    } else {
        Found found = {{.path = memory_copy_text(path)}};
        found.kind = submission_load(&found.submission, search->request, judges_content);
        if (item->role == ROLE_RECEIPT)
            found.kind = FILE_NOTES;
        PUSH(*finds, found);
    }
    free(path);
}

static void keep_or_skip(Walk *walk, Found *found, bool is_kept) {
    if (is_kept) {
        PUSH(*walk->submissions, found->submission);
        return;
    }
    strings_add(&walk->skipped, found->submission.path);
    submission_free(&found->submission);
}

// A student gets a row for each program. Without any, they get one for the file that is most like a
// program.
static void keep_students_files(Walk *walk, const Finds *finds) {
    const Found *best = finds->items;
    FOR_EACH (found, *finds)
        best = found->kind > best->kind ? found : best;
    FOR_EACH (found, *finds)
        keep_or_skip(walk, found, found == best || found->kind == FILE_PROGRAM);
}

// A dot may also be part of a name, as in "1.2_ada.pdf", so only words after one are extensions.
static size_t length_of_stem(const char *path) {
    const size_t start = (size_t)(name_without_folder(path) - path);
    size_t length = strlen(path);
    for (size_t at = length;
         at > start && (ascii_is_letter((Rune)path[at - 1]) || path[at - 1] == '.'); at--)
        if (path[at - 1] == '.')
            length = at - 1;
    return length;
}

static bool have_same_stem(const char *a, const char *b) {
    const size_t length = length_of_stem(a);
    return length == length_of_stem(b) && strncmp(a, b, length) == 0;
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

// A student's first item is their folder, if they have one. So it stands for them if it is empty.
static void visit_items(Walk *walk, const char *folder, const Download *download) {
    const size_t students = download->uploads.count;
    Finds *finds = NEW_ARRAY(Finds, students + 1); // the last is for loose files
    FOR_EACH (item, download->items)
        if (item->role != ROLE_IGNORED)
            visit_item(walk, folder, item, &finds[MIN(item->owner, students)]);
    FOR_EACH (item, download->items) {
        if (item->owner == NOT_FOUND || finds[item->owner].count || !walk->search->is_class)
            continue;
        char *path = listing_path(folder, item);
        PUSH(finds[item->owner], unreadable(path, "there is no file in this folder"));
        free(path);
    }
    for (size_t i = 0; i < students; i++)
        keep_students_files(walk, &finds[i]);
    keep_loose_files(walk, &finds[students]);
    for (size_t i = 0; i <= students; i++)
        free(finds[i].items);
    free(finds);
}

static void visit_class(Walk *walk, const char *folder) {
    const size_t first = walk->submissions->count;
    Download download = {memory_copy_text(name_without_folder(folder))};
    if (!listing_add_folder(&download, folder, &walk->search->excluded))
        PUSH(*walk->submissions, unreadable(folder, strerror(errno)).submission);
    service_sort_download(&download, NULL, NULL);
    visit_items(walk, folder, &download);
    if (walk->submissions->count > first)
        qsort(walk->submissions->items + first, walk->submissions->count - first,
              sizeof(Submission), compare_paths);
    download_free(&download);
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
