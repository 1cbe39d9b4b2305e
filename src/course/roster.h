// The list of a class: Moodle's grading worksheet, Canvas's gradebook, or any table of names.
#ifndef RMKIT_COURSE_ROSTER_H
#define RMKIT_COURSE_ROSTER_H

#include "course/rows.h"
#include "course/sites.h"

typedef struct {
    Source *source;
    char separator;
    bool has_byte_order_mark;
    Site site;    // SITE_MOODLE, SITE_CANVAS or SITE_NONE
    Row header;   // without cells if there is none
    Row possible; // Canvas's row of full points; likewise
    Rows rows;
    size_t id_column;
} Roster;

// It must be freed either way. False after errors.
bool roster_read(Roster *roster, const char *name, const char *bytes, size_t length,
                 Diagnostics *diagnostics);
// The first whose heading is this, in any letter case; or NO_COLUMN.
size_t roster_find_column(const Roster *roster, const char *heading);
void roster_free(Roster *roster);

#endif
