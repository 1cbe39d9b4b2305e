// Marks are counted in hundredths of a point, so that they add up exactly.
#ifndef RMKIT_COURSE_POINTS_H
#define RMKIT_COURSE_POINTS_H

#include "text/buffer.h"

#include <stdint.h>

typedef int64_t Points;

enum { ONE_POINT = 100 };

// Reads "4", "2.5" or "0,25": up to six digits, and two decimals that are not 0.
bool points_parse(const char *text, Points *points);
// "2.5". The caller frees it.
char *points_text(Points points);

#endif
