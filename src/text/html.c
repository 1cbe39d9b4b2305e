// This is no general parser, and needs no tree: each tag only breaks the line, hides text, or does
// nothing. What it does not know, such as a rare entity, stays in the text for a reader to refuse.
#include "text/html.h"

#include "text/unicode.h"

#include <string.h>

enum { LONGEST_NAME = 12 };
static const char FENCE[] = "```\n";

typedef struct {
    char name[LONGEST_NAME + 1]; // in lower case
    bool closes;
    long start; // its attribute of that name, or 1
} Tag;

typedef struct {
    Buffer *out;
    Tag hider; // whose content is being left out; it has no name if there is none
    bool is_preformatted;
    size_t fence_end; // the length of the text after the last closing fence
    bool is_numbered; // inside an ordered list, whose next item has `number`
    long number;
} Page;

static bool is_tag_at(const char *at) {
    return at[0] == '<' &&
           (ascii_is_letter((Rune)at[1]) || at[1] == '/' || at[1] == '!' || at[1] == '?');
}

bool html_begins(const char *text) {
    return is_tag_at(text + strspn(text, " \t\n"));
}

// tag := '<' '/'? name attribute* '>' | '<!--' any '-->'
// Returns what follows it.
static const char *read_tag(const char *at, Tag *tag) {
    *tag = (Tag){.closes = at[1] == '/', .start = 1};
    if (strncmp(at, "<!--", 4) == 0) {
        const char *end = strstr(at, "-->");
        return end ? end + 3 : at + strlen(at);
    }
    at += 1 + tag->closes;
    for (size_t i = 0;
         i < LONGEST_NAME && (ascii_is_letter((Rune)*at) || ascii_is_digit((Rune)*at)); i++)
        tag->name[i] = ascii_lower(*at++);
    for (char quote = 0; *at && (quote || *at != '>'); at++) {
        if (!quote && strncmp(at, " start=", 7) == 0)
            tag->start = strtol(at + 7 + (at[7] == '"' || at[7] == '\''), NULL, 10) % INT32_MAX;
        if (*at == quote)
            quote = 0;
        else if (!quote && (*at == '"' || *at == '\'') && at[-1] == '=')
            quote = *at;
    }
    return *at ? at + 1 : at;
}

// The rune that "name;" stands for, or 0.
static Rune find_entity(const char *name, size_t length) {
    static const struct {
        const char *name;
        Rune rune;
    } entities[] = {{"nbsp", ' '},     {"lt", '<'},       {"gt", '>'},       {"amp", '&'},
                    {"quot", '"'},     {"apos", '\''},    {"ensp", ' '},     {"emsp", ' '},
                    {"thinsp", ' '},   {"shy", 0xad},     {"zwnj", 0x200c},  {"ne", 0x2260},
                    {"le", 0x2264},    {"ge", 0x2265},    {"larr", 0x2190},  {"rarr", 0x2192},
                    {"minus", 0x2212}, {"ndash", 0x2013}, {"mdash", 0x2014}, {"times", 0xd7},
                    {"middot", 0xb7},  {"sdot", 0x22c5},  {"divide", 0xf7},  {"lsquo", 0x2018},
                    {"rsquo", 0x2019}, {"ldquo", 0x201c}, {"rdquo", 0x201d}, {"sup2", 0xb2},
                    {"sup3", 0xb3},    {"auml", 0xe4},    {"ouml", 0xf6},    {"uuml", 0xfc},
                    {"szlig", 0xdf},   {"eacute", 0xe9},  {"egrave", 0xe8}};
    if (*name == '#') {
        const bool is_hex = ascii_lower(name[1]) == 'x';
        char *end = NULL;
        const long number = strtol(name + 1 + is_hex, &end, is_hex ? 16 : 10);
        return end == name + length && rune_is_valid(number) ? (Rune)number : 0;
    }
    for (size_t i = 0; i < COUNT_OF(entities); i++)
        if (strlen(entities[i].name) == length && strncmp(entities[i].name, name, length) == 0)
            return entities[i].rune;
    return 0;
}

