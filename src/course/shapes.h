// What a folder of a download holds: a class, one student's files, or only another folder.
//
// A course site's names settle that. For plain folders it is judged by where the answers lie.
#ifndef RMKIT_COURSE_SHAPES_H
#define RMKIT_COURSE_SHAPES_H

#include "course/tree.h"

// The site that has named the folder's children, or SITE_NONE.
Site shape_site(const Branch *folder);
// Whether a site has named what is in it, or in the one folder that it wraps.
bool shape_holds_site(const Branch *folder);
// The child that holds the whole class, or NULL if the children are themselves the students.
Branch *shape_find_wrapper(const Branch *folder, const Sheet *sheet);
// Whether its children are one student's files.
bool shape_is_one_student(const Branch *folder, const Sheet *sheet);

#endif
