#include "cli/libarchive.h"

#include "text/memory.h"

#include <dlfcn.h>
#include <string.h>

Libarchive libarchive;

// Every libarchive 3 has the interface number 13. LIBARCHIVE_FOLDER is where the build found it,
// which need not be on the search path.
static void *open_library(void) {
    static const char *const paths[] = {"libarchive.so.13", LIBARCHIVE_FOLDER "/libarchive.so",
                                        LIBARCHIVE_FOLDER "/libarchive.dylib"};
    void *library = NULL;
    for (size_t i = 0; i < COUNT_OF(paths) && !library; i++)
        library = dlopen(paths[i], RTLD_LAZY);
    return library;
}

#define NAME_AND_PLACE(name) {"archive_" #name, &libarchive.name},

// C has no conversion from dlsym's result to a function's pointer, so the bytes are copied.
static bool find_functions(void *library) {
    static const struct {
        const char *name;
        void *place;
    } functions[] = {LIBARCHIVE_FUNCTIONS(NAME_AND_PLACE)};
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        const void *address = dlsym(library, functions[i].name);
        if (!address)
            return false;
        memcpy(functions[i].place, (const void *)&address, sizeof address);
    }
    return true;
}

bool libarchive_load(void) {
    static bool is_tried;
    static bool is_loaded;
    if (!is_tried) {
        void *library = open_library();
        is_loaded = library && find_functions(library);
        is_tried = true;
    }
    return is_loaded;
}
