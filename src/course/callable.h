// Which file a call in an answer means. Only two kinds are ever offered: its author's own files,
// which the exercise's rules bind, and the teacher's library, which they do not.
#ifndef RMKIT_COURSE_CALLABLE_H
#define RMKIT_COURSE_CALLABLE_H

#include "course/exercise.h"
#include "load/reading.h"

typedef struct {
    const Rules *rules;
    const WorkFiles *own;
    bool binds; // otherwise each file is read as what it says it is
} Callable;

// It borrows `callable`.
CalleeFinder callable_finder(const Callable *callable);
// Whether, beside the own file that this call means, there is one with another text that it could.
bool callable_has_rival(const Callable *callable, const char *name, const char *caller);

#endif
