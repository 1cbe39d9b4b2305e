#include "text/syntax.h"

#include <string.h>

// Parsers get slow where nesting is deep, and no file that is read here needs it.
enum { DEEPEST = 64 };

void syntax_fail(SyntaxTree *tree, const char *message, uint32_t at) {
    if (tree->error)
        return;
    tree->error = memory_copy_text(message);
    tree->error_at = at;
}

static SyntaxNode *innermost(SyntaxTree *tree) {
    return tree->open.count && !tree->error ? &tree->nodes.items[LAST(tree->open)] : NULL;
}

void syntax_open(SyntaxTree *tree, SyntaxKind kind, const char *name, uint32_t start) {
    if (tree->open.count == DEEPEST)
        syntax_fail(tree, "this is nested too deeply", start);
    if (tree->nodes.count && !tree->open.count)
        syntax_fail(tree, "a second document starts here", start);
    if (tree->error)
        return;
    const uint32_t position = (uint32_t)tree->nodes.count;
    PUSH(tree->nodes, (SyntaxNode){kind, memory_copy_text(name), .span = {start, start}});
    SyntaxNode *parent = innermost(tree);
    if (parent)
        PUSH(parent->children, position);
    PUSH(tree->open, position);
}

void syntax_add_text(SyntaxTree *tree, const char *text, size_t length) {
    SyntaxNode *node = innermost(tree);
    if (node)
        buffer_add_bytes(&node->text, text, length);
}

void syntax_close(SyntaxTree *tree, uint32_t end) {
    SyntaxNode *node = innermost(tree);
    if (!node)
        return;
    node->span.end = MAX(end, node->span.start);
    tree->open.count--;
}

void syntax_anchor(SyntaxTree *tree, const char *name) {
    if (innermost(tree))
        names_set(&tree->anchors, name, LAST(tree->open));
}

void syntax_alias(SyntaxTree *tree, const char *name, uint32_t at) {
    const uint32_t position = names_find(&tree->anchors, name);
    if (position == NOT_FOUND)
        syntax_fail(tree, "no anchor has the name after this '*'; a symbol * needs quotes", at);
    SyntaxNode *parent = innermost(tree);
    if (parent)
        PUSH(parent->children, position);
}

const SyntaxNode *syntax_find(const SyntaxTree *tree, const SyntaxNode *node, const char *name) {
    const bool is_map = node->kind == SYNTAX_MAP;
    for (size_t i = 0; i + is_map < node->children.count; i += 1 + is_map) {
        const SyntaxNode *child = syntax_child(tree, node, i);
        if (strcmp(is_map ? buffer_text(&child->text) : child->name, name) == 0)
            return syntax_child(tree, node, i + is_map);
    }
    return NULL;
}

void syntax_free(SyntaxTree *tree) {
    FOR_EACH (node, tree->nodes) {
        free(node->name);
        buffer_free(&node->text);
        free(node->children.items);
    }
    free(tree->nodes.items);
    free(tree->open.items);
    names_free(&tree->anchors);
    free(tree->error);
    *tree = (SyntaxTree){0};
}
