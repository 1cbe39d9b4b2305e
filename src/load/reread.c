// Marking tries a program with other options, for hints such as "passes with --first-line 0". Such
// a hint is only true if the trial is the program that a load with that option would give. The
// option then holds for the bound callees too, so those are read again from their own text. No
// other callee can change, and none of those can call a bound one, so they are borrowed.
#include "load/load.h"

#include "load/expand.h"
#include "load/layout.h"

#include <string.h>

typedef struct {
    Program *root;
    const LoadOptions *changes;
    VECTOR(const Program *) fresh; // by a block's id: its new reading, or NULL
    Diagnostics *diagnostics;
} Rereader;

static bool relink(Rereader *rereader, Program *program, const Program *original);

// Returns NULL after an error.
static const Program *reread_callee(Rereader *rereader, const Program *original) {
    if (!original->is_bound)
        return original;
    const uint32_t id = original->footprint.id;
    while (rereader->fresh.count <= id)
        PUSH(rereader->fresh, NULL);
    if (rereader->fresh.items[id])
        return rereader->fresh.items[id];
    Program *block = reading_repeat(original, rereader->changes, rereader->diagnostics);
    if (!block)
        return NULL;
    PUSH(rereader->root->callees, block);
    const bool is_linked = relink(rereader, block, original);
    const bool is_laid_out = is_linked && layout_callee(block, id, rereader->diagnostics);
    if (!is_laid_out)
        return NULL;
    rereader->fresh.items[id] = block;
    return block;
}

static bool have_same_calls(const Program *a, const Program *b) {
    if (a->calls.count != b->calls.count)
        return false;
    for (size_t i = 0; i < a->calls.count; i++)
        if (strcmp(a->calls.items[i].name, b->calls.items[i].name) != 0)
            return false;
    return true;
}

// No file is opened, so each call must be one whose callee the original knows.
static bool relink(Rereader *rereader, Program *program, const Program *original) {
    if (!have_same_calls(program, original))
        return report_error(rereader->diagnostics, NO_SPAN, "read this way, it makes other calls");
    for (size_t i = 0; i < program->calls.count; i++) {
        const Program *callee = reread_callee(rereader, original->calls.items[i].callee);
        if (!callee)
            return false;
        program->calls.items[i].callee = callee;
    }
    return true;
}

static Program *reread(const Program *original, const LoadOptions *changes,
                       Diagnostics *diagnostics) {
    Program *root = reading_repeat(original, changes, diagnostics);
    if (!root || !root->calls.count)
        return root;
    Rereader rereader = {root, changes, .diagnostics = diagnostics};
    const bool is_linked = relink(&rereader, root, original);
    free((void *)rereader.fresh.items);
    const bool is_laid_out = is_linked && layout_root(root, diagnostics);
    if (!is_laid_out) {
        diagnostics->source = NULL;
        program_free(root);
        return NULL;
    }
    expand_calls(root);
    return root;
}

Program *program_reread(const Program *program, const Settings *changes, const Strings *input,
                        Diagnostics *diagnostics) {
    LoadOptions options = {.input = input, .ignores_cases = true};
    if (changes)
        options.flags = *changes;
    Diagnostics ignored = {0};
    Program *other = reread(program, &options, diagnostics ? diagnostics : &ignored);
    diagnostics_free(&ignored);
    return other;
}
