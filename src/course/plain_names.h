// What the names of files and folders say where no course site has given them.
#ifndef RMKIT_COURSE_PLAIN_NAMES_H
#define RMKIT_COURSE_PLAIN_NAMES_H

#include "course/sheet.h"

// Whether a student would give this name to a folder inside their own: "src", "v2", or an
// exercise's. `sheet` may be NULL, here and below.
bool plain_name_is_inner(const char *name, const Sheet *sheet);
// Whether it is that of something which a teacher keeps beside the class, such as "handout".
bool plain_name_is_teachers(const char *name);

// A file that lies by itself is named for its author. The caller frees both.
typedef struct {
    char *author;
    char *own_name; // if it names an exercise too, the rest: "mul.rm" for "ada_mul.rm"; or NULL
} LooseName;

LooseName plain_name_read_loose(const char *name, const Sheet *sheet);

#endif
