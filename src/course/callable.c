#include "course/callable.h"

#include "text/unicode.h"

#include <string.h>

typedef struct {
    const WorkFile *file;
    int rank; // 0 if the name cannot mean it
    long copy;
} Match;

static bool is_beside(const char *a, const char *b) {
    const size_t length = (size_t)(name_without_folder(a) - a);
    return length == (size_t)(name_without_folder(b) - b) && strncmp(a, b, length) == 0;
}

// The exercise's own extension goes first, then none, and then any machine's. Among equals, a file
// in the caller's folder does.
static Match match(const WorkFile *file, const char *name, const char *caller, const Rules *rules) {
    if (file->is_typed || !text_starts_caseless(name_without_folder(file->name), name))
        return (Match){0};
    const Naming naming = work_file_naming(file->name, name);
    Match found = {file, .copy = naming.copy};
    if (strcmp(naming.extension, rules->notation) == 0)
        found.rank = 6;
    else if (!*naming.extension)
        found.rank = 4;
    else if (machines_find(machines_built_in(), naming.extension))
        found.rank = 2;
    free(naming.extension);
    if (!naming.has_stem || !found.rank)
        return (Match){0};
    found.rank += is_beside(file->name, caller);
    return found;
}

static const WorkFile *find_among(const WorkFiles *files, const char *name, const char *caller,
                                  const Rules *rules) {
    Match best = {0};
    FOR_EACH (file, *files) {
        const Match next = match(file, name, caller, rules);
        const bool is_later = next.rank && next.rank == best.rank &&
                              work_file_compare_age(file, next.copy, best.file, best.copy) > 0;
        if (next.rank > best.rank || is_later)
            best = next;
    }
    return best.file;
}

// A given program calls only others that are given. A student's copy of one is no program of their
// own, and is perhaps in a language that they may not use.
static const WorkFile *choose(const Callable *callable, const char *name, const char *caller,
                              bool *is_given) {
    const Rules *rules = callable->rules;
    const WorkFile *given = find_among(&rules->library, name, caller, rules);
    const WorkFile *own = find_among(callable->own, name, caller, rules);
    *is_given = given && (!own || rules->forbids_calls || work_files_agree(own, given));
    FOR_EACH (file, rules->library)
        *is_given |= strcmp(file->name, caller) == 0;
    return *is_given ? given : own;
}

static bool find(const void *context, const char *name, const char *caller, CalleeFile *callee) {
    const Callable *callable = context;
    bool is_given = false;
    const WorkFile *file = choose(callable, name, caller, &is_given);
    if (file && file->problem)
        buffer_format(&callee->why, "this cannot be called: %s %s", file->name, file->problem);
    if (!file || file->problem)
        return false;
    buffer_add(&callee->path, file->name);
    buffer_add_bytes(&callee->content, buffer_text(&file->content), file->content.length);
    callee->is_bound = callable->binds && !is_given;
    return true;
}

CalleeFinder callable_finder(const Callable *callable) {
    return (CalleeFinder){find, callable, "hand in a file of that name too"};
}

bool callable_has_rival(const Callable *callable, const char *name, const char *caller) {
    const WorkFile *chosen = find_among(callable->own, name, caller, callable->rules);
    FOR_EACH (file, *callable->own)
        if (chosen && match(file, name, caller, callable->rules).rank &&
            !work_files_agree(file, chosen))
            return true;
    return false;
}
