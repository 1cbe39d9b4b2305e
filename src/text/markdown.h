// Programs that were copied with the Markdown fence around them.
#ifndef RMKIT_TEXT_MARKDOWN_H
#define RMKIT_TEXT_MARKDOWN_H

#include "text/diagnostics.h"

// Overwrites the fence with blanks, and the text around it too, but for lines that may hold
// directives. Every place in the code stays where it is.
void markdown_keep_code(Source *source, Diagnostics *diagnostics);

#endif
