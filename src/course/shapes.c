#include "course/shapes.h"

#include "text/documents.h"
#include "text/unicode.h"

#include <string.h>

// A student may hand in a helper for each exercise, and at least so many files.
enum { FILES_OF_ANY_STUDENT = 3 };

Site shape_site(const Branch *folder) {
    Site best = SITE_NONE;
    size_t most = 0;
    for (Site site = SITE_NONE + 1; site < SITE_COUNT; site++) {
        size_t count = 0;
        FOR_EACH (child, folder->children) {
            SiteName name = site_read_name(site, (*child)->name, (*child)->is_folder);
            count += name.site == site;
            site_name_free(&name);
        }
        if (count > most && (site_is_unmistakable(site) || 2 * count >= folder->children.count)) {
            best = site;
            most = count;
        }
    }
    return best;
}

// As a student would name a folder inside their own.
static bool is_inner_name(const Branch *folder, const Sheet *sheet) {
    char *name = text_lower(memory_copy_text(folder->name));
    const bool is_usual = text_is_among(
        name, "src source code work programs solution solutions answers lib doc docs tests old");
    free(name);
    return is_usual || (sheet && sheet_find_exercise(sheet, folder->name));
}

// The counts of a folder's own children.
typedef struct {
    size_t folders, outer_folders; // the latter could be students'
    size_t solving;                // of those, the ones with an answer inside
    size_t rivals;                 // and the ones that answer the same exercise as another
    size_t answers, programs, archives;
    Branch *folder; // the last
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
        census.folder = child;
        if (is_inner_name(child, sheet))
            continue;
        census.outer_folders++;
        census.solving += child->answers != 0;
        census.rivals += (child->answers & answered) != 0;
        answered |= child->answers;
    }
    census.rivals += census.rivals > 0;
    return census;
}

bool shape_holds_site(const Branch *folder) {
    if (shape_site(folder))
        return true;
    const Census census = count_children(folder, NULL);
    return census.folders == 1 && !census.programs && shape_holds_site(census.folder);
}

// The students that it evidently holds, however deeply they are wrapped; or 0.
static size_t count_students(const Branch *folder, const Sheet *sheet) {
    if (shape_site(folder))
        return folder->children.count;
    const Census census = count_children(folder, sheet);
    if (census.rivals > (census.answers ? 2U : 1U))
        return census.outer_folders;
    return census.folders == 1 && !census.answers ? count_students(census.folder, sheet) : 0;
}

// More programs lie in it than one student would write, so they are likely named for their authors.
static bool is_crowded(Census census, const Sheet *sheet) {
    return sheet && census.programs - MIN(census.answers, census.programs) >
                        MAX(FILES_OF_ANY_STUDENT, 2 * sheet->exercises.count);
}

// For a folder that has no other beside it.
static bool wraps(const Branch *folder, const Sheet *sheet) {
    const Census census = count_children(folder, sheet);
    if (is_crowded(census, sheet))
        return true;
    if (census.answers || census.programs)
        return false;
    return census.outer_folders > 0 || (sheet && census.archives > 1);
}

// Other folders may lie beside a class, with the handout perhaps, but none with an answer. A
// student who keeps several versions looks like a class too, and is told from one by having
// classmates.
Branch *shape_find_wrapper(const Branch *folder, const Sheet *sheet) {
    const Census census = count_children(folder, sheet);
    FOR_EACH (each, folder->children) {
        Branch *child = *each;
        const size_t own = child->answers && !is_inner_name(child, sheet);
        if (child->is_folder && census.solving == own &&
            count_students(child, sheet) >= census.folders)
            return child;
    }
    const bool is_alone = census.folders == 1 && !census.programs && !census.archives;
    return is_alone && wraps(census.folder, sheet) ? census.folder : NULL;
}

bool shape_is_one_student(const Branch *folder, const Sheet *sheet) {
    const Census census = count_children(folder, sheet);
    return sheet && folder->answers && !census.solving && census.outer_folders < 2 &&
           census.archives < 2 && !is_crowded(census, sheet);
}
