// Compares the names of people, as sites and spreadsheets spell them.
#ifndef RMKIT_COURSE_PEOPLE_H
#define RMKIT_COURSE_PEOPLE_H

#include "text/buffer.h"

// Its words run together, in lower case and without the accents of Latin letters, from the one at
// `first` round to the one before it. So "Jane Doe" from 1 is the same as "Doe, Jane" from 0, and
// as Canvas's "doejane". The caller frees it.
char *people_key(const char *text, size_t first);
// Those from each of its words.
Strings people_keys(const char *text);
bool people_are_namesakes(const char *a, const char *b);
// Whether a word of `name` is in `text`, which may have its words run together.
bool people_share_word(const char *text, const char *name);

#endif
