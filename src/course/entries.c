#include "course/entries.h"

#include "program/cases.h"
#include "text/unicode.h"

#include <string.h>

// A comment starts with "#" at the start of a line, or with one that has blanks on both sides. In
// a case for a tape, "#" is a usual symbol, so there only what follows the arrow can be a comment.
static Span cut_comment(const Source *source, Span line) {
    const char *text = source->text.data;
    uint32_t from = line.start;
    for (uint32_t at = line.start; at + 1 < line.end && from == line.start; at++)
        if (strncmp(text + at, "->", 2) == 0 || strncmp(text + at, "→", strlen("→")) == 0)
            from = at;
    for (uint32_t at = from; at + 2 < line.end; at++) {
        if (case_check_tape(text + at))
            break;
        if (strchr(" \t", text[at]) && text[at + 1] == '#' && strchr(" \t", text[at + 2]))
            return source_trim(source, (Span){line.start, at});
    }
    return line;
}

static Span cut_quotes(const Source *source, Span value) {
    const char *text = source->text.data;
    const bool is_quoted = value.end - value.start >= 2 && strchr("\"'`$", text[value.start]) &&
                           memchr(text + value.start + 1, text[value.start],
                                  value.end - value.start - 1) == text + value.end - 1;
    return is_quoted ? source_trim(source, (Span){value.start + 1, value.end - 1}) : value;
}

// Returns the place of the colon, which is empty if there is none.
static Span find_colon(const Source *source, Span line) {
    for (size_t at = line.start; at < line.end;) {
        const uint32_t start = (uint32_t)at;
        if (rune_fold(utf8_decode(source->text.data, &at)) == ':')
            return (Span){start, (uint32_t)at};
    }
    return (Span){line.end, line.end};
}

// entry := key ':' value?
static void read_entry(Span whole, Diagnostics *diagnostics, Entries *entries) {
    const Source *source = diagnostics->source;
    const Span line = cut_comment(source, whole);
    const Span colon = find_colon(source, line);
    Entry entry = {.key_span = source_trim(source, (Span){line.start, colon.start})};
    if (span_is_empty(colon) || span_is_empty(entry.key_span)) {
        report_error(diagnostics, line, "expected a key, a colon and a value");
        report_hint(diagnostics, "write a line like 'points: 4'; a comment starts with '#'");
        return;
    }
    entry.span = cut_quotes(source, source_trim(source, (Span){colon.end, line.end}));
    entry.key = text_lower(source_copy_folded(source, entry.key_span));
    entry.value = source_copy_folded(source, entry.span);
    for (char *c = entry.key; *c; c++)
        if (*c == '_' || *c == ' ')
            *c = '-';
    if (line.end < whole.end && strcmp(entry.key, "word") == 0) {
        report_error(diagnostics, source_trim(source, (Span){line.end, whole.end}),
                     "this could be a comment, or more of the word");
        report_hint(
            diagnostics,
            "write the symbol without spaces, as in 1^x#1^y, and a comment on a line of its own");
    }
    PUSH(*entries, entry);
}

Entries entries_read(Span body, Diagnostics *diagnostics) {
    const Source *source = diagnostics->source;
    Entries entries = {0};
    for (uint32_t at = body.start; at < body.end;) {
        const Span whole = source_line_around(source, at);
        const Span line = source_trim(source, whole);
        if (!span_is_empty(line) && source->text.data[line.start] != '#')
            read_entry(line, diagnostics, &entries);
        at = whole.end + 1;
    }
    return entries;
}

void entries_free(Entries *entries) {
    FOR_EACH (entry, *entries) {
        free(entry->key);
        free(entry->value);
    }
    free(entries->items);
}
