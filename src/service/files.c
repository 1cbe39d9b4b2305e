#include "service/files.h"

#include <string.h>

void held_files_add(HeldFiles *files, FileText file) {
    HeldFile *place = NULL;
    FOR_EACH (held, *files)
        if (strcmp(held->name, file.name) == 0)
            place = held;
    if (!place) {
        PUSH(*files, (HeldFile){memory_copy_text(file.name)});
        place = &LAST(*files);
    }
    buffer_free(&place->content);
    buffer_add_bytes(&place->content, file.bytes, file.length);
}

void held_files_free(HeldFiles *files) {
    FOR_EACH (held, *files) {
        free(held->name);
        buffer_free(&held->content);
    }
    free(files->items);
    *files = (HeldFiles){0};
}
