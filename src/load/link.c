// A name in a call is looked up among the caller's blocks, then among those of the blocks and the
// file around it, and last by the client's finder. A callee is a program of its own, so it is
// loaded like any other, and its own calls are linked before the caller's next one is.
//
// Each callee is loaded once, however often it is called. It is known by its file and its line, and
// is marked while its calls are being linked: a call that meets the mark is recursive.
#include "load/link.h"

#include "load/layout.h"
#include "load/load_file.h"
#include "text/blocks.h"

#include <assert.h>

enum { DEEPEST_CALL = 64, MOST_NUMBER_MIB = 128 };
#define BEING_LOADED (NOT_FOUND - 1)

// A program whose blocks can be called, and the one that it is itself a block of.
typedef struct Scope {
    const Program *program;
    const struct Scope *outer;
} Scope;

typedef struct {
    const LoadOptions *options;
    Program *root;
    Names known;   // "file:line" to positions in the root's callees, or to BEING_LOADED
    Names answers; // of the finder: "caller's file:name" to such positions
    unsigned depth;
    uint64_t text_bytes, number_bytes; // of all the callees so far
    Diagnostics *diagnostics;          // of the program whose calls are being linked
} Linker;

// The text of a callee, wherever it was found.
typedef struct {
    const char *path;
    const char *bytes;
    size_t length;
    uint32_t line;      // of a block; 0 for a file
    const Scope *scope; // that holds the block; NULL for a file
    bool is_bound;
} Found;

static bool link_calls(Linker *linker, Program *program, const Scope *outer);

static void report_missing(const Linker *linker, const Scope *scope, const Call *call) {
    Diagnostics *diagnostics = linker->diagnostics;
    report_error(diagnostics, call->span, "there is no program '%s' to call", call->name);
    Suggestion suggestion = {.word = call->name};
    for (; scope; scope = scope->outer) {
        const Names *names = &scope->program->source->block_names;
        for (size_t i = 0; i < names->entries.count; i++)
            suggestion_offer(&suggestion, names_text(names, i));
    }
    if (suggestion.best)
        report_hint(diagnostics, "did you mean '%s'?", suggestion.best);
    const char *where = linker->options->finder.where;
    if (where)
        report_hint(diagnostics, "write it between the lines 'def %s:' and 'enddef', or %s",
                    call->name, where);
    else
        report_hint(diagnostics, "write it between the lines 'def %s:' and 'enddef'", call->name);
}

static Program *read_callee(const Linker *linker, const Found *found) {
    LoadOptions options = {.machines = linker->options->machines,
                           .ignores_cases = true,
                           .is_trial = linker->options->is_trial};
    if (found->is_bound) {
        options.machine = linker->options->machine;
        options.inherited = linker->options->machine;
        options.flags = linker->options->flags;
        options.is_bound = true;
    }
    if (found->scope) {
        options.inherited = found->scope->program->machine;
        options.lines_before = found->line - 1;
    }
    return load_file(found->path, found->bytes, found->length, &options, linker->diagnostics);
}

// A block's text is kept once more for each block around it, so a file can be worth many times its
// length. Returns false after an error, as the next does.
static bool count_text(Linker *linker, const Call *call, const Found *found) {
    if (found->scope)
        linker->text_bytes += found->length;
    if (linker->text_bytes <= SOURCE_MAX_BYTES)
        return true;
    return report_error(linker->diagnostics, call->span,
                        "with this call the blocks would pass the limit of %d MiB, counting a "
                        "block in a block as part of both",
                        SOURCE_MAX_MIB);
}

// A dozen characters can spell a number of megabytes, and a reader only limits those that it sees.
static bool count_numbers(Linker *linker, const Program *callee) {
    FOR_EACH (slot, callee->slots)
        linker->number_bytes += value_bytes(slot->number);
    FOR_EACH (preset, callee->presets.entries)
        linker->number_bytes += value_bytes(preset->value);
    FOR_EACH (number, callee->inputs)
        linker->number_bytes += value_bytes(*number);
    linker->number_bytes += value_bytes(callee->result);
    if (linker->number_bytes <= (uint64_t)MOST_NUMBER_MIB << 20)
        return true;
    return report_error(linker->diagnostics, NO_SPAN,
                        "the callees' numbers pass the limit of %d MiB in all", MOST_NUMBER_MIB);
}

// The callee is the root's from the start, so it is freed with that whatever goes wrong.
static bool add_callee(Linker *linker, const Found *found) {
    Program *callee = read_callee(linker, found);
    if (!callee)
        return false;
    const uint32_t position = (uint32_t)linker->root->callees.count;
    PUSH(linker->root->callees, callee);
    if (!count_numbers(linker, callee))
        return false;
    if (!link_calls(linker, callee, found->scope))
        return false;
    return layout_callee(callee, position, linker->diagnostics);
}

