// The "def NAME:" ... "enddef" blocks of a source, each of which is a program of its own.
#ifndef RMKIT_TEXT_BLOCKS_H
#define RMKIT_TEXT_BLOCKS_H

#include "text/diagnostics.h"

// Lists the outermost blocks, and overwrites them with blanks, so that a reader sees the rest only.
void blocks_hide(Source *source, Diagnostics *diagnostics);
void blocks_restore(Source *source);
// NULL if there is no such block. Its body starts with the end of the "def" line.
const Block *blocks_find(const Source *source, const char *name);

#endif
