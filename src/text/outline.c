#include "text/outline.h"

#include <string.h>

enum { SHORTEST_FENCE = 3, DEEPEST_HEADING = 6 };

typedef struct {
    const Source *source;
    const char *text;
    uint32_t at; // the start of the next line
} Lines;

typedef struct {
    char mark;
    uint32_t length; // 0 if the line is no fence
    Span word;
} Fence;

static Span read_line(Lines *lines) {
    const Span line = {lines->at, lines->at + (uint32_t)strcspn(lines->text + lines->at, "\n")};
    lines->at = line.end + (lines->text[line.end] == '\n');
    return source_trim(lines->source, line);
}

static uint32_t count_marks(const Lines *lines, Span line, char mark) {
    uint32_t count = 0;
    while (line.start + count < line.end && lines->text[line.start + count] == mark)
        count++;
    return count;
}

static bool is_rule(const Lines *lines, Span line, char mark) {
    return count_marks(lines, line, mark) >= SHORTEST_FENCE &&
           count_marks(lines, line, mark) == line.end - line.start;
}

// A block may start on the line of a list's "-" or "1.".
static Span skip_list_marker(const Lines *lines, Span line) {
    const char *start = lines->text + line.start;
    const size_t digits = strspn(start, "0123456789");
    const bool is_marker = start[digits] && strchr(digits ? ".)" : "-*+", start[digits]) &&
                           start[digits + 1] == ' ' && line.start + digits + 1 < line.end;
    if (!is_marker)
        return line;
    return source_trim(lines->source, (Span){line.start + (uint32_t)digits + 1, line.end});
}

// fence := ('```' '`'* | '~~~' '~'*) ('{' '.'?)? word? any
static Fence read_fence(const Lines *lines, Span line) {
    const char *text = lines->text;
    Fence fence = {text[line.start] == '~' ? '~' : '`'};
    const uint32_t length = count_marks(lines, line, fence.mark);
    Span word = source_trim(lines->source, (Span){line.start + length, line.end});
    if (length < SHORTEST_FENCE || memchr(text + word.start, '`', word.end - word.start))
        return fence;
    if (!span_is_empty(word)) {
        word.start = MIN(word.end, word.start + (uint32_t)strspn(text + word.start, "{. "));
        word.end = MIN(word.end, word.start + (uint32_t)strcspn(text + word.start, " \t\n},:"));
    }
    fence.length = length;
    fence.word = word;
    return fence;
}

static Part read_block(Lines *lines, Span first, Fence opening) {
    Part part = {PART_FENCE, first, opening.word, {lines->at, lines->at}, .is_open = true};
    while (part.is_open && lines->text[lines->at]) {
        const Span line = read_line(lines);
        const Fence fence = read_fence(lines, line);
        const bool is_alike = fence.mark == opening.mark && fence.length >= opening.length;
        part.is_open = !is_alike || !is_rule(lines, line, fence.mark);
        if (part.is_open)
            part.body.end = lines->at;
        if (part.is_open && is_alike && span_is_empty(part.rival))
            part.rival = line;
    }
    return part;
}

// heading := '#'+ blank text '#'*
static Part read_text(const Lines *lines, Span line) {
    const uint32_t marks = count_marks(lines, line, '#');
    Span text = source_trim(lines->source, (Span){line.start + marks, line.end});
    if (!marks || marks > DEEPEST_HEADING || text.start == line.start + marks)
        return (Part){PART_TEXT, line, line};
    uint32_t end = text.end;
    while (end > text.start && lines->text[end - 1] == '#')
        end--;
    if (lines->text[end - 1] == ' ')
        text.end = end;
    return (Part){PART_HEADING, line, source_trim(lines->source, text)};
}

// Skips to the line after `end`, if the text has one from `from` on.
static bool skip_past(Lines *lines, uint32_t from, const char *end) {
    const char *found = strstr(lines->text + from, end);
    if (found) {
        lines->at = (uint32_t)(found + strlen(end) - 1 - lines->text);
        read_line(lines);
    }
    return found != NULL;
}

Outline outline_of(const Source *source) {
    Outline outline = {0};
    Lines lines = {source, buffer_text(&source->text)};
    bool follows_text = false;
    bool may_have_comment = true;
    if (strncmp(lines.text, "---\n", 4) == 0 && lines.text[4] != '\n' && lines.text[4] != '#')
        skip_past(&lines, 3, "\n---\n");
    while (lines.text[lines.at]) {
        const Span line = read_line(&lines);
        const Fence fence = read_fence(&lines, skip_list_marker(&lines, line));
        const size_t count = outline.count;
        if (fence.length)
            PUSH(outline, read_block(&lines, line, fence));
        else if (follows_text && (is_rule(&lines, line, '=') || is_rule(&lines, line, '-')))
            LAST(outline).kind = PART_HEADING;
        else if (may_have_comment && strncmp(lines.text + line.start, "<!--", 4) == 0)
            may_have_comment = skip_past(&lines, line.start, "-->");
        else if (!span_is_empty(line))
            PUSH(outline, read_text(&lines, line));
        follows_text = outline.count > count && LAST(outline).kind == PART_TEXT;
    }
    return outline;
}
