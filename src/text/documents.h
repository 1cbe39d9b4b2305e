// Recognises files that are not plain text, so that they can be refused by name.
#ifndef RMKIT_TEXT_DOCUMENTS_H
#define RMKIT_TEXT_DOCUMENTS_H

#include "text/source.h"

// Whether a file is binary is judged from this many of its first bytes.
enum { BINARY_SAMPLE = 4096 };

// Such as "a PDF document"; NULL for anything that is not a known kind.
const char *document_kind(const char *name, const char *bytes, size_t length);
bool bytes_are_binary(const char *bytes, size_t length);

#endif
