// A file's bytes, decoded to UTF-8 with "\n" line ends.
#ifndef RMKIT_TEXT_SOURCE_H
#define RMKIT_TEXT_SOURCE_H

#include "text/names.h"

#include <stdint.h>

#define SOURCE_MAX_MIB 256
#define SOURCE_MAX_BYTES ((size_t)SOURCE_MAX_MIB << 20)

// A stretch of a source's text, in bytes.
typedef struct {
    uint32_t start;
    uint32_t end;
} Span;

// For what concerns a file as a whole.
#define NO_SPAN ((Span){UINT32_MAX, UINT32_MAX})

static inline bool span_is_empty(Span span) {
    return span.start == span.end;
}

// What stands between "def NAME:" and "enddef".
typedef struct {
    Span whole, name, body;
    uint32_t line; // of the "def"
    char *hidden;  // the whole of it, while blanks stand in its place
} Block;

typedef struct {
    char *name;
    Buffer text; // valid UTF-8; a NUL in the file is U+2400 here
    // For the text of a block: the lines of its file that come before it.
    uint32_t lines_before;

    bool is_binary;  // has control characters that no editor writes
    bool is_legacy;  // it was not Unicode, so its code page is a guess
    size_t controls; // their count, without those of a terminal's colour codes
    VECTOR(Block) blocks;
    Names block_names; // to positions in `blocks`
    char *language;    // that a Markdown fence around the text names, or NULL
} Source;

// What is neither UTF-8 nor UTF-16 is read as Windows-1252. `length` is at most SOURCE_MAX_BYTES.
Source *source_decode(const char *name, const char *bytes, size_t length);
// Appends a text as it is if that is UTF-8, and otherwise from this encoding of single bytes.
void source_add_decoded(Buffer *out, const char *text, const char *encoding);
// If it is a web page, by its name and its first character, its text takes the place of its HTML.
void source_strip_html(Source *source);
void source_free(Source *source);
// What follows the last slash.
const char *name_without_folder(const char *path);
// Whether the name ends in `extension` (with its dot), in any letter case.
bool name_has_extension(const char *name, const char *extension);
// The span without the blanks at its ends, of whatever kind.
Span source_trim(const Source *source, Span span);
// The caller frees these. The first is as it was written, and the second has look-alikes folded.
char *source_copy(const Source *source, Span span);
char *source_copy_folded(const Source *source, Span span);
// The line that holds `offset`, without its end.
Span source_line_around(const Source *source, uint32_t offset);

// Remembers the last answer, so that asking in order takes linear time. All zeros is the start.
typedef struct {
    uint32_t offset;
    uint32_t newlines;
} LineCursor;

// Lines count from 1, at the start of the file.
uint32_t source_line_number(const Source *source, LineCursor *cursor, uint32_t offset);

#endif
