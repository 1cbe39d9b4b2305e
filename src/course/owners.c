#include "course/owners.h"

#include "course/shapes.h"
#include "text/documents.h"
#include "text/unicode.h"

#include <string.h>

typedef struct {
    Download *download;
    const Sheet *sheet;
    Names keys; // to positions among the uploads
} Finder;

// The upload has no name yet if it is new.
static Upload *give_to(Finder *finder, Branch *branch, Site site, const char *key) {
    Uploads *uploads = &finder->download->uploads;
    char *whole = text_format("%d:%s", (int)site, key);
    branch->owner = names_intern(&finder->keys, whole);
    free(whole);
    if (branch->owner == uploads->count)
        PUSH(*uploads, (Upload){site});
    return &uploads->items[branch->owner];
}

static char *copy_or_null(const char *text) {
    return text ? memory_copy_text(text) : NULL;
}

// Feedback goes back to the place of the uploaded files, if there is one.
static void take_labelled(Finder *finder, Branch *branch) {
    const SiteName *label = &branch->label;
    Upload *upload = give_to(finder, branch, label->site, label->key);
    if (!upload->name) {
        upload->name = memory_copy_text(label->name);
        upload->id = copy_or_null(label->id);
        upload->login = copy_or_null(label->login);
    }
    if (!upload->place || !label->holds_typed) {
        free(upload->place);
        upload->place = label->site == SITE_MOODLE ? text_copy_part(branch->name, label->prefix)
                                                   : memory_copy_text(label->key);
        upload->is_flat = branch->name[label->prefix] != '\0';
    }
    if (label->is_late)
        remark_on(&upload->remarks, CONCERN_NONE, "handed in late");
    finder->download->site = label->site;
}

static void take_plain(Finder *finder, Branch *branch, const char *name) {
    char *key = text_format("%.*s%s", (int)(branch->name - branch->path), branch->path, name);
    Upload *upload = give_to(finder, branch, SITE_NONE, key);
    if (!upload->name) {
        upload->name = memory_copy_text(name);
        upload->is_loose = true;
    }
    upload->is_loose &= !branch->is_folder;
    free(key);
}

static size_t length_of_stem(const char *name) {
    size_t length = strlen(name) - name_archive_ending(name);
    if (name[length])
        return length;
    if (name_has_extension(name, ".txt"))
        length -= strlen(".txt");
    char *shorter = text_copy_part(name, length);
    const char *dot = strrchr(shorter, '.');
    if (dot && (!name[length] || machines_for_file(machines_built_in(), shorter)))
        length = (size_t)(dot - shorter);
    free(shorter);
    return length;
}

// "ada_mul.rm" and "mul-ada.rm" are Ada's "mul.rm". Takes the exercise's name out of the stem.
static char *split_off_exercise(const Sheet *sheet, char *stem, const char *ending) {
    const size_t length = strlen(stem);
    FOR_EACH (exercise, sheet->exercises) {
        const size_t own = strlen(exercise->name);
        if (length < own + 2)
            continue;
        if (strchr("_-. ", stem[length - own - 1]) &&
            text_equal_caseless(stem + length - own, exercise->name))
            stem[length - own - 1] = '\0';
        else if (strchr("_-. ", stem[own]) && text_starts_caseless(stem, exercise->name))
            memmove(stem, stem + own + 1, length - own);
        else
            continue;
        return text_format("%s%s", exercise->name, ending);
    }
    return NULL;
}

// Among folders, only a program, a link or an archive is a student's; the rest is the teacher's.
static void take_loose(Finder *finder, Branch *file, bool is_among_folders) {
    const size_t length = length_of_stem(file->name);
    const bool is_likely = file->is_program || file->is_link || name_archive_ending(file->name);
    char *stem = text_copy_part(file->name, length);
    char *lower = text_lower(memory_copy_text(stem));
    const bool is_about_all =
        text_is_among(lower, "readme index overview license submission_metadata");
    if (!file->answers && !is_about_all && (is_likely || !is_among_folders)) {
        file->own_name = split_off_exercise(finder->sheet, stem, file->name + length);
        take_plain(finder, file, stem);
    }
    free(lower);
    free(stem);
}

static void find_in(Finder *finder, Branch *folder);

// A teacher may have added a folder for a student who sent their work by mail.
static void find_labelled(Finder *finder, Branch *folder, Site site) {
    FOR_EACH (each, folder->children) {
        Branch *child = *each;
        child->label = site_read_name(site, child->name, child->is_folder);
        if (child->label.site)
            take_labelled(finder, child);
        else if (child->is_folder && shape_holds_site(child))
            find_in(finder, child);
        else if (child->is_folder && (child->answers || !site_is_unmistakable(site)))
            take_plain(finder, child, child->name);
    }
}

// Such as tutorial groups, or teams. Most must be, or one student's odd names would do.
static bool has_groups(const Branch *folder) {
    size_t groups = 0;
    size_t folders = 0;
    FOR_EACH (child, folder->children) {
        folders += (*child)->is_folder;
        groups += (*child)->is_folder && shape_holds_site(*child);
    }
    return 2 * groups > folders;
}

static void find_plain(Finder *finder, Branch *folder) {
    bool has_folders = false;
    FOR_EACH (child, folder->children) {
        if ((*child)->is_folder)
            take_plain(finder, *child, (*child)->name);
        has_folders |= (*child)->is_folder;
    }
    FOR_EACH (child, folder->children)
        if (!(*child)->is_folder && finder->sheet)
            take_loose(finder, *child, has_folders);
}

static void find_in(Finder *finder, Branch *folder) {
    const Site site = shape_site(folder);
    if (site || has_groups(folder)) {
        find_labelled(finder, folder, site);
        return;
    }
    Branch *wrapper = shape_find_wrapper(folder, finder->sheet);
    if (wrapper) {
        find_in(finder, wrapper);
    } else if (shape_is_one_student(folder, finder->sheet)) {
        take_plain(finder, folder, folder->parent ? folder->name : finder->download->name);
        finder->download->is_whole = true;
    } else {
        find_plain(finder, folder);
    }
}

// Blackboard's names all start with the title. Its end is the last underscore that they share, and
// a receipt may say better later.
static void cut_titles(Uploads *uploads) {
    const char *first = NULL;
    size_t shared = 0;
    FOR_EACH (upload, *uploads) {
        if (upload->site != SITE_BLACKBOARD)
            continue;
        if (!first) {
            first = upload->place;
            shared = strlen(first);
        }
        while (shared && (first[shared - 1] != '_' || strncmp(first, upload->place, shared) != 0))
            shared--;
    }
    FOR_EACH (upload, *uploads) {
        if (upload->site != SITE_BLACKBOARD)
            continue;
        free(upload->name);
        upload->name = memory_copy_text(upload->place + shared);
        upload->id = memory_copy_text(upload->name);
    }
}

void owners_find(Download *download, Branch *root, const Sheet *sheet, const char *student) {
    Finder finder = {download, sheet};
    if (student)
        take_plain(&finder, root, student);
    else
        find_in(&finder, root);
    cut_titles(&download->uploads);
    names_free(&finder.keys);
}
