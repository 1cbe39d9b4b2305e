// A Markdown document as a list of its headings, fenced blocks and other lines.
//
// Only a block's place matters here, and where each line stands in the source, so that a message
// can point at it. Nothing is rendered. Front matter and HTML comments are left out.
#ifndef RMKIT_TEXT_OUTLINE_H
#define RMKIT_TEXT_OUTLINE_H

#include "text/source.h"

typedef enum { PART_TEXT, PART_HEADING, PART_FENCE } PartKind;

typedef struct {
    PartKind kind;
    Span line; // the first, without the blanks around it
    Span text; // a heading's, without its marks; or the word after a fence's
    // The rest is for a fenced block.
    Span body;
    bool is_open; // no fence closes it
    // The first line inside that would open a block just like this one, which suggests that this
    // one was meant to be closed before it. Empty if there is none.
    Span rival;
} Part;

typedef VECTOR(Part) Outline;

// The caller frees the items.
Outline outline_of(const Source *source);

#endif
