#include "course/shapes.h"

#include "course/plain_names.h"
#include "text/documents.h"

#include <string.h>

// A student may hand in a helper for each exercise, and at least so many files.
enum { FILES_OF_ANY_STUDENT = 3 };

// Folders such as "ada_lovelace_cs_2026" have the form of ILIAS's, but all the same number.
static size_t count_named(const Branch *folder, Site site) {
    Names ids = {0};
    size_t count = 0;
    FOR_EACH (child, folder->children) {
        SiteName name = site_read_name(site, (*child)->name, (*child)->is_folder);
        count += name.site == site;
        if (name.id)
            names_set(&ids, name.id, 0);
        site_name_free(&name);
    }
    if (site == SITE_ILIAS && count > 1 && ids.entries.count == 1)
        count = 0;
    names_free(&ids);
    return count;
}

Site shape_site(const Branch *folder) {
    Site best = SITE_NONE;
    size_t most = 0;
    for (Site site = SITE_NONE + 1; site < SITE_COUNT; site++) {
        const size_t count = count_named(folder, site);
        if (count > most && (site_is_unmistakable(site) || 2 * count >= folder->children.count)) {
            best = site;
            most = count;
        }
    }
    return best;
}

// Of a folder's own children. A candidate is a folder whose name could be a student's.
typedef struct {
    size_t folders;
    Branch *last_folder;
    size_t candidates, candidates_with_work, candidates_with_answers;
    bool has_rivals; // two candidates answer the same exercise
    size_t answers, programs, archives;
} Census;

static Census count_children(const Branch *parent, const Sheet *sheet) {
    Census census = {0};
    uint64_t answered = 0;
    FOR_EACH (each, parent->children) {
        Branch *child = *each;
        if (!child->is_folder) {
            census.answers += child->answers != 0;
            census.programs += child->is_program;
            census.archives += name_archive_ending(child->name) > 0;
            continue;
        }
        census.folders++;
        census.last_folder = child;
        if (plain_name_is_inner(child->name, sheet))
            continue;
        census.candidates++;
        census.candidates_with_work += child->has_work;
        census.candidates_with_answers += child->answers != 0;
        census.has_rivals |= (child->answers & answered) != 0;
        answered |= child->answers;
    }
    return census;
}

bool shape_holds_site(const Branch *folder) {
    if (shape_site(folder))
        return true;
    const Census census = count_children(folder, NULL);
    return census.folders == 1 && !census.programs && shape_holds_site(census.last_folder);
}

size_t shape_count_members(const Branch *folder, const Sheet *sheet) {
    const Census census = count_children(folder, sheet);
    return census.answers || census.programs ? 0 : census.candidates_with_answers;
}

// Students who all have the same folders inside theirs look like groups, but for those names.
bool shape_has_groups(const Branch *folder, const Sheet *sheet) {
    Names names = {0};
    size_t folders = 0;
    size_t groups = 0;
    size_t members = 0;
    FOR_EACH (each, folder->children) {
        const Branch *child = *each;
        folders += child->is_folder;
        if (!shape_holds_site(child) && shape_count_members(child, sheet) < 2)
            continue;
        groups++;
        members += child->children.count;
        FOR_EACH (member, child->children)
            names_set(&names, (*member)->name, 0);
    }
    const bool are_distinct = 2 * names.entries.count > members;
    names_free(&names);
    return 2 * groups > folders && are_distinct;
}

// The students that it evidently holds, however deeply they are wrapped; or 0. An answer that lies
// beside two folders is rather a student's own than a teacher's solution.
static size_t count_students(const Branch *folder, const Sheet *sheet) {
    if (shape_site(folder))
        return folder->children.count;
    const Census census = count_children(folder, sheet);
    if (census.has_rivals && (!census.answers || census.candidates > 2))
        return census.candidates;
    return census.folders == 1 && !census.answers ? count_students(census.last_folder, sheet) : 0;
}

// Whether its files are likely named for their authors: there are more of one kind than a student
// would write, or several that each can be a student's whole work. Files in a folder that is called
// like the download need only be alike.
static bool has_loose_class(const Branch *folder, const Sheet *sheet, const char *title) {
    Names kinds = {0};
    Names authors = {0};
    size_t alike = 0;
    FOR_EACH (each, folder->children) {
        const char *name = (*each)->name;
        if ((*each)->is_folder || (*each)->answers || !strchr(name, '.'))
            continue;
        const size_t count = names_count_in(&kinds, strrchr(name, '.'));
        alike = MAX(alike, count);
        LooseName loose = plain_name_read_loose(name, sheet);
        const bool is_whole = name_archive_ending(name) || name_is_markdown(name);
        if ((is_whole || loose.own_name) && !plain_name_is_teachers(loose.author))
            names_set(&authors, loose.author, 0);
        free(loose.author);
        free(loose.own_name);
    }
    const bool is_titled = title && strcmp(folder->name, title) == 0;
    const bool has_authors = authors.entries.count > 1 || (is_titled && alike > 1);
    const size_t answers = count_children(folder, sheet).answers;
    names_free(&kinds);
    names_free(&authors);
    return (has_authors && !answers) ||
           alike > MAX(FILES_OF_ANY_STUDENT, 2 * sheet->exercises.count);
}

// For a folder that has no other beside it.
static bool wraps(const Branch *folder, const Sheet *sheet, const char *title) {
    const Census census = count_children(folder, sheet);
    if (sheet && has_loose_class(folder, sheet, title))
        return true;
    return census.candidates && !census.answers && !census.programs;
}

// A student with a folder for each version looks like a class, unless a neighbour has some work
// too.
Branch *shape_find_wrapper(const Branch *folder, const Sheet *sheet, const char *title) {
    const Census census = count_children(folder, sheet);
    FOR_EACH (each, folder->children) {
        Branch *child = *each;
        const size_t own = child->has_work && !plain_name_is_inner(child->name, sheet);
        const size_t working_neighbours = census.candidates_with_work - own;
        if (child->is_folder && !working_neighbours &&
            count_students(child, sheet) >= census.folders)
            return child;
    }
    const bool is_alone = census.folders == 1 && !census.programs && !census.archives;
    return is_alone && wraps(census.last_folder, sheet, title) ? census.last_folder : NULL;
}

bool shape_is_one_student(const Branch *folder, const Sheet *sheet) {
    const Census census = count_children(folder, sheet);
    return sheet && folder->answers && !census.candidates_with_answers && census.candidates < 2 &&
           census.archives < 2 && !has_loose_class(folder, sheet, NULL);
}
