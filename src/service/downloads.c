#include "service/downloads.h"

#include "course/paths.h"
#include "text/documents.h"

Item *service_add_item(Download *download, const char *path, ItemKind kind, bool is_packed) {
    char *own = is_packed ? path_tidy(path) : memory_copy_text(path);
    PUSH(download->items, (Item){own, kind, .owner = NOT_FOUND});
    return &LAST(download->items);
}

char *service_name_packed(const char *outer, const char *path) {
    char *tidy = path_tidy(path);
    char *name = service_is_clutter(tidy) ? NULL : text_format("%s/%s", outer, tidy);
    free(tidy);
    return name;
}

bool service_is_clutter(const char *name) {
    return path_find_clutter(name) != SIZE_MAX;
}

void service_sort_download(Download *download, const Sheet *sheet, const char *student) {
    download_sort(download, sheet, student);
}

const Item *service_find_only_archive(const Download *download) {
    const Item *only = NULL;
    if (download->site || download->uploads.count != 1)
        return NULL;
    FOR_EACH (item, download->items) {
        if (item->role != ROLE_HANDED_IN)
            continue;
        if (only || item->kind != ITEM_FILE || !name_archive_ending(item->path))
            return NULL;
        only = item;
    }
    return download->uploads.items[0].is_loose ? only : NULL;
}

void service_receive(Download *download, const Sheet *sheet, const Item *item, WorkFile file) {
    Upload *upload = &download->uploads.items[item->owner];
    file.attempt = item->attempt;
    file.is_typed = item->role == ROLE_TYPED;
    if (item->role == ROLE_RECEIPT)
        upload_add_receipt(upload, sheet, file);
    else
        upload_add_file(upload, sheet, file);
}
