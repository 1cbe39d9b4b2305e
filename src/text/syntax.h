// An XML or YAML text as a tree.
//
// The parsing is left to a library: expat and libyaml in "text/parsers/", and others in the page.
// Each only reports what it meets, so a reader of such files is written once.
#ifndef RMKIT_TEXT_SYNTAX_H
#define RMKIT_TEXT_SYNTAX_H

#include "text/diagnostics.h"

typedef enum {
    SYNTAX_ELEMENT, // of XML; an attribute is a child whose name starts with "@"
    SYNTAX_LIST,
    SYNTAX_MAP,   // its children are keys and values in turn
    SYNTAX_PLAIN, // a scalar without quotes, which may be empty
    SYNTAX_QUOTED,
} SyntaxKind;

typedef struct {
    SyntaxKind kind;
    char *name; // of an element; otherwise ""
    Buffer text;
    Span span;
    VECTOR(uint32_t)
    children; // positions in the tree; through an alias, a node may have two parents
} SyntaxNode;

// All zeros is empty. The first node is the root.
typedef struct {
    VECTOR(SyntaxNode) nodes;
    VECTOR(uint32_t) open;
    Names anchors;
    char *error; // the first; the tree is then incomplete
    uint32_t error_at;
} SyntaxTree;

// Both take UTF-8. False if this build has no parser for it.
bool syntax_parse_xml(const char *text, SyntaxTree *tree);
bool syntax_parse_yaml(const char *text, SyntaxTree *tree);
// The same, but a no-break space is a space, as it is in what was copied from a web page.
bool syntax_parse_pasted_yaml(const char *text, SyntaxTree *tree);
// The same for the text of a scalar of that file. The places in the tree are those in the file.
void syntax_parse_inner_yaml(const Source *source, const SyntaxNode *scalar, SyntaxTree *tree);
void syntax_free(SyntaxTree *tree);

static inline const SyntaxNode *syntax_child(const SyntaxTree *tree, const SyntaxNode *node,
                                             size_t index) {
    return &tree->nodes.items[node->children.items[index]];
}

// An element's first child of that name, or a map's value for that key. NULL if there is none.
const SyntaxNode *syntax_find(const SyntaxTree *tree, const SyntaxNode *node, const char *name);

// For the parsers. Places are offsets in bytes. After an error, these do nothing.
void syntax_open(SyntaxTree *tree, SyntaxKind kind, const char *name, uint32_t start);
void syntax_add_text(SyntaxTree *tree, const char *text, size_t length);
void syntax_close(SyntaxTree *tree, uint32_t end);
// Names the node that was opened last.
void syntax_anchor(SyntaxTree *tree, const char *name);
void syntax_alias(SyntaxTree *tree, const char *name, uint32_t at);
void syntax_fail(SyntaxTree *tree, const char *message, uint32_t at);

#endif
