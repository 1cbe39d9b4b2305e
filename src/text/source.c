#include "text/source.h"

#include "text/html.h"
#include "text/unicode.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

typedef struct {
    const char *name; // for iconv; NULL is UTF-8
    size_t unit;      // bytes in a code unit
    const char *mark;
    size_t mark_length;
} Encoding;

static const Encoding marked_encodings[] = {
    {"UTF-16LE", 2, "\xff\xfe", 2},     {"UTF-16BE", 2, "\xfe\xff", 2},
    {"UTF-32LE", 4, "\xff\xfe\0\0", 4}, {"UTF-32BE", 4, "\0\0\xfe\xff", 4},
    {NULL, 1, "\xef\xbb\xbf", 3},
};

static bool is_binary_rune(Rune rune) {
    return rune < ' ' && !(rune >= '\t' && rune <= '\r');
}

// Without a mark, UTF-16 shows in its ASCII characters: a zero, and always on the same side.
static bool looks_like_utf16(const unsigned char *bytes, size_t length, size_t low_side) {
    size_t ascii = 0;
    const size_t units = MIN(length / 2, 4096);
    for (size_t i = 0; i < units; i++) {
        if (bytes[2 * i + 1 - low_side] != 0)
            continue;
        if (is_binary_rune(bytes[2 * i + low_side]))
            return false;
        ascii++;
    }
    return length % 2 == 0 && ascii * 2 > units;
}

static Encoding detect_encoding(const char *bytes, size_t length) {
    for (size_t i = COUNT_OF(marked_encodings); i-- > 0;) {
        const Encoding *marked = &marked_encodings[i];
        if (length >= marked->mark_length && !memcmp(bytes, marked->mark, marked->mark_length))
            return *marked;
    }
    for (size_t low_side = 0; low_side < 2; low_side++)
        if (looks_like_utf16((const unsigned char *)bytes, length, low_side))
            return (Encoding){.name = marked_encodings[low_side].name, .unit = 2};
    return (Encoding){.unit = 1};
}

// What cannot be converted becomes U+FFFD, which no reader takes for anything else.
static void convert(Encoding encoding, const char *bytes, size_t length, Buffer *out) {
    iconv_t converter = iconv_open("UTF-8", encoding.name);
    const bool is_open = (intptr_t)converter != -1;
    char *input = (char *)bytes;
    while (length > 0) {
        size_t room = length + 16;
        char *output = buffer_reserve(out, room);
        const bool stuck =
            !is_open ||
            (iconv(converter, &input, &length, &output, &room) == (size_t)-1 && errno != E2BIG);
        buffer_truncate(out, (size_t)(output - out->data));
        if (stuck) {
            const bool is_ascii = encoding.unit == 1 && (unsigned char)*input < 0x80;
            utf8_add(out, is_ascii ? (Rune)*input : RUNE_REPLACEMENT);
            const size_t skipped = MIN(length, encoding.unit);
            input += skipped;
            length -= skipped;
        }
    }
    if (is_open)
        iconv_close(converter);
}

static bool is_utf8(const Buffer *text) {
    for (size_t at = 0; at < text->length;) {
        if ((signed char)text->data[at] >= 0)
            at++;
        else if (utf8_decode(text->data, &at) == RUNE_MALFORMED)
            return false;
    }
    return true;
}

void source_add_decoded(Buffer *out, const char *text, const char *encoding) {
    Buffer copy = {0};
    buffer_add(&copy, text);
    if (is_utf8(&copy))
        buffer_add(out, text);
    else
        convert((Encoding){encoding, 1}, text, copy.length, out);
    buffer_free(&copy);
}

