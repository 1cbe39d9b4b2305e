// What a folder of a download holds: a class, one student's files, or only another folder.
//
// A course site's names settle that. For plain folders it is judged by where the answers lie:
//
//     ada/mul.rm  bo/mul.rm               a class, since two folders answer the same exercise
//     all/ada/mul.rm  all/bo/mul.rm       the same in a wrapper
//     all/ada.md  all/bo.md               a wrapper too, of files that are alike
//     A/ada/...  A/bo/...  B/cy/...       groups, if most folders hold several who have answers
//     ada/v1/mul.rm  ada/v2/mul.rm        one student, since no student is called v1
//     mul.rm  src/add.rm                  one student's files
//
// A wrong guess should rather make a row too many than lose a student.
#ifndef RMKIT_COURSE_SHAPES_H
#define RMKIT_COURSE_SHAPES_H

#include "course/tree.h"

// The site that has named the folder's children, or SITE_NONE.
Site shape_site(const Branch *folder);
// Whether a site has named what is in it, or in the one folder that it wraps.
bool shape_holds_site(const Branch *folder);
// How many of its folders could be students' and have answers; 0 if it has any program of its own.
size_t shape_count_members(const Branch *folder, const Sheet *sheet);
// Whether most of its folders are groups of students, such as tutorials or teams.
bool shape_has_groups(const Branch *folder, const Sheet *sheet);
// The child that holds the class, or NULL if the children are themselves the students. `title` is
// the download's name.
Branch *shape_find_wrapper(const Branch *folder, const Sheet *sheet, const char *title);
// Whether its children are one student's files.
bool shape_is_one_student(const Branch *folder, const Sheet *sheet);

#endif
