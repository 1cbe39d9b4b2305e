#include "text/documents.h"

#include "text/unicode.h"

#include <string.h>

// Random bytes have one control character in ten, and text has none.
enum { RAREST_CONTROL = 32 };

static const char *office_kind(const char *name, const char *otherwise) {
    static const struct {
        const char *extensions[5];
        const char *kind;
    } kinds[] = {{{".docx", ".doc", ".odt", ".pages"}, "a word processor's document"},
                 {{".xlsx", ".xls", ".xlsm", ".ods", ".numbers"}, "a workbook"},
                 {{".pptx", ".ppt", ".odp", ".key"}, "a set of slides"}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        for (size_t k = 0; k < COUNT_OF(kinds[i].extensions) && kinds[i].extensions[k]; k++)
            if (name_has_extension(name, kinds[i].extensions[k]))
                return kinds[i].kind;
    return otherwise;
}

const char *document_kind(const char *name, const char *bytes, size_t length) {
    static const struct {
        const char *magic, *kind;
    } kinds[] = {{"{\\rtf", "a Rich Text (RTF) document"},
                 {"%PDF-1.", "a PDF document"},
                 {"%PDF-2.", "a PDF document"},
                 {"PK\x03\x04", "a zip archive or an office document"},
                 {"\xd0\xcf\x11\xe0", "an office document"},
                 {"Rar!\x1a", "a RAR archive"},
                 {"7z\xbc\xaf", "a 7z archive"},
                 {"\x89PNG", "a picture"},
                 {"\xff\xd8\xff\xe0", "a picture"},
                 {"\xff\xd8\xff\xe1", "a picture"}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (length >= strlen(kinds[i].magic) &&
            !memcmp(bytes, kinds[i].magic, strlen(kinds[i].magic)))
            return office_kind(name, kinds[i].kind);
    return NULL;
}

size_t name_archive_ending(const char *name) {
    static const char *const endings[] = {".tar.gz", ".tar.bz2", ".tar.xz", ".tar.zst", ".zip",
                                          ".7z",     ".rar",     ".tar",    ".tgz",     ".gz",
                                          ".bz2",    ".xz",      ".zst"};
    const size_t length = strlen(name);
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        const size_t own = strlen(endings[i]);
        if (length > own && text_equal_caseless(name + length - own, endings[i]))
            return own;
    }
    return 0;
}

bool name_is_markdown(const char *name) {
    return name_has_extension(name, ".md") || name_has_extension(name, ".markdown");
}

bool bytes_are_binary(const char *bytes, size_t length) {
    Source *sample = source_decode("", bytes, MIN(length, BINARY_SAMPLE));
    const bool is_binary = sample->controls * RAREST_CONTROL > MIN(length, BINARY_SAMPLE);
    source_free(sample);
    return is_binary;
}

const char *document_if_not_text(const char *name, const char *bytes, size_t length) {
    const char *kind = document_kind(name, bytes, length);
    return !kind && bytes_are_binary(bytes, length) ? "a binary file" : kind;
}
