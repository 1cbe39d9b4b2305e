#include "cli/download.h"

#include "cli/files.h"
#include "cli/listing.h"
#include "cli/terminal.h"

#include <errno.h>
#include <string.h>

bool download_read(const DownloadSource *source, Download *download) {
    download->name = memory_copy_text(name_without_folder(source->path));
    if (!listing_add_folder(download, source->path, &source->excluded))
        return complain("cannot read %s: %s", source->path, strerror(errno));
    service_sort_download(download, source->sheet, source->student);
    FOR_EACH (item, download->items) {
        if (item->role == ROLE_IGNORED || item->owner == NOT_FOUND)
            continue;
        WorkFile file = {memory_copy_text(item->own_name), .time = item->time};
        char *path = listing_path(source->path, item);
        if (item->kind != ITEM_FILE)
            file.problem = memory_copy_text("is a link, which is not followed");
        else if (file_read_start(path, LARGEST_WORK_FILE + 1, &file.content))
            file.problem = text_format("cannot be opened: %s", strerror(errno));
        free(path);
        service_receive(download, source->sheet, item, file);
    }
    return true;
}
