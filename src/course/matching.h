// Finds the students of a download on a roster.
//
// A site's own roster is matched by the site's number alone. Any other is matched by a login, an
// address, an id or the name, and only where that fits one row.
#ifndef RMKIT_COURSE_MATCHING_H
#define RMKIT_COURSE_MATCHING_H

#include "course/roster.h"
#include "course/student.h"

// Afterwards there is a student for each row, in its order, and then those who are on none. Returns
// how many of the rows have found some work.
size_t matching_apply(const Roster *roster, Students *students);

#endif
