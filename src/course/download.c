#include "course/download.h"

#include "course/owners.h"
#include "course/paths.h"

#include <string.h>

static char *find_own_name(const Item *item, const Branch *owned) {
    if (owned->own_name)
        return memory_copy_text(owned->own_name);
    const char *name = item->path + (owned->name - owned->path);
    const char *own = name;
    if (owned->label.site)
        own += owned->label.prefix;
    else if (owned->is_folder)
        own += strlen(owned->name);
    own += *own == '/';
    return memory_copy_text(*own ? own : name);
}

static Role find_role(const Item *item, const Branch *owned) {
    const bool is_page =
        name_has_extension(item->path, ".html") || name_has_extension(item->path, ".htm");
    if ((item->kind == ITEM_FOLDER && !item->problem) || path_find_clutter(item->path) != SIZE_MAX)
        return ROLE_IGNORED;
    if (!owned) {
        const bool is_list =
            strcmp(name_without_folder(item->path), "submission_metadata.yml") == 0;
        return is_list && item->kind == ITEM_FILE ? ROLE_SUBMITTERS : ROLE_STRAY;
    }
    if (owned->label.is_receipt)
        return ROLE_RECEIPT;
    return owned->label.holds_typed && is_page ? ROLE_TYPED : ROLE_HANDED_IN;
}

void download_sort(Download *download, const Sheet *sheet, const char *student) {
    Tree tree = tree_of(download, sheet);
    owners_find(download, tree.branches.items[0], sheet, student);
    for (size_t i = 0; i < download->items.count; i++) {
        Item *item = &download->items.items[i];
        const Branch *owned = tree.of_items[i];
        while (owned && owned->owner == NOT_FOUND)
            owned = owned->parent;
        item->role = find_role(item, owned);
        item->owner = owned ? owned->owner : NOT_FOUND;
        item->own_name = owned ? find_own_name(item, owned) : NULL;
        item->attempt = owned ? owned->label.attempt : 0;
    }
    tree_free(&tree);
}

void download_free(Download *download) {
    FOR_EACH (item, download->items) {
        free(item->path);
        free(item->problem);
        free(item->own_name);
    }
    FOR_EACH (upload, download->uploads)
        upload_free(upload);
    FOR_EACH (submitter, download->submitters) {
        free(submitter->folder);
        free(submitter->name);
        free(submitter->id);
        free(submitter->email);
    }
    free(download->submitters.items);
    free(download->items.items);
    free(download->uploads.items);
    free(download->name);
    *download = (Download){0};
}
