#include "course/people.h"

#include "text/unicode.h"

#include <string.h>

enum { FIRST_ACCENTED = 0xc0, FIRST_ACCENT = 0x300, LAST_ACCENT = 0x36f, MOST_WORDS = 8 };

// macOS stores an accent apart from its letter, and Canvas drops it.
static Rune without_accent(Rune rune) {
    static const char letters[] =
        "aaaaaa.ceeeeiiiidnooooo.ouuuuy..aaaaaa.ceeeeiiiidnooooo.ouuuuy.y"
        "aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiii..jjkk.lllllll"
        "lllnnnnnn...oooooo..rrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzz.";
    const size_t index = rune - FIRST_ACCENTED;
    if (rune >= FIRST_ACCENT && rune <= LAST_ACCENT)
        return RUNE_INVISIBLE;
    if (rune < FIRST_ACCENTED || index >= strlen(letters) || letters[index] == '.')
        return rune;
    return (Rune)letters[index];
}

static Strings people_words(const char *text) {
    Buffer plain = {0};
    for (size_t at = 0; text[at];) {
        const Rune rune = without_accent(rune_fold(utf8_decode(text, &at)));
        if (rune == RUNE_INVISIBLE || rune == '\'')
            continue;
        utf8_add(&plain, rune_is_word(rune) && rune != '_' ? rune : ' ');
    }
    Strings words = {0};
    if (plain.length)
        strings_split(&words, text_lower(plain.data), " ");
    buffer_free(&plain);
    return words;
}

char *people_key(const char *text, size_t first) {
    Strings words = people_words(text);
    Buffer key = {0};
    for (size_t i = 0; i < words.count; i++)
        buffer_add(&key, words.items[(first + i) % words.count]);
    strings_free(&words);
    return buffer_take(&key);
}

Strings people_keys(const char *text) {
    Strings keys = {0};
    for (size_t first = 0; first < MOST_WORDS; first++) {
        char *key = people_key(text, first);
        if (*key && !strings_contain(&keys, key))
            strings_add(&keys, key);
        free(key);
    }
    return keys;
}

bool people_are_namesakes(const char *a, const char *b) {
    char *key = people_key(a, 0);
    Strings keys = people_keys(b);
    const bool are_same = strings_contain(&keys, key);
    strings_free(&keys);
    free(key);
    return are_same;
}

bool people_share_word(const char *text, const char *name) {
    char *key = people_key(text, 0);
    Strings words = people_words(name);
    bool is_shared = false;
    FOR_EACH (word, words)
        is_shared |= strlen(*word) > 1 && strstr(key, *word);
    strings_free(&words);
    free(key);
    return is_shared;
}
