#include "course/tree.h"

#include "course/paths.h"
#include "text/documents.h"

#include <string.h>

// No student's folder lies deeper, so further folders count as part of a file's name.
enum { DEEPEST = 12 };

typedef struct {
    Tree tree;
    Names folders; // paths, to positions among the branches
    const Sheet *sheet;
} Planter;

static Branch *add_branch(Tree *tree, Branch *parent, const char *path, size_t length) {
    Branch *branch = NEW(Branch);
    *branch = (Branch){text_copy_part(path, length), .parent = parent, .owner = NOT_FOUND};
    branch->name = branch->path + (parent && *parent->path ? strlen(parent->path) + 1 : 0);
    PUSH(tree->branches, branch);
    if (parent)
        PUSH(parent->children, branch);
    return branch;
}

static Branch *find_folder(Planter *planter, Branch *parent, const char *path, size_t length) {
    char *key = text_copy_part(path, length);
    uint32_t position = names_find(&planter->folders, key);
    if (position == NOT_FOUND) {
        position = (uint32_t)planter->tree.branches.count;
        names_set(&planter->folders, key, position);
        add_branch(&planter->tree, parent, path, length)->is_folder = true;
    }
    free(key);
    return planter->tree.branches.items[position];
}

// Exercises may share a bit. Without a sheet, each name of a program stands for an exercise.
static uint64_t find_answer(const Sheet *sheet, const Branch *file) {
    const char *name = name_without_folder(file->name);
    if (!sheet)
        return (uint64_t)file->is_program << hash_bytes(name, strlen(name)) % 64;
    const Exercise *exercise = sheet_find_exercise(sheet, name);
    return exercise ? (uint64_t)1 << (size_t)(exercise - sheet->exercises.items) % 64 : 0;
}

static Branch *plant(Planter *planter, const Item *item) {
    const char *path = item->path;
    const size_t clutter = path_find_clutter(path);
    Branch *folder = planter->tree.branches.items[0];
    for (size_t start = 0, depth = 0; depth < DEEPEST; depth++) {
        const size_t end = start + strcspn(path + start, "/");
        if (start == clutter || start == end)
            return folder;
        if (!path[end] && item->kind != ITEM_FOLDER)
            break;
        folder = find_folder(planter, folder, path, end);
        start = end + (path[end] == '/');
    }
    if (clutter != SIZE_MAX || item->kind == ITEM_FOLDER)
        return folder;
    Branch *file = add_branch(&planter->tree, folder, path, strlen(path));
    file->is_link = item->kind == ITEM_LINK;
    file->is_program = machines_for_file(machines_built_in(), path) != NULL;
    const uint64_t answer = find_answer(planter->sheet, file);
    const bool is_work = answer || file->is_program || name_archive_ending(path);
    for (Branch *holder = file; holder; holder = holder->parent) {
        holder->answers |= answer;
        holder->has_work |= is_work;
    }
    return file;
}

Tree tree_of(const Download *download, const Sheet *sheet) {
    Planter planter = {.tree.of_items = NEW_ARRAY(Branch *, download->items.count), .sheet = sheet};
    add_branch(&planter.tree, NULL, "", 0)->is_folder = true;
    for (size_t i = 0; i < download->items.count; i++)
        planter.tree.of_items[i] = plant(&planter, &download->items.items[i]);
    names_free(&planter.folders);
    return planter.tree;
}

void tree_free(Tree *tree) {
    FOR_EACH (branch, tree->branches) {
        free((*branch)->path);
        free((*branch)->own_name);
        free((void *)(*branch)->children.items);
        site_name_free(&(*branch)->label);
        free(*branch);
    }
    free((void *)tree->branches.items);
    free((void *)tree->of_items);
}
