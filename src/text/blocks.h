// The "def NAME:" ... "enddef" blocks of a source, each of which is a program of its own.
#ifndef RMKIT_TEXT_BLOCKS_H
#define RMKIT_TEXT_BLOCKS_H

#include "text/diagnostics.h"

// Lists the outermost blocks, and overwrites them with blanks, so that a reader sees the rest only.
void blocks_hide(Source *source, Diagnostics *diagnostics);
void blocks_restore(Source *source);
// These two are for a restored source. NULL if there is no such block.
const Block *blocks_find(const Source *source, const char *name);
// The body, after as many empty lines as keep it on its own lines.
void blocks_add_text(const Source *source, const Block *block, Buffer *out);

#endif
