// The text of a web page. Course sites keep what a student types into their editor as HTML.
#ifndef RMKIT_TEXT_HTML_H
#define RMKIT_TEXT_HTML_H

#include "text/buffer.h"

// Whether the text starts with a tag.
bool html_begins(const char *text);
// Appends what a reader of the page would see, line for line. A heading becomes a line that starts
// with "#", and preformatted text stands between Markdown fences.
void html_add_text(Buffer *out, const char *html);

#endif