static void normalise(Source *source, const Buffer *text) {
    enum { DOS_END_OF_FILE = 0x1a, SYMBOL_FOR_NUL = 0x2400 };
    buffer_reserve(&source->text, text->length);
    for (size_t at = 0; at < text->length;) {
        const size_t start = at;
        while (at < text->length && (text->data[at] == '\n' || (signed char)text->data[at] >= ' '))
            at++;
        buffer_add_bytes(&source->text, text->data + start, at - start);
        if (at == text->length)
            break;
        Rune rune = utf8_decode(text->data, &at);
        if ((rune == '\r' && text->data[at] == '\n') ||
            (rune == DOS_END_OF_FILE && at == text->length))
            continue;
        source->is_binary |= is_binary_rune(rune);
        source->controls += is_binary_rune(rune) && rune != '\x1b';
        // A vertical tab is the line break of slides.
        if (rune == '\r' || rune == '\v' || rune == 0x85 || rune == 0x2028 || rune == 0x2029)
            rune = '\n';
        utf8_add(&source->text, rune ? rune : SYMBOL_FOR_NUL);
    }
}

Source *source_decode(const char *name, const char *bytes, size_t length) {
    Source *source = NEW(Source);
    source->name = memory_copy_text(name);
    Encoding encoding = detect_encoding(bytes, length);
    bytes += encoding.mark_length;
    length -= encoding.mark_length;

    Buffer text = {0};
    if (!encoding.name) {
        buffer_add_bytes(&text, bytes, length);
        source->is_legacy = !is_utf8(&text);
        encoding.name = source->is_legacy ? "WINDOWS-1252" : NULL;
    }
    if (encoding.name) {
        buffer_truncate(&text, 0);
        convert(encoding, bytes, length, &text);
    }
    normalise(source, &text);
    buffer_free(&text);
    return source;
}

void source_strip_html(Source *source) {
    const bool is_named =
        name_has_extension(source->name, ".html") || name_has_extension(source->name, ".htm");
    if (!is_named || !html_begins(buffer_text(&source->text)))
        return;
    Buffer text = {0};
    html_add_text(&text, buffer_text(&source->text));
    buffer_free(&source->text);
    source->text = text;
}

void source_free(Source *source) {
    if (!source)
        return;
    free(source->name);
    free(source->language);
    FOR_EACH (block, source->blocks)
        free(block->hidden);
    free(source->blocks.items);
    names_free(&source->block_names);
    buffer_free(&source->text);
    free(source);
}

const char *name_without_folder(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool name_has_extension(const char *name, const char *extension) {
    const char *dot = strrchr(name, '.');
    return dot && text_equal_caseless(dot, extension);
}

Span source_trim(const Source *source, Span span) {
    Span trimmed = {span.start, span.start};
    for (size_t at = span.start; at < span.end;) {
        const uint32_t start = (uint32_t)at;
        const Rune rune = rune_fold(utf8_decode(source->text.data, &at));
        if (rune == ' ' || rune == RUNE_INVISIBLE)
            continue;
        if (trimmed.start == trimmed.end)
            trimmed.start = start;
        trimmed.end = (uint32_t)at;
    }
    return trimmed;
}

char *source_copy(const Source *source, Span span) {
    return text_copy_part(buffer_text(&source->text) + span.start, span.end - span.start);
}

char *source_copy_folded(const Source *source, Span span) {
    Buffer copy = {0};
    text_add_folded(&copy, buffer_text(&source->text) + span.start, span.end - span.start);
    return buffer_take(&copy);
}

Span source_line_around(const Source *source, uint32_t offset) {
    const char *text = source->text.data;
    Span line = {offset, offset + (uint32_t)strcspn(text + offset, "\n")};
    while (line.start > 0 && text[line.start - 1] != '\n')
        line.start--;
    return line;
}

uint32_t source_line_number(const Source *source, LineCursor *cursor, uint32_t offset) {
    for (; cursor->offset < offset; cursor->offset++)
        cursor->newlines += source->text.data[cursor->offset] == '\n';
    for (; cursor->offset > offset; cursor->offset--)
        cursor->newlines -= source->text.data[cursor->offset - 1] == '\n';
    return source->lines_before + cursor->newlines + 1;
}
