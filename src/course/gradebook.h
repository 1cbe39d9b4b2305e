// Where the marks go in a site's own roster. A site skips or misfiles what does not fit without a
// word, so that is refused here.
#ifndef RMKIT_COURSE_GRADEBOOK_H
#define RMKIT_COURSE_GRADEBOOK_H

#include "course/points.h"
#include "course/roster.h"

typedef struct {
    const Roster *roster;
    size_t grade;
    size_t comment; // NO_COLUMN if there is none
} Gradebook;

// The teacher's headings for the two columns, each of which may be NULL.
typedef struct {
    const char *grade, *comment;
} ColumnNames;

// For a roster of Moodle's or Canvas's. `title` and `points` are the sheet's. False after errors.
bool gradebook_find(Gradebook *book, ColumnNames names, const char *title, Points points,
                    Diagnostics *diagnostics);
// Whether the row's cells stay as they are: the student is excused, or handed in nothing and has a
// grade already.
bool gradebook_keeps(const Gradebook *book, size_t row, bool has_handed_in);

#endif