// This and the next four return the callee's position among the root's, or NOT_FOUND after an
// error. What is reported about the callee is collected apart, to add the call that led there.
static uint32_t load_callee(Linker *linker, const Program *caller, const Call *call,
                            const Found *found) {
    const uint32_t position = (uint32_t)linker->root->callees.count;
    Diagnostics *outer = linker->diagnostics;
    Diagnostics own = {0};
    linker->diagnostics = &own;
    linker->depth++;
    const bool is_linked = add_callee(linker, found);
    linker->depth--;
    linker->diagnostics = outer;

    char *hint = text_format("this is in '%s', which is called at %s:%u", call->name,
                             caller->source->name, program_at(caller, call->site)->line);
    diagnostics_take_over(outer, &own, hint);
    free(hint);
    return is_linked ? position : NOT_FOUND;
}

static uint32_t load_within_limits(Linker *linker, const Program *caller, const Call *call,
                                   const Found *found) {
    if (linker->depth == DEEPEST_CALL) {
        report_error(linker->diagnostics, call->span, "calls may be nested %d deep", DEEPEST_CALL);
        return NOT_FOUND;
    }
    if (!count_text(linker, call, found))
        return NOT_FOUND;
    return load_callee(linker, caller, call, found);
}

static uint32_t load_once(Linker *linker, const Program *caller, const Call *call,
                          const Found *found) {
    char *key = text_format("%s:%u", found->path, found->line);
    uint32_t position = names_find(&linker->known, key);
    if (position == BEING_LOADED) {
        report_error(linker->diagnostics, call->span,
                     "this call of '%s' is recursive, and a register machine has no stack for that",
                     call->name);
        position = NOT_FOUND;
    } else if (position == NOT_FOUND) {
        names_set(&linker->known, key, BEING_LOADED);
        position = load_within_limits(linker, caller, call, found);
        names_set(&linker->known, key, position);
    }
    free(key);
    return position;
}

static uint32_t ask_finder(Linker *linker, const Scope *scope, const Call *call) {
    const CalleeFinder *finder = &linker->options->finder;
    const char *caller = scope->program->source->name;
    CalleeFile file = {0};
    uint32_t position = NOT_FOUND;
    if (finder->find && finder->find(finder->context, call->name, caller, &file)) {
        const Found found = {file.path.data, buffer_text(&file.content), file.content.length,
                             .is_bound = file.is_bound};
        position = load_once(linker, scope->program, call, &found);
    } else if (file.why.length) {
        report_error(linker->diagnostics, call->span, "%s", file.why.data);
    } else {
        report_missing(linker, scope, call);
    }
    buffer_free(&file.path);
    buffer_free(&file.content);
    buffer_free(&file.why);
    return position;
}

static bool binds_its_blocks(const Linker *linker, const Program *holder) {
    return holder == linker->root ? linker->options->binds_blocks : holder->is_bound;
}

static uint32_t find_callee(Linker *linker, const Scope *scope, const Call *call) {
    for (const Scope *holder = scope; holder; holder = holder->outer) {
        const Source *source = holder->program->source;
        const Block *block = blocks_find(source, call->name);
        if (!block)
            continue;
        const Found found = {source->name,
                             source->text.data + block->body.start,
                             block->body.end - block->body.start,
                             block->line,
                             holder,
                             binds_its_blocks(linker, holder->program)};
        return load_once(linker, scope->program, call, &found);
    }
    // The finder reads a whole file to answer, so no question is put to it twice.
    char *question = text_format("%s:%s", scope->program->source->name, call->name);
    uint32_t position = names_find(&linker->answers, question);
    if (position == NOT_FOUND) {
        position = ask_finder(linker, scope, call);
        names_set(&linker->answers, question, position);
    }
    free(question);
    return position;
}

static bool link_calls(Linker *linker, Program *program, const Scope *outer) {
    const Scope scope = {program, outer};
    linker->diagnostics->source = program->source;
    FOR_EACH (call, program->calls) {
        const uint32_t position = find_callee(linker, &scope, call);
        if (position == NOT_FOUND)
            return false;
        call->callee = linker->root->callees.items[position];
    }
    return true;
}

// An option that gives a bound block another meaning does so for the whole program.
static void adopt_other_reading(Program *root) {
    FOR_EACH (callee, root->callees)
        if (!root->other_reading.option && (*callee)->is_bound &&
            (*callee)->machine == root->machine)
            root->other_reading = (*callee)->other_reading;
}

bool link_program(Program *root, const LoadOptions *options, Diagnostics *diagnostics) {
    Linker linker = {options, root, .diagnostics = diagnostics};
    char *key = text_format("%s:0", root->source->name);
    names_set(&linker.known, key, BEING_LOADED);
    free(key);
    const bool is_linked = link_calls(&linker, root, NULL);
    assert(linker.depth == 0);
    adopt_other_reading(root);
    names_free(&linker.known);
    names_free(&linker.answers);
    return is_linked;
}
