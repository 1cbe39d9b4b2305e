#include "cli/download.h"

#include "cli/files.h"
#include "cli/listing.h"
#include "cli/receiving.h"
#include "cli/terminal.h"
#include "text/documents.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

// A folder, or else an archive.
typedef struct {
    const char *folder;
    Packed packed;
} Container;

static char *name_of(const char *path) {
    char *real = realpath(path, NULL);
    const char *name = name_without_folder(real ? real : path);
    char *stem = text_copy_part(name, strlen(name) - name_archive_ending(name));
    free(real);
    return stem;
}

// Returns NULL, or what is wrong with it.
static const char *list_archive(Packed packed, Download *download) {
    Unpacker *unpacker = unpacker_open(packed);
    PackedItem item;
    size_t encrypted = 0;
    size_t open = 0;
    while (unpacker_next(unpacker, &item)) {
        service_add_item(download, item.path, item.kind, true)->time = item.time;
        encrypted += item.is_encrypted;
        open += !item.is_encrypted && item.kind == ITEM_FILE;
    }
    const char *problem = encrypted && !open ? "is encrypted" : unpacker_problem(unpacker);
    unpacker_close(unpacker);
    return problem;
}

typedef void (*Visit)(void *context, const Item *item, Origin origin);

// The items come in the order in which they were listed. False if they no longer all can.
static bool visit_items(Container container, const Download *download, Visit visit, void *context) {
    Unpacker *unpacker = container.folder ? NULL : unpacker_open(container.packed);
    bool is_whole = true;
    for (size_t i = 0; i < download->items.count && is_whole; i++) {
        const Item *item = &download->items.items[i];
        char *path = container.folder ? listing_path(container.folder, item) : NULL;
        is_whole = path || unpacker_next(unpacker, &(PackedItem){0});
        if (is_whole)
            visit(context, item, (Origin){path, unpacker});
        free(path);
    }
    if (!container.folder)
        unpacker_close(unpacker);
    return is_whole;
}

static void visit_to_receive(void *receiver, const Item *item, Origin origin) {
    receive_item(receiver, item, origin);
}

static void visit_to_keep(void *content, const Item *item, Origin origin) {
    if (item->role == ROLE_HANDED_IN)
        free(origin_read(origin, SOURCE_MAX_BYTES, content));
}

// A download is sometimes packed once more. Then its archive, which `content` keeps, takes the
// place of the container. Otherwise that archive is one student's.
static void look_inside(const DownloadSource *source, Container *container, Download *download,
                        Buffer *content) {
    const Item *only = source->student ? NULL : service_find_only_archive(download);
    if (!only)
        return;
    visit_items(*container, download, visit_to_keep, content);
    Download inner = {0};
    const Packed packed = {.bytes = content, .name = "", .resumes = true};
    if (!list_archive(packed, &inner)) {
        inner.name = memory_copy_text(download->name);
        service_sort_download(&inner, source->sheet, NULL);
    }
    if (inner.site || inner.uploads.count > 1) {
        download_free(download);
        *download = inner;
        *container = (Container){.packed = packed};
    } else {
        download_free(&inner);
    }
}

static bool list(const DownloadSource *source, Container *container, Download *download) {
    const char *path = source->path;
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    if (exists && S_ISDIR(status.st_mode)) {
        container->folder = path;
        return listing_add_folder(download, path, &source->excluded) ||
               complain("cannot read %s: %s", path, strerror(errno));
    }
    if (exists && !S_ISREG(status.st_mode))
        return complain("cannot read %s: it is not a plain file or a folder", path);
    // This also keeps it from being replaced by the output.
    Buffer nothing = {0};
    const int error = file_read_start(path, 0, &nothing);
    if (error)
        return complain("cannot read %s: %s", path, strerror(error));
    container->packed = (Packed){path, .name = path, .resumes = true};
    const char *problem = list_archive(container->packed, download);
    if (problem && !name_archive_ending(path))
        return complain("%s is neither a folder nor an archive that can be read; give the folder "
                        "that it is in",
                        path);
    return !problem || complain("%s %s", path, problem);
}

bool download_read(const DownloadSource *source, Download *download) {
    Container container = {0};
    Buffer content = {0};
    download->name = name_of(source->path);
    if (!list(source, &container, download))
        return false;
    service_sort_download(download, source->sheet, source->student);
    look_inside(source, &container, download, &content);
    Receiver receiver = {download, source->sheet, NEW_ARRAY(Spent, download->uploads.count)};
    const bool is_whole = visit_items(container, download, visit_to_receive, &receiver);
    free(receiver.spent);
    buffer_free(&content);
    return is_whole || complain("%s is damaged", source->path);
}
