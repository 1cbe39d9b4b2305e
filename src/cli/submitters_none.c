#include "cli/submitters.h"
#include "cli/terminal.h"

void submitters_read(const char *path, const Buffer *content, Download *download) {
    (void)content;
    (void)download;
    remark("the rows have the folders' names, since this rmkit was built without libyaml, and "
           "cannot read %s",
           path);
}
