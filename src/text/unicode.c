#include "text/unicode.h"

#include <string.h>
#include <wchar.h>

bool rune_is_valid(long number) {
    return number >= 0 && number <= RUNE_MAX && (number < 0xd800 || number > 0xdfff);
}

Rune utf8_decode(const char *text, size_t *at) {
    static const Rune smallest[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text + (*at)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4)
        return RUNE_MALFORMED;
    const size_t more = 1U + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    Rune rune = bytes[0] & (0x3fU >> more);
    for (size_t i = 1; i <= more; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return RUNE_MALFORMED;
        rune = rune << 6 | (bytes[i] & 0x3fU);
    }
    if (rune < smallest[more] || !rune_is_valid((long)rune))
        return RUNE_MALFORMED;
    *at += more;
    return rune;
}

size_t utf8_first_length(const char *text) {
    size_t length = 0;
    utf8_decode(text, &length);
    return length;
}

bool text_has_several_characters(const char *text) {
    return *text && text[utf8_first_length(text)];
}

void utf8_add(Buffer *out, Rune rune) {
    static const unsigned lead[] = {0, 0xc0, 0xe0, 0xf0};
    unsigned more = (rune >= 0x80 ? 1U : 0U) + (rune >= 0x800) + (rune >= 0x10000);
    buffer_add_char(out, (char)(lead[more] | rune >> (6 * more)));
    while (more--)
        buffer_add_char(out, (char)(0x80 | (rune >> (6 * more) & 0x3f)));
}

Rune rune_fold(Rune rune) {
    static const struct {
        Rune first, last, folded;
        bool runs_on; // whether `first + n` stands for `folded + n`
    } look_alikes[] = {
        {0x00a0, 0x00a0, ' ', false},            // no-break space
        {0x00ad, 0x00ad, RUNE_INVISIBLE, false}, // soft hyphen
        {0x2000, 0x200a, ' ', false},            // typographic spaces
        {0x200b, 0x200f, RUNE_INVISIBLE, false}, // zero-width characters
        {0x2010, 0x2014, '-', false},            // hyphens and dashes
        {0x2018, 0x2019, '\'', false},           // curly quotes
        {0x202f, 0x202f, ' ', false},            // narrow no-break space
        {0x205f, 0x205f, ' ', false},            // mathematical space
        {0x2060, 0x2064, RUNE_INVISIBLE, false}, // word joiner, invisible operators
        {0x207a, 0x207a, '+', false},            // superscript plus
        {0x207b, 0x207b, '-', false},            // superscript minus
        {0x2080, 0x2089, '0', true},             // subscript digits
        {0x2212, 0x2212, '-', false},            // minus sign
        {0x27f6, 0x27f6, RUNE_ARROW, false},     // long arrow
        {0x3000, 0x3000, ' ', false},            // ideographic space
        {0x3001, 0x3001, ',', false},            // ideographic comma
        {0xfeff, 0xfeff, RUNE_INVISIBLE, false}, // a byte-order mark within the text
        {0xff01, 0xff5e, '!', true},             // full-width forms
    };
    if (rune < 0x80)
        return rune == '\t' || rune == '\v' || rune == '\f' ? ' ' : rune;
    for (size_t i = 0; i < COUNT_OF(look_alikes) && rune >= look_alikes[i].first; i++)
        if (rune <= look_alikes[i].last)
            return look_alikes[i].folded +
                   (look_alikes[i].runs_on ? rune - look_alikes[i].first : 0);
    return rune;
}

bool rune_is_times(Rune rune) {
    return rune == '*' || rune == 0xd7 || rune == 0xb7 || rune == 0x2217 || rune == 0x2219 ||
           rune == 0x22c5 || rune == 0x2715;
}

char rune_superscript_digit(Rune rune) {
    if (rune == 0x2070 || (rune >= 0x2074 && rune <= 0x2079))
        return (char)('0' + (rune - 0x2070));
    return (char)(rune == 0xb9 ? '1' : rune == 0xb2 ? '2' : rune == 0xb3 ? '3' : '\0');
}

// Cyrillic and Greek letters, and the Latin ones that they look like.
Rune rune_latin_look_alike(Rune rune) {
    static const char others[] =
        "АВСЕНІЈКМОРЅТХУасеіјморѕтхуΑΒΕΖΗΙΚΜΝΟΡΤΥΧϹͿοϲ"
        "ϳ";
    static const char latin[] = "ABCEHIJKMOPSTXYaceijmopstxyABEZHIKMNOPTYXCJocj";
    for (size_t at = 0, i = 0; rune >= 0x370 && others[at]; i++)
        if (utf8_decode(others, &at) == rune)
            return (Rune)latin[i];
    return rune;
}

bool rune_is_control(Rune rune) {
    return rune < ' ' || (rune >= 0x7f && rune < 0xa0) || (rune >= 0x2028 && rune <= 0x202e) ||
           (rune >= 0x2066 && rune <= 0x2069) || rune == 0xfffe || rune == 0xffff;
}

// How many of the bytes are printable ASCII, which needs neither folding nor escaping.
static size_t plain_length(const char *text, size_t length) {
    size_t plain = 0;
    while (plain < length && text[plain] >= ' ' && text[plain] < 0x7f)
        plain++;
    return plain;
}

void text_add_folded(Buffer *out, const char *text, size_t length) {
    const size_t plain = plain_length(text, length);
    buffer_add_bytes(out, text, plain);
    for (size_t at = plain; at < length;) {
        const Rune rune = rune_fold(utf8_decode(text, &at));
        if (rune != RUNE_INVISIBLE)
            utf8_add(out, rune == RUNE_MALFORMED ? RUNE_REPLACEMENT : rune);
    }
}

void text_add_printable(Buffer *out, const char *text, size_t length) {
    const size_t plain = plain_length(text, length);
    buffer_add_bytes(out, text, plain);
    for (size_t at = plain; at < length;) {
        const size_t start = at;
        const Rune rune = utf8_decode(text, &at);
        if (rune == RUNE_MALFORMED)
            buffer_format(out, "\\x%02x", (unsigned char)text[start]);
        else if (rune == '\n')
            buffer_add(out, "\\n");
        else if (rune_is_control(rune))
            buffer_format(out, rune < 0x80 ? "\\x%02x" : "\\u%04x", rune);
        else
            buffer_add_bytes(out, text + start, at - start);
    }
}

static size_t rune_width(Rune rune) {
    const int width = rune < 0x80 ? 1 : wcwidth((wchar_t)rune);
    return width < 0 ? 1 : (size_t)width;
}

size_t text_width(const char *text) {
    size_t width = 0;
    for (size_t at = 0; text[at];)
        width += rune_width(utf8_decode(text, &at));
    return width;
}

void text_add_clipped(Buffer *out, const char *text, size_t width) {
    size_t before_dots = 0;
    size_t used = 0;
    size_t at = 0;
    while (text[at] && used <= width) {
        used += rune_width(utf8_decode(text, &at));
        if (used + 3 <= width)
            before_dots = at;
    }
    buffer_add_bytes(out, text, used <= width ? at : before_dots);
    buffer_add(out, used <= width ? "" : "...");
}

bool text_starts_caseless(const char *text, const char *start) {
    for (; *start; start++, text++)
        if (ascii_lower(*text) != ascii_lower(*start))
            return false;
    return true;
}

char *text_lower(char *text) {
    for (char *c = text; *c; c++)
        *c = ascii_lower(*c);
    return text;
}

bool text_equal_caseless(const char *a, const char *b) {
    for (; *a && ascii_lower(*a) == ascii_lower(*b); a++)
        b++;
    return *a == *b;
}