// Appends one character, and returns what follows it.
static const char *add_character(const char *at, Buffer *out) {
    size_t length = 0;
    while (*at == '&' && length < LONGEST_NAME && at[1 + length] && at[1 + length] != ';')
        length++;
    const Rune rune = length && at[1 + length] == ';' ? find_entity(at + 1, length) : 0;
    if (!rune) {
        buffer_add_char(out, *at);
        return at + 1;
    }
    if (rune != '\r')
        utf8_add(out, rune);
    return at + length + 2;
}

static bool is_at_line_start(const Buffer *out) {
    return !out->length || out->data[out->length - 1] == '\n';
}

static void end_line(Buffer *out) {
    if (!is_at_line_start(out))
        buffer_add_char(out, '\n');
}

// Some editors make each line a block of its own, so neighbours share one pair of fences.
static void add_fence(Page *page, bool closes) {
    Buffer *out = page->out;
    if (page->is_preformatted != closes)
        return;
    page->is_preformatted = !closes;
    end_line(out);
    if (!closes && page->fence_end && page->fence_end == out->length)
        buffer_truncate(out, out->length - strlen(FENCE));
    else
        buffer_add(out, FENCE);
    page->fence_end = closes ? out->length : 0;
}

// An editor turns lines that start with "1." and "2." into a list, and so takes the numbers away.
static void take_list_tag(Page *page, const Tag *tag) {
    end_line(page->out);
    if (strcmp(tag->name, "li") != 0) {
        page->is_numbered = strcmp(tag->name, "ol") == 0 && !tag->closes;
        page->number = tag->start;
    } else if (page->is_numbered && !tag->closes) {
        buffer_format(page->out, "%ld. ", page->number++);
    }
}

// A list item's number waits for its text, which may stand in a paragraph.
static void begin_block(const Page *page) {
    const Buffer *out = page->out;
    const bool follows_number =
        page->is_numbered && out->length >= 2 && strcmp(out->data + out->length - 2, ". ") == 0;
    if (!follows_number)
        end_line(page->out);
}

// `next` is the text after the tag.
static void take_tag(Page *page, const Tag *tag, const char *next) {
    const char *name = tag->name;
    if (*page->hider.name) {
        if (tag->closes && strcmp(name, page->hider.name) == 0)
            page->hider = (Tag){0};
    } else if (text_is_among(name, "title script style del s strike") && !tag->closes) {
        page->hider = *tag;
    } else if (strcmp(name, "br") == 0) {
        buffer_add_char(page->out, '\n');
    } else if (strcmp(name, "pre") == 0) {
        add_fence(page, tag->closes);
    } else if (text_is_among(name, "ol ul li")) {
        take_list_tag(page, tag);
    } else if (text_is_among(name, "h1 h2 h3 h4 h5 h6")) {
        end_line(page->out);
        buffer_add(page->out, tag->closes ? "" : "# ");
    } else if (text_is_among(name, "p div tr table blockquote hr section body")) {
        begin_block(page);
    } else if (text_is_among(name, "td th") && tag->closes) {
        buffer_add_char(page->out, ' ');
    } else if (strcmp(name, "sup") == 0 && !tag->closes && ascii_is_digit((Rune)*next)) {
        buffer_add_char(page->out, '^');
    }
}

// A browser shows a line end in the source as a blank. It is kept here, since a plain editor puts
// nothing else between two lines; but one that follows a break would count that line twice.
void html_add_text(Buffer *out, const char *html) {
    Page page = {out};
    buffer_add(out, "");
    for (const char *at = html; *at;) {
        const bool is_layout =
            !page.is_preformatted && is_at_line_start(out) && strchr(" \t\n", *at);
        if (is_tag_at(at)) {
            Tag tag;
            at = read_tag(at, &tag);
            take_tag(&page, &tag, at);
        } else if (*page.hider.name || is_layout) {
            at++;
        } else {
            at = add_character(at, out);
        }
    }
    add_fence(&page, true);
}
