#include "course/plain_names.h"

#include "text/documents.h"
#include "text/unicode.h"

#include <string.h>

static const char SEPARATORS[] = "_-. ";

bool plain_name_is_inner(const char *name, const Sheet *sheet) {
    char *word = text_lower(memory_copy_text(name));
    bool is_inner =
        text_is_among(word, "src source code work programs solution solutions answers lib "
                            "doc docs tests old new final draft backup");
    const size_t letters = strcspn(word, "0123456789_-. ");
    const char *number = word + letters + strspn(word + letters, SEPARATORS);
    if (ascii_is_digit((Rune)*number) && !number[strspn(number, "0123456789.")]) {
        word[letters] = '\0';
        is_inner =
            text_is_among(word, "ex exercise task aufgabe problem part question v version try");
    }
    free(word);
    return is_inner || (sheet && sheet_find_exercise(sheet, name));
}

bool plain_name_is_teachers(const char *name) {
    char *word = text_lower(memory_copy_text(name));
    const bool is_teachers = text_is_among(
        word, "readme index overview license submission_metadata task instructions handout "
              "material materials feedback submissions download");
    free(word);
    return is_teachers;
}

// An archive's ending, an extension, or a machine's extension with ".txt" after it.
static size_t length_without_ending(const char *name) {
    size_t length = strlen(name) - name_archive_ending(name);
    if (name[length])
        return length;
    if (name_has_extension(name, ".txt"))
        length -= strlen(".txt");
    char *shorter = text_copy_part(name, length);
    const char *dot = strrchr(shorter, '.');
    if (dot && (!name[length] || machines_for_file(machines_built_in(), shorter)))
        length = (size_t)(dot - shorter);
    free(shorter);
    return length;
}

// Where the word stands in the stem as a whole word, or SIZE_MAX.
static size_t find_word(const char *stem, const char *word) {
    for (size_t at = 0; stem[at]; at++)
        if ((!at || strchr(SEPARATORS, stem[at - 1])) && text_starts_caseless(stem + at, word) &&
            strchr(SEPARATORS, stem[at + strlen(word)]))
            return at;
    return SIZE_MAX;
}

// The author comes before the exercise, as in "ada_mul (2).rm", or else after it.
LooseName plain_name_read_loose(const char *name, const Sheet *sheet) {
    const size_t length = length_without_ending(name);
    LooseName loose = {text_copy_part(name, length)};
    for (size_t i = 0; sheet && i < sheet->exercises.count && !loose.own_name; i++) {
        const char *exercise = sheet->exercises.items[i].name;
        const size_t at = find_word(loose.author, exercise);
        const size_t own = strlen(exercise);
        if (at != SIZE_MAX && at > 1) {
            loose.author[at - 1] = '\0';
            loose.own_name = memory_copy_text(name + at);
        } else if (at == 0 && length > own + 1) {
            memmove(loose.author, loose.author + own + 1, length - own);
            loose.own_name = text_format("%s%s", exercise, name + length);
        }
    }
    return loose;
}
