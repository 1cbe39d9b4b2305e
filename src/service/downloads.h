// Asks whose the files of a download are, and takes their contents as the client reads them.
//
// The client lists the items first. It then reads each that has a role, opens the archives among
// them, and hands over what it finds.
#ifndef RMKIT_SERVICE_DOWNLOADS_H
#define RMKIT_SERVICE_DOWNLOADS_H

#include "course/download.h"

// What one student's archives may cost, all together.
enum {
    LARGEST_ARCHIVE = 64 << 20,
    MOST_UNPACKED_BYTES = 256 << 20,
    MOST_UNPACKED_ITEMS = 20000,
    DEEPEST_ARCHIVE = 3,
};

// Adds an item, and tidies its path if it comes from an archive.
Item *service_add_item(Download *download, const char *path, ItemKind kind, bool is_packed);
// The name of a file inside the archive called `outer`, which the caller frees; or NULL if the file
// is only clutter.
char *service_name_packed(const char *outer, const char *path);
// Whether a folder of this name need not be listed.
bool service_is_clutter(const char *name);
// Gives each item its role and its owner. `sheet` and `student` may be NULL; see download_sort.
void service_sort_download(Download *download, const Sheet *sheet, const char *student);
// After that: an archive that is all there is, and so may be the real download; or NULL.
const Item *service_find_only_archive(const Download *download);
// Takes over a file that is the item, or is inside it.
void service_receive(Download *download, const Sheet *sheet, const Item *item, WorkFile file);

#endif
