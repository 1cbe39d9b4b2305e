#include "text/escape.h"

#include "text/unicode.h"

#include <string.h>

void escape_terminal(Buffer *out, const char *text) {
    text_add_printable(out, text, strlen(text));
}

// "<" is escaped too, so that the string is safe inside an HTML script element.
// Most text needs no escape, and is copied all at once.
static size_t count_plain_for_json(const char *text, size_t length) {
    size_t count = 0;
    while (count < length && text[count] >= ' ' && text[count] <= '~' && text[count] != '"' &&
           text[count] != '\\' && text[count] != '<')
        count++;
    return count;
}

void escape_json_bytes(Buffer *out, const char *text, size_t length) {
    buffer_add_char(out, '"');
    for (size_t at = 0; at < length;) {
        const size_t plain = count_plain_for_json(text + at, length - at);
        buffer_add_bytes(out, text + at, plain);
        at += plain;
        if (at == length)
            break;
        const Rune rune = utf8_decode(text, &at);
        if (rune == '"' || rune == '\\')
            buffer_format(out, "\\%c", (char)rune);
        else if (rune == '\n')
            buffer_add(out, "\\n");
        else if (rune_is_control(rune) || rune == '<')
            buffer_format(out, "\\u%04x", rune);
        else
            utf8_add(out, rune == RUNE_MALFORMED ? RUNE_REPLACEMENT : rune);
    }
    buffer_add_char(out, '"');
}

void escape_json(Buffer *out, const char *text) {
    escape_json_bytes(out, text, strlen(text));
}

// Spells out control characters, and then writes `replacements[i]` for `specials[i]`; without
// replacements, it puts a backslash before them.
static void replace(Buffer *out, const char *text, const char *specials,
                    const char *const *replacements) {
    Buffer printable = {0};
    escape_terminal(&printable, text);
    for (const char *c = buffer_text(&printable); *c; c++) {
        const char *special = strchr(specials, *c);
        if (special && replacements)
            buffer_add(out, replacements[special - specials]);
        else if (special)
            buffer_format(out, "\\%c", *c);
        else
            buffer_add_char(out, *c);
    }
    buffer_free(&printable);
}

void escape_xml(Buffer *out, const char *text) {
    replace(out, text, "&<>\"'", (const char *const[]){"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"});
}

// Graphviz reads entities in ordinary strings too.
void escape_dot(Buffer *out, const char *text) {
    replace(out, text, "\"\\&", (const char *const[]){"\\\"", "\\\\", "&amp;"});
}

// A bracket at the start of a row would be read as an argument of the line break before it.
// pdflatex stops at a character that it has no font for, so all but the common ones are named.
void escape_latex(Buffer *out, const char *text) {
    Buffer plain = {0};
    for (size_t start = 0, end = 0; text[start]; start = end) {
        const Rune rune = utf8_decode(text, &end);
        const bool is_known = rune < 0x80 || (rune >= 0xc0 && rune <= 0xfd && rune != 0xd0 &&
                                              rune != 0xde && rune != 0xf0);
        if (is_known)
            buffer_add_bytes(&plain, text + start, end - start);
        else
            buffer_format(&plain, "U+%04X", rune == RUNE_MALFORMED ? RUNE_REPLACEMENT : rune);
    }
    replace(out, buffer_text(&plain), "\\{}$&#%_^~<>|[]*",
            (const char *const[]){"\\textbackslash{}", "\\{", "\\}", "\\$", "\\&", "\\#", "\\%",
                                  "\\_", "\\textasciicircum{}", "\\textasciitilde{}",
                                  "\\textless{}", "\\textgreater{}", "\\textbar{}", "{[}", "{]}",
                                  "{*}"});
    buffer_free(&plain);
}

void escape_markdown(Buffer *out, const char *text) {
    replace(out, text, "\\`*_[]<>|&~$", NULL);
}

void escape_tap(Buffer *out, const char *text) {
    replace(out, text, "\\#", NULL);
}

static bool is_negative_number(const char *text) {
    return text[0] == '-' && text[1] && !text[1 + strspn(text + 1, "0123456789")];
}

void escape_csv(Buffer *out, const char *text) {
    const char first = text[strspn(text, " ")];
    const bool is_formula = first && strchr("=+-@", first) && !is_negative_number(text);
    const char *quote = strpbrk(text, ",;\"") ? "\"" : "";
    buffer_format(out, "%s%s", quote, is_formula ? "'" : "");
    replace(out, text, "\"", (const char *const[]){"\"\""});
    buffer_add(out, quote);
}

// For zsh, a caret may start a pattern, and a leading "=" is replaced by a command's path.
static bool is_plain_word(const char *text) {
    for (const char *c = text; *c; c++)
        if (!ascii_is_letter((Rune)*c) && !ascii_is_digit((Rune)*c) && !strchr("_-+=.,/:", *c))
            return false;
    return *text != '\0' && *text != '=' && !strstr(text, "==") && !strstr(text, ":=");
}

// Control characters need the $'...' form, so that they do not reach the terminal as they are.
void escape_shell(Buffer *out, const char *text) {
    if (is_plain_word(text)) {
        buffer_add(out, text);
        return;
    }
    buffer_add_char(out, '\'');
    for (size_t at = 0; text[at];) {
        size_t start = at;
        const Rune rune = utf8_decode(text, &at);
        if (rune == '\'')
            buffer_add(out, "'\\''");
        else if (rune != RUNE_MALFORMED && !rune_is_control(rune))
            utf8_add(out, rune);
        else
            while (start < at)
                buffer_format(out, "'$'\\x%02x''", (unsigned char)text[start++]);
    }
    buffer_add_char(out, '\'');
}

void escape_between(Buffer *out, void (*escape)(Buffer *, const char *), const char *before,
                    const char *text, const char *after) {
    buffer_add(out, before);
    escape(out, text);
    buffer_add(out, after);
}
