#include "course/work_file.h"

#include "text/unicode.h"

#include <string.h>

// Files that were unpacked or copied together differ in time by chance.
enum { SECONDS_THAT_TELL = 10, LONGEST_NUMBER = 3 };

static bool cut_ending(char *name, const char *ending) {
    const size_t length = strlen(name);
    const size_t own = strlen(ending);
    if (length <= own || strcmp(name + length - own, ending) != 0)
        return false;
    name[length - own] = '\0';
    return true;
}

// suffix := '-' digits | ' '? '(' digits ')' | ' ' digits | ' -'? ' copy'
static bool cut_suffix(char *name, long *copy) {
    if (cut_ending(name, " - copy") || cut_ending(name, " copy")) {
        *copy = MAX(*copy, 1);
        return true;
    }
    const size_t length = strlen(name);
    const bool is_bracketed = length && name[length - 1] == ')';
    size_t start = length - is_bracketed;
    while (start && ascii_is_digit((Rune)name[start - 1]))
        start--;
    const size_t digits = length - is_bracketed - start;
    if (!digits || digits > LONGEST_NUMBER || start < 2 ||
        !strchr(is_bracketed ? "(" : "- ", name[start - 1]))
        return false;
    *copy = MAX(*copy, strtol(name + start, NULL, 10));
    name[start - 1] = '\0';
    cut_ending(name, " ");
    return true;
}

// The stem itself may end like a suffix, as "ex-1" does, so it is looked for after every cut.
static bool cut_suffixes(char *name, const char *stem, long *copy) {
    do {
        if (text_equal_caseless(name, stem))
            return true;
    } while (cut_suffix(name, copy));
    return false;
}

// An extension may have been typed as well as added, as in "mul.rm.rm" and "mul.rm (1).txt".
Naming work_file_naming(const char *name, const char *stem) {
    const char *own = name_without_folder(name);
    if (strlen(own) > LONGEST_FILE_NAME)
        return (Naming){.extension = memory_copy_text("")};
    Buffer folded = {0};
    text_add_folded(&folded, own, strlen(own));
    char *rest = text_lower(buffer_take(&folded));
    Naming naming = {.extension = memory_copy_text("")};
    while (cut_ending(rest, ".txt"))
        continue;
    for (char *dot = NULL;; *dot = '\0') {
        naming.has_stem = cut_suffixes(rest, stem, &naming.copy);
        dot = strrchr(rest, '.');
        if (naming.has_stem || !dot ||
            (*naming.extension && strcmp(dot + 1, naming.extension) != 0))
            break;
        free(naming.extension);
        naming.extension = memory_copy_text(dot + 1);
    }
    free(rest);
    return naming;
}

bool work_file_is_spare(const char *name) {
    const char *own = name_without_folder(name);
    const size_t length = strlen(own);
    if (length && (own[length - 1] == '~' || own[length - 1] == '#'))
        return true;
    return name_has_extension(own, ".bak") || name_has_extension(own, ".orig") ||
           name_has_extension(own, ".swp") || name_has_extension(own, ".old");
}

int work_file_compare_age(const WorkFile *a, long a_copy, const WorkFile *b, long b_copy) {
    if (a->attempt && b->attempt && a->attempt != b->attempt)
        return a->attempt > b->attempt ? 1 : -1;
    const double later = (double)a->time - (double)b->time;
    if (later > SECONDS_THAT_TELL || later < -SECONDS_THAT_TELL)
        return later > 0 ? 1 : -1;
    return (a_copy > b_copy) - (a_copy < b_copy);
}

Source *work_file_decode(const WorkFile *file) {
    return source_decode(file->name, buffer_text(&file->content), file->content.length);
}

bool work_files_agree(const WorkFile *a, const WorkFile *b) {
    if (a->problem || b->problem)
        return false;
    Source *first = work_file_decode(a);
    Source *second = work_file_decode(b);
    const bool agree = strcmp(buffer_text(&first->text), buffer_text(&second->text)) == 0;
    source_free(first);
    source_free(second);
    return agree;
}

void work_file_free(WorkFile *file) {
    free(file->name);
    free(file->problem);
    buffer_free(&file->content);
}

void work_files_free(WorkFiles *files) {
    FOR_EACH (file, *files)
        work_file_free(file);
    free(files->items);
    *files = (WorkFiles){0};
}
