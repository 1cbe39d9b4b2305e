#include "text/blocks.h"

#include "text/scanner.h"

#include <string.h>

typedef enum { LINE_OTHER, LINE_DEF, LINE_ENDDEF } LineKind;

static LineKind read_line_kind(Scanner *scanner, Span *name) {
    const char *word = scan_text(scanner, scan_word(scanner));
    if (text_equal_caseless(word, "enddef"))
        return scan_at_line_end(scanner) ? LINE_ENDDEF : LINE_OTHER;
    if (!text_equal_caseless(word, "def"))
        return LINE_OTHER;
    *name = scan_label(scanner);
    return !span_is_empty(*name) && scan_at_line_end(scanner) ? LINE_DEF : LINE_OTHER;
}

// Most files have no blocks, and are not worth scanning for them.
static bool may_have_blocks(const char *text) {
    static const char word[] = "enddef";
    for (text = strpbrk(text, "eE"); text; text = strpbrk(text + 1, "eE")) {
        size_t length = 1;
        while (word[length] && ascii_lower(text[length]) == word[length])
            length++;
        if (!word[length])
            return true;
    }
    return false;
}

static void add_block(Source *source, Block block, Diagnostics *diagnostics) {
    const int length = (int)(block.name.end - block.name.start);
    char *name = text_format("%.*s", length, source->text.data + block.name.start);
    if (names_find(&source->block_names, name) == NOT_FOUND)
        names_set(&source->block_names, name, (uint32_t)source->blocks.count);
    else
        report_error(diagnostics, block.name, "there is already a block 'def %s:'", name);
    PUSH(source->blocks, block);
    free(name);
}

// A "def" without its "enddef" is left to the reader, for which it may be a label.
static void find_blocks(Source *source, Diagnostics *diagnostics) {
    Scanner scanner;
    scanner_init(&scanner, (const char *const[]){"#", ";", "%", "//", NULL}, diagnostics);
    Block block = {0};
    LineCursor cursor = {0};
    for (size_t depth = 0; scan_skip_space(&scanner); scan_next_line(&scanner)) {
        const Span line = source_line_around(source, scanner.at);
        Span name = {0};
        const LineKind kind = read_line_kind(&scanner, &name);
        if (kind == LINE_DEF && !depth++)
            block = (Block){.whole = line, .name = name, .body.start = line.end};
        if (kind == LINE_ENDDEF && depth && !--depth) {
            block.whole.end = line.end;
            block.body.end = line.start;
            block.line = source_line_number(source, &cursor, block.name.start);
            add_block(source, block, diagnostics);
        }
    }
    scanner_free(&scanner);
}

void blocks_hide(Source *source, Diagnostics *diagnostics) {
    char *text = source->text.data;
    diagnostics->source = source;
    if (!source->is_binary && may_have_blocks(text))
        find_blocks(source, diagnostics);
    FOR_EACH (block, source->blocks) {
        block->hidden =
            memory_copy(text + block->whole.start, block->whole.end - block->whole.start, 1);
        for (uint32_t at = block->whole.start; at < block->whole.end; at++)
            text[at] = text[at] == '\n' ? '\n' : ' ';
    }
}

void blocks_restore(Source *source) {
    FOR_EACH (block, source->blocks) {
        memcpy(source->text.data + block->whole.start, block->hidden,
               block->whole.end - block->whole.start);
        free(block->hidden);
        block->hidden = NULL;
    }
}

const Block *blocks_find(const Source *source, const char *name) {
    const uint32_t position = names_find(&source->block_names, name);
    return position == NOT_FOUND ? NULL : &source->blocks.items[position];
}
