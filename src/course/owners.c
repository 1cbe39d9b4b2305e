#include "course/owners.h"

#include "course/plain_names.h"
#include "course/shapes.h"
#include "text/documents.h"
#include "text/unicode.h"

#include <string.h>

typedef struct {
    Download *download;
    const Sheet *sheet;
    // To positions among the uploads: by a site's key, and by a path in lower case.
    Names labelled, plain;
} Finder;

static char *copy_or_null(const char *text) {
    return text ? memory_copy_text(text) : NULL;
}

// Feedback goes back to the place of the uploaded files, if there is one.
static void take_labelled(Finder *finder, Branch *branch) {
    const SiteName *label = &branch->label;
    Uploads *uploads = &finder->download->uploads;
    char *key = text_format("%d:%s", (int)label->site, label->key);
    branch->owner = names_find(&finder->labelled, key);
    if (branch->owner == NOT_FOUND) {
        branch->owner = (uint32_t)uploads->count;
        names_set(&finder->labelled, key, branch->owner);
        PUSH(*uploads, (Upload){label->site, memory_copy_text(label->name), copy_or_null(label->id),
                                copy_or_null(label->login), memory_copy_text(branch->path)});
    }
    free(key);
    Upload *upload = &uploads->items[branch->owner];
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

// Letter case tells two folders apart, but a loose file joins whoever has its author's name.
static Upload *take_plain(Finder *finder, Branch *branch, const char *name) {
    char *key = text_format("%.*s%s", (int)(branch->name - branch->path), branch->path, name);
    const uint32_t known = names_find(&finder->plain, text_lower(key));
    Uploads *uploads = &finder->download->uploads;
    branch->owner = known;
    if (known == NOT_FOUND || branch->is_folder) {
        branch->owner = (uint32_t)uploads->count;
        names_set(&finder->plain, key, branch->owner);
        PUSH(*uploads, (Upload){.name = memory_copy_text(name),
                                .path = memory_copy_text(branch->path),
                                .is_loose = !branch->is_folder});
    }
    free(key);
    return &uploads->items[branch->owner];
}

static void take_folder(Finder *finder, Branch *folder) {
    Upload *upload = take_plain(finder, folder, folder->name);
    if (shape_count_members(folder, finder->sheet) > 1)
        remark_on(&upload->remarks, CONCERN_IDENTITY,
                  "the answers lie in several folders, which may be several students'");
}

// Among folders, only a program, a link or an archive is a student's, and an archive may still be
// the one that they all came from. Without a sheet only archives are sorted, since programs have
// rows of their own.
static void take_loose(Finder *finder, Branch *file, bool is_among_folders) {
    const LooseName loose = plain_name_read_loose(file->name, finder->sheet);
    const bool is_archive = name_archive_ending(file->name) > 0;
    const bool is_source = is_archive && strcmp(loose.author, finder->download->name) == 0;
    bool is_taken = is_among_folders && is_archive && !is_source;
    if (finder->sheet)
        is_taken |= !is_among_folders || file->is_program || file->is_link;
    if (is_taken && !file->answers && !plain_name_is_teachers(loose.author)) {
        take_plain(finder, file, loose.author);
        file->own_name = loose.own_name;
    } else {
        free(loose.own_name);
    }
    free(loose.author);
}

static void find_in(Finder *finder, Branch *folder);

// A folder beside a site's, a group or a wrapper. A teacher may have added it for work that came by
// mail, from one student or from several.
static void take_neighbour(Finder *finder, Branch *folder) {
    if (shape_holds_site(folder) || shape_count_members(folder, finder->sheet))
        find_in(finder, folder);
    else if (folder->answers || !plain_name_is_teachers(folder->name))
        take_folder(finder, folder);
}

static void find_labelled(Finder *finder, Branch *folder, Site site) {
    FOR_EACH (each, folder->children) {
        Branch *child = *each;
        child->label = site_read_name(site, child->name, child->is_folder);
        if (child->label.site)
            take_labelled(finder, child);
        else if (child->is_folder)
            take_neighbour(finder, child);
    }
}

static void find_wrapped(Finder *finder, Branch *folder, Branch *wrapper) {
    find_in(finder, wrapper);
    FOR_EACH (child, folder->children)
        if ((*child)->is_folder && *child != wrapper &&
            !plain_name_is_inner((*child)->name, finder->sheet))
            take_neighbour(finder, *child);
}

static void find_plain(Finder *finder, Branch *folder) {
    bool has_folders = false;
    FOR_EACH (child, folder->children) {
        if ((*child)->is_folder)
            take_folder(finder, *child);
        has_folders |= (*child)->is_folder;
    }
    FOR_EACH (child, folder->children)
        if (!(*child)->is_folder)
            take_loose(finder, *child, has_folders);
}

static void find_in(Finder *finder, Branch *folder) {
    const char *title = finder->download->name;
    const Site site = shape_site(folder);
    Branch *wrapper = site ? NULL : shape_find_wrapper(folder, finder->sheet, title);
    if (wrapper) {
        find_wrapped(finder, folder, wrapper);
    } else if (site || shape_has_groups(folder, finder->sheet)) {
        find_labelled(finder, folder, site);
    } else if (shape_is_one_student(folder, finder->sheet)) {
        take_plain(finder, folder, folder->parent ? folder->name : title);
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
    names_free(&finder.labelled);
    names_free(&finder.plain);
}
