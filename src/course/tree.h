// The items of a download as a tree, with what tells a student's folder from one that holds a
// class.
#ifndef RMKIT_COURSE_TREE_H
#define RMKIT_COURSE_TREE_H

#include "course/download.h"

typedef struct Branch Branch;

struct Branch {
    char *path;
    const char *name; // the last part of that
    bool is_folder, is_link;
    bool is_program; // by its extension
    // A bit for each exercise that it is named for, or that a file anywhere inside is.
    uint64_t answers;
    bool has_work; // it is an answer, a program or an archive, or has one anywhere inside
    Branch *parent;
    VECTOR(Branch *) children;

    // For one that is a student's, with all inside it.
    uint32_t owner; // otherwise NOT_FOUND
    SiteName label; // if a site named it
    char *own_name; // for a loose file, if that is not `name`
};

typedef struct {
    VECTOR(Branch *) branches; // the root is the first
    Branch **of_items;         // for clutter, the folder that it is in
} Tree;

Tree tree_of(const Download *download, const Sheet *sheet);
void tree_free(Tree *tree);

#endif
