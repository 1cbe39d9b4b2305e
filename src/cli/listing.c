#include "cli/listing.h"

#include "cli/files.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    Download *download;
    size_t prefix; // the length of the top folder's part of each path
    VECTOR(struct stat) excluded;
} Lister;

static bool is_excluded(const Lister *lister, const char *path, const struct stat *status) {
    FOR_EACH (other, lister->excluded)
        if (other->st_dev == status->st_dev && other->st_ino == status->st_ino)
            return S_ISDIR(status->st_mode) || !machines_for_file(machines_built_in(), path);
    return false;
}

static ItemKind kind_of(const struct stat *status) {
    if (S_ISDIR(status->st_mode))
        return ITEM_FOLDER;
    if (S_ISLNK(status->st_mode))
        return ITEM_LINK;
    return S_ISREG(status->st_mode) ? ITEM_FILE : ITEM_OTHER;
}

static bool list(Lister *lister, const char *folder) {
    Strings paths = {0};
    if (!file_list_folder(folder, &paths))
        return false;
    FOR_EACH (path, paths) {
        struct stat status = {.st_mode = S_IFREG}; // if it cannot be seen, reading it will tell why
        lstat(*path, &status);
        if (service_is_clutter(name_without_folder(*path)) || is_excluded(lister, *path, &status))
            continue;
        const size_t position = lister->download->items.count;
        const ItemKind kind = kind_of(&status);
        service_add_item(lister->download, *path + lister->prefix, kind, false)->time =
            status.st_mtime;
        if (kind == ITEM_FOLDER && !list(lister, *path))
            lister->download->items.items[position].problem = memory_copy_text(strerror(errno));
    }
    strings_free(&paths);
    return true;
}

static bool ends_in_slash(const char *folder) {
    return *folder && folder[strlen(folder) - 1] == '/';
}

bool listing_add_folder(Download *download, const char *folder, const Strings *excluded) {
    Lister lister = {download, strlen(folder) + !ends_in_slash(folder)};
    struct stat status;
    FOR_EACH (path, *excluded)
        if (stat(*path, &status) == 0)
            PUSH(lister.excluded, status);
    const bool is_listed = list(&lister, folder);
    const int error = errno;
    free(lister.excluded.items);
    errno = error;
    return is_listed;
}

char *listing_path(const char *folder, const Item *item) {
    return text_format("%s%s%s", folder, ends_in_slash(folder) ? "" : "/", item->path);
}
