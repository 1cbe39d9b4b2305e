#include "text/markdown.h"

#include <string.h>

typedef struct {
    Span line;
    Span language;
} Fence;

// fence := ('```' | '~~~') word?
static bool read_fence(const char *text, uint32_t start, Fence *fence) {
    const char *marks = text + start + strspn(text + start, " \t");
    const size_t count = *marks == '`' ? strspn(marks, "`") : strspn(marks, "~");
    const char *word = marks + count + strspn(marks + count, " \t");
    const char *word_end = word + strcspn(word, " \t\n:`");
    const char *end = word_end + strspn(word_end, " \t");
    *fence = (Fence){{start, (uint32_t)(end - text)},
                     {(uint32_t)(word - text), (uint32_t)(word_end - text)}};
    return count >= 3 && (*end == '\n' || !*end);
}

static size_t find_fences(const char *text, Fence *fences, size_t most) {
    size_t count = 0;
    for (uint32_t at = 0; text[at] && count < most; at += text[at] == '\n') {
        count += read_fence(text, at, &fences[count]);
        at += (uint32_t)strcspn(text + at, "\n");
    }
    return count;
}

// Returns whether a line that is not a comment was there.
static bool blank_prose(char *text, uint32_t start, uint32_t end) {
    bool has_prose = false;
    for (uint32_t at = start; at < end; at++) {
        const size_t length = strcspn(text + at, "\n");
        const char first = text[at + strspn(text + at, " \t")];
        const bool is_comment = strchr("#;%/\n", first);
        has_prose |= !is_comment;
        if (!is_comment || !memchr(text + at, '@', length))
            memset(text + at, ' ', length);
        at += (uint32_t)length;
    }
    return has_prose;
}

void markdown_keep_code(Source *source, Diagnostics *diagnostics) {
    char *text = source->text.data;
    Fence fences[3];
    const bool may_have_fence = !source->is_binary && (strstr(text, "```") || strstr(text, "~~~"));
    const size_t count = may_have_fence ? find_fences(text, fences, COUNT_OF(fences)) : 0;
    diagnostics->source = source;
    if (count > 2) {
        report_error(diagnostics, fences[2].line,
                     "a second block of Markdown code starts here; keep only the program");
        return;
    }
    if (count && fences[0].language.start < fences[0].language.end)
        source->language =
            text_format("%.*s", (int)(fences[0].language.end - fences[0].language.start),
                        text + fences[0].language.start);
    for (size_t i = 0; i < count; i++)
        memset(text + fences[i].line.start, ' ', fences[i].line.end - fences[i].line.start);
    if (count < 2)
        return;
    const bool has_prose_before = blank_prose(text, 0, fences[0].line.start);
    if (blank_prose(text, fences[1].line.end, (uint32_t)source->text.length) || has_prose_before)
        report_warning(diagnostics, NO_SPAN,
                       "only the block of Markdown code is read, and not the text around it");
}
