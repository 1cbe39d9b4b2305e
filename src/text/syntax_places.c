// Parses YAML that is not the file as it stands, and gives the tree the places that it has in the
// file.
#include "text/syntax.h"

#include <string.h>

typedef struct {
    uint32_t in_text, in_file;
} LineStart;

typedef struct {
    VECTOR(LineStart) starts;
    Span whole;
} Embedding;

// A block of text has its lines one below the other, each at the end of a line of the file. If the
// text was written otherwise, there are no starts.
static Embedding embed(const Source *source, const SyntaxNode *node) {
    Embedding embedding = {.whole = node->span};
    const char *text = buffer_text(&node->text);
    uint32_t end = source_line_around(source, node->span.start).end;
    for (uint32_t at = 0; at < node->text.length && text[at]; at++) {
        const uint32_t length = (uint32_t)strcspn(text + at, "\n");
        const Span line = source_line_around(source, MIN(end + 1, (uint32_t)source->text.length));
        end = line.end;
        if (line.end - line.start < length ||
            strncmp(source->text.data + end - length, text + at, length) != 0) {
            embedding.starts.count = 0;
            break;
        }
        PUSH(embedding.starts, (LineStart){at, end - length});
        at += length;
    }
    return embedding;
}

static uint32_t place_in_file(const Embedding *embedding, uint32_t offset) {
    size_t low = 0;
    for (size_t high = embedding->starts.count; low + 1 < high;) {
        const size_t middle = (low + high) / 2;
        *(embedding->starts.items[middle].in_text <= offset ? &low : &high) = middle;
    }
    const LineStart line = embedding->starts.items[low];
    return MIN(line.in_file + offset - line.in_text, embedding->whole.end);
}

static Span span_in_file(const Embedding *embedding, Span span) {
    if (!embedding->starts.count)
        return embedding->whole;
    return (Span){place_in_file(embedding, span.start), place_in_file(embedding, span.end)};
}

void syntax_parse_inner_yaml(const Source *source, const SyntaxNode *scalar, SyntaxTree *tree) {
    const Embedding embedding = embed(source, scalar);
    syntax_parse_yaml(buffer_text(&scalar->text), tree);
    FOR_EACH (node, tree->nodes)
        node->span = span_in_file(&embedding, node->span);
    tree->error_at = span_in_file(&embedding, (Span){tree->error_at, tree->error_at}).start;
    free(embedding.starts.items);
}

typedef VECTOR(uint32_t) Offsets;

// Each space before the place was two bytes in the file.
static uint32_t place_before_folding(const Offsets *spaces, uint32_t place) {
    size_t low = 0;
    for (size_t high = spaces->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (spaces->items[middle] < place)
            low = middle + 1;
        else
            high = middle;
    }
    return place + (uint32_t)low;
}

bool syntax_parse_pasted_yaml(const char *text, SyntaxTree *tree) {
    static const char no_break_space[] = "\xc2\xa0";
    Buffer folded = {0};
    Offsets spaces = {0};
    for (const char *end; (end = strstr(text, no_break_space));
         text = end + strlen(no_break_space)) {
        buffer_add_bytes(&folded, text, (size_t)(end - text));
        PUSH(spaces, (uint32_t)folded.length);
        buffer_add_char(&folded, ' ');
    }
    buffer_add(&folded, text);
    const bool has_parser = syntax_parse_yaml(buffer_text(&folded), tree);
    FOR_EACH (node, tree->nodes)
        node->span = (Span){place_before_folding(&spaces, node->span.start),
                            place_before_folding(&spaces, node->span.end)};
    tree->error_at = place_before_folding(&spaces, tree->error_at);
    free(spaces.items);
    buffer_free(&folded);
    return has_parser;
}
