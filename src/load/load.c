#include "load/load.h"

#include "load/expand.h"
#include "load/load_file.h"
#include "text/blocks.h"

#include <string.h>

enum { DEEPEST_CALL = 64 };
#define BEING_LOADED (NOT_FOUND - 1)

// A program whose blocks can be called, and the one that it is itself a block of.
typedef struct Scope {
    const Program *program;
    const struct Scope *outer;
} Scope;

// Each callee is loaded once, however often it is called, and belongs to the root.
typedef struct {
    const LoadOptions *options;
    Program *root;
    Names known; // "file:line" to positions in the root's callees
    unsigned depth;
    Diagnostics *diagnostics;
} Loader;

// The text of a callee, wherever it was found.
typedef struct {
    Buffer path, content;
    uint32_t line; // of a block; 0 for a file
    const Scope *scope;
} Found;

static bool link_calls(Loader *loader, Program *program, const Scope *outer);

static bool report_missing(const Loader *loader, const Scope *scope, const Call *call) {
    const CalleeFinder *finder = &loader->options->finder;
    report_error(loader->diagnostics, call->span, "there is no program '%s' to call", call->name);
    Suggestion suggestion = {.word = call->name};
    Strings names = {0};
    for (; scope; scope = scope->outer) {
        FOR_EACH (block, scope->program->source->blocks) {
            PUSH(names, text_format("%.*s", (int)(block->name.end - block->name.start),
                                    scope->program->source->text.data + block->name.start));
            suggestion_offer(&suggestion, LAST(names));
        }
    }
    if (suggestion.best)
        report_hint(loader->diagnostics, "did you mean '%s'?", suggestion.best);
    strings_free(&names);
    return report_hint(loader->diagnostics, "write it between the lines 'def %s:' and 'enddef'%s%s",
                       call->name, finder->where ? ", or " : "",
                       finder->where ? finder->where : "");
}

static bool find_callee(const Loader *loader, const Scope *scope, const Call *call, Found *found) {
    const CalleeFinder *finder = &loader->options->finder;
    for (found->scope = scope; found->scope; found->scope = found->scope->outer) {
        const Source *source = found->scope->program->source;
        const Block *block = blocks_find(source, call->name);
        if (block) {
            buffer_add(&found->path, source->name);
            blocks_add_text(source, block, &found->content);
            found->line = source_line_number(source, &(LineCursor){0}, block->name.start);
            return true;
        }
    }
    Buffer why = {0};
    if (finder->find && finder->find(finder->context, call->name, scope->program->source->name,
                                     &found->path, &found->content, &why))
        return true;
    if (why.length)
        report_error(loader->diagnostics, call->span, "%s", why.data);
    else
        report_missing(loader, scope, call);
    buffer_free(&why);
    return false;
}

// The flags that are about the notation. The others, such as --in, are about one program only.
static Settings binding_flags(const Settings *flags, const Machine *machine) {
    Settings binding = {0};
    FOR_EACH (flag, *flags) {
        const MachineOption *option = machine_find_option(machine, flag->name);
        if (option ? !option->is_local : strcmp(flag->name, SETTING_NOTATION) == 0)
            settings_set(&binding, flag->name, flag->value, NO_SPAN);
    }
    return binding;
}

// Whether it is a block of the root's own file, at any depth.
static bool is_in_root(const Loader *loader, const Found *found) {
    const Scope *scope = found->scope;
    while (scope && scope->outer)
        scope = scope->outer;
    return scope && scope->program == loader->root;
}

static Program *load_callee(Loader *loader, const Program *caller, const Call *call,
                            const Found *found) {
    LoadOptions options = {.machines = loader->options->machines,
                           .inherited = found->scope ? found->scope->program->machine : NULL,
                           .ignores_cases = true,
                           .is_trial = loader->options->is_trial};
    if (loader->options->binds_blocks && is_in_root(loader, found)) {
        options.machine = loader->options->machine;
        options.flags = binding_flags(&loader->options->flags, loader->root->machine);
    }
    Diagnostics *outer = loader->diagnostics;
    Diagnostics own = {0};
    Program *callee = load_file(found->path.data, buffer_text(&found->content),
                                found->content.length, &options, &own);
    settings_free(&options.flags);
    loader->diagnostics = &own;
    if (callee)
        PUSH(loader->root->callees, callee);
    const bool is_linked = callee && link_calls(loader, callee, found->scope);
    loader->diagnostics = outer;
    char *hint = text_format("this is in '%s', which is called at %s:%u", call->name,
                             caller->source->name, program_at(caller, call->site)->line);
    diagnostics_take_over(outer, &own, hint);
    free(hint);
    return is_linked ? callee : NULL;
}

static const Program *load_once(Loader *loader, const Program *caller, const Call *call,
                                const Found *found) {
    char *key = text_format("%s:%u", found->path.data, found->line);
    const uint32_t known = names_find(&loader->known, key);
    const Program *callee = NULL;
    if (known == BEING_LOADED) {
        report_error(loader->diagnostics, call->span,
                     "this call of '%s' is recursive, and a register machine has no stack for that",
                     call->name);
    } else if (known != NOT_FOUND) {
        callee = loader->root->callees.items[known];
    } else if (loader->depth == DEEPEST_CALL) {
        report_error(loader->diagnostics, call->span, "calls may be nested %d deep", DEEPEST_CALL);
    } else {
        const uint32_t position = (uint32_t)loader->root->callees.count;
        names_set(&loader->known, key, BEING_LOADED);
        loader->depth++;
        callee = load_callee(loader, caller, call, found);
        loader->depth--;
        names_set(&loader->known, key, position);
    }
    free(key);
    return callee;
}

static bool link_calls(Loader *loader, Program *program, const Scope *outer) {
    const Scope scope = {program, outer};
    FOR_EACH (call, program->calls) {
        Found found = {0};
        loader->diagnostics->source = program->source;
        if (find_callee(loader, &scope, call, &found))
            call->callee = load_once(loader, program, call, &found);
        buffer_free(&found.path);
        buffer_free(&found.content);
        if (!call->callee)
            return false;
    }
    return expand_calls(program, loader->diagnostics);
}

Program *program_load(const char *name, const char *bytes, size_t length,
                      const LoadOptions *options, Diagnostics *diagnostics) {
    Program *program = load_file(name, bytes, length, options, diagnostics);
    if (!program || !program->calls.count)
        return program;
    Loader loader = {options, program, .diagnostics = diagnostics};
    char *key = text_format("%s:0", name);
    names_set(&loader.known, key, BEING_LOADED);
    const bool is_linked = link_calls(&loader, program, NULL);
    names_free(&loader.known);
    free(key);
    if (is_linked)
        return program;
    diagnostics->source = NULL;
    program_free(program);
    return NULL;
}

Program *program_reread(const Program *program, const Settings *changes, const Strings *words,
                        Diagnostics *diagnostics) {
    const LoadOptions options = {
        .flags = changes ? *changes : (Settings){0}, .words = words, .ignores_cases = true};
    Program *other = reading_repeat(program, &options, diagnostics);
    if (!other)
        return NULL;
    blocks_restore(other->source);
    for (size_t i = 0; i < other->calls.count; i++)
        other->calls.items[i].callee = program->calls.items[i].callee;
    Diagnostics ignored = {0};
    expand_calls(other, &ignored);
    diagnostics_free(&ignored);
    return other;
}
