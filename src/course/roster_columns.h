// What the columns of a roster say of a student, going by their headings.
#ifndef RMKIT_COURSE_ROSTER_COLUMNS_H
#define RMKIT_COURSE_ROSTER_COLUMNS_H

#include "course/roster.h"

// Whether the row has a heading that names or identifies people.
bool roster_columns_are_named(const Row *row);
// The digits of "Participant 101", in whatever language; NULL if the text is nothing like that. The
// caller frees them.
char *roster_columns_participant(const char *text);
// Fills in the row's name, id and aliases, once the roster has its header and its site.
void roster_columns_identify(const Roster *roster, Row *row);

#endif
