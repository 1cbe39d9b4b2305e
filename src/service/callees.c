#include "service/callees.h"

#include "text/unicode.h"

#include <string.h>

// In the order in which they are preferred. The caller frees them.
static Strings list_extensions(Machines machines, const char *caller) {
    Strings extensions = {0};
    const char *own = strrchr(name_without_folder(caller), '.');
    if (own)
        strings_add(&extensions, own);
    for (size_t i = 0; i < machines.count; i++)
        for (const char *const *extension = machines.items[i]->extensions; *extension; extension++)
            strings_add(&extensions, *extension);
    strings_add(&extensions, ".txt");
    return extensions;
}

// Lower is better, and SIZE_MAX is for a file of another name. A file that was handed over is meant
// to be called, so any other extension will do as a last resort.
static size_t rank_of(const HeldFile *file, const char *name, const Strings *extensions) {
    const char *own = name_without_folder(file->name);
    const size_t stem = strcspn(own, ".");
    if (stem != strlen(name) || strncmp(own, name, stem) != 0)
        return SIZE_MAX;
    size_t rank = 0;
    while (rank < extensions->count && !text_equal_caseless(own + stem, extensions->items[rank]))
        rank++;
    return rank;
}

static const HeldFile *find_held(const HeldFiles *files, const char *name,
                                 const Strings *extensions) {
    const HeldFile *best = NULL;
    size_t best_rank = SIZE_MAX;
    FOR_EACH (file, *files) {
        const size_t rank = rank_of(file, name, extensions);
        const bool wins_tie = best && rank == best_rank && strcmp(file->name, best->name) < 0;
        if (rank < best_rank || wins_tie) {
            best = file;
            best_rank = rank;
        }
    }
    return best;
}

// The extension may be in capitals, as it may be for any program.
static bool try_extension(const Files *files, const char *extension, Buffer *path) {
    const size_t stem = path->length;
    buffer_add(path, extension);
    if (files->exists(path->data))
        return true;
    for (char *c = path->data + stem; *c; c++)
        if (*c >= 'a' && *c <= 'z')
            *c = (char)(*c - 'a' + 'A');
    if (files->exists(path->data))
        return true;
    buffer_truncate(path, stem);
    return false;
}

static bool find_in_folder(const Files *files, const char *folder, const char *name,
                           const Strings *extensions, Buffer *path) {
    const bool needs_slash = *folder && folder[strlen(folder) - 1] != '/';
    buffer_truncate(path, 0);
    buffer_format(path, "%s%s%s", folder, needs_slash ? "/" : "", name);
    FOR_EACH (extension, *extensions)
        if (try_extension(files, *extension, path))
            return true;
    return false;
}

static bool find_on_disk(const CalleeSearch *search, const char *name, const char *caller,
                         const Strings *extensions, Buffer *path) {
    const Files *files = search->files;
    char *beside = text_format("%.*s", (int)(name_without_folder(caller) - caller), caller);
    bool is_found = search->looks_beside && find_in_folder(files, beside, name, extensions, path);
    for (size_t i = 0; i < files->libraries.count && !is_found; i++)
        is_found = find_in_folder(files, files->libraries.items[i], name, extensions, path);
    free(beside);
    return is_found;
}

static bool find(const void *context, const char *name, const char *caller, CalleeFile *file) {
    const CalleeSearch *search = context;
    const Files *files = search->files;
    Strings extensions = list_extensions(search->machines, caller);
    const HeldFile *held = files->held ? find_held(files->held, name, &extensions) : NULL;
    bool is_read = held != NULL;
    if (held) {
        buffer_add(&file->path, held->name);
        buffer_add_bytes(&file->content, buffer_text(&held->content), held->content.length);
    } else if (files->exists && find_on_disk(search, name, caller, &extensions, &file->path)) {
        is_read = files->read(file->path.data, &file->content, &file->why);
    }
    strings_free(&extensions);
    return is_read;
}

static const char *advice_for(const CalleeSearch *search) {
    if (!search->files->exists)
        return search->files->advice;
    if (search->looks_beside)
        return "put a file of that name beside this one, or in a --lib folder";
    return "put it in a --lib folder; when marking, the files beside a submission do not count";
}

CalleeFinder callees_finder(const CalleeSearch *search) {
    return (CalleeFinder){find, search, advice_for(search)};
}
