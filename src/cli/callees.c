#include "cli/callees.h"

#include "cli/files.h"

#include <string.h>
#include <sys/stat.h>

static bool try_file(const char *folder, const char *name, const char *extension, Buffer *path) {
    struct stat status;
    buffer_truncate(path, 0);
    buffer_format(path, "%s%s%s%s", folder,
                  !*folder || folder[strlen(folder) - 1] == '/' ? "" : "/", name, extension);
    return stat(path->data, &status) == 0 && S_ISREG(status.st_mode);
}

// The caller's own extension first, then those of the machines in their order, and then ".txt".
static bool find_in(const char *folder, const char *name, const char *caller, Buffer *path) {
    const Machines machines = machines_built_in();
    const char *own = strrchr(name_without_folder(caller), '.');
    if (own && try_file(folder, name, own, path))
        return true;
    for (size_t i = 0; i < machines.count; i++)
        for (const char *const *extension = machines.items[i]->extensions; *extension; extension++)
            if (try_file(folder, name, *extension, path))
                return true;
    return try_file(folder, name, ".txt", path);
}

static bool find_in_libraries(const void *context, const char *name, const char *caller,
                              Buffer *path, Buffer *content, Buffer *why) {
    const Options *options = context;
    FOR_EACH (folder, options->libraries)
        if (find_in(*folder, name, caller, path))
            return file_read(path->data, content, why);
    return false;
}

static bool find_anywhere(const void *context, const char *name, const char *caller, Buffer *path,
                          Buffer *content, Buffer *why) {
    char *folder = text_format("%.*s", (int)(name_without_folder(caller) - caller), caller);
    const bool is_beside = find_in(folder, name, caller, path);
    free(folder);
    return is_beside ? file_read(path->data, content, why)
                     : find_in_libraries(context, name, caller, path, content, why);
}

CalleeFinder callees_on_disk(const Options *options, bool looks_beside) {
    if (looks_beside)
        return (CalleeFinder){find_anywhere, options,
                              "put a file of that name beside this one, or in a --lib folder"};
    return (CalleeFinder){
        find_in_libraries, options,
        "put it in a --lib folder; when marking, the files beside a submission do not count"};
}
