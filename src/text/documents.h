// Recognises files that are not plain text, so that they can be refused by name.
#ifndef RMKIT_TEXT_DOCUMENTS_H
#define RMKIT_TEXT_DOCUMENTS_H

#include "text/source.h"

// Whether a file is binary is judged from this many of its first bytes.
enum { BINARY_SAMPLE = 4096 };

// Such as "a PDF document"; NULL for anything that is not a known kind.
const char *document_kind(const char *name, const char *bytes, size_t length);
// The length of the name's ending if that is an archive's, such as ".tar.gz"; otherwise 0. Office
// documents are archives too, but not by this test.
size_t name_archive_ending(const char *name);
bool name_is_markdown(const char *name);
bool bytes_are_binary(const char *bytes, size_t length);
// The document's kind, or else "a binary file" if it is one; NULL for text.
const char *document_if_not_text(const char *name, const char *bytes, size_t length);

#endif
