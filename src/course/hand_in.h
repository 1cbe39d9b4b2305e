// Texts that hold several programs: the hand-in file, and what is typed into a course site.
//
// A hand-in is Markdown. It has the sheet's title as a heading, a line "Name: ...", and for each
// program a heading with its file's name and then a fenced block.
#ifndef RMKIT_COURSE_HAND_IN_H
#define RMKIT_COURSE_HAND_IN_H

#include "course/upload.h"

// Replaces each such text by the programs in it. A loose one also gives the upload its name.
void hand_in_split_all(const Sheet *sheet, Upload *upload);

#endif
