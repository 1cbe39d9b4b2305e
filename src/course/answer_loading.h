// Reads an answer under the rules of its exercise.
#ifndef RMKIT_COURSE_ANSWER_LOADING_H
#define RMKIT_COURSE_ANSWER_LOADING_H

#include "course/answer.h"

// True if it has a program that may be run. Otherwise this sets its status and its reason.
bool answer_load(Answer *answer, const Exercise *exercise, const WorkFile *file,
                 const WorkFiles *own);
// Whether the file has nothing in it but comments and the exercise's starter.
bool answer_is_blank(const Exercise *exercise, const WorkFile *file);
// Whether more of it reads as the exercise's language than not.
bool answer_looks_like_program(const Exercise *exercise, const WorkFile *file);

#endif
