// An exercise sheet: a Markdown file in which each block marked "exercise" sets one.
#ifndef RMKIT_COURSE_SHEET_H
#define RMKIT_COURSE_SHEET_H

#include "course/exercise.h"

typedef struct {
    Source *source;
    char *title; // the first heading, or else the file's name
    VECTOR(Exercise) exercises;
} Sheet;

// Whether the text is meant as a sheet, however many mistakes it has.
bool sheet_is_meant(const Source *source);
// It takes over the source, and must be freed either way. After errors, an exercise may lack a
// machine.
void sheet_read(Sheet *sheet, Source *source, Diagnostics *diagnostics);
Points sheet_points(const Sheet *sheet);
// The exercise that a file of this name is for, or NULL.
const Exercise *sheet_find_exercise(const Sheet *sheet, const char *name);
void sheet_free(Sheet *sheet);

#endif
