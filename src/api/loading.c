#include "api/handles.h"
#include "load/load.h"

#include <string.h>

struct rmkit_diagnostics {
    Diagnostics diagnostics;
    Buffer text;
};

const char *rmkit_version(void) {
    return RMKIT_VERSION;
}

rmkit_toolkit *rmkit_toolkit_new(void) {
    rmkit_toolkit *toolkit = NEW(rmkit_toolkit);
    const Machines built_in = machines_built_in();
    for (size_t i = 0; i < built_in.count; i++)
        PUSH(toolkit->machines, built_in.items[i]);
    return toolkit;
}

void rmkit_toolkit_free(rmkit_toolkit *toolkit) {
    if (!toolkit)
        return;
    FOR_EACH (custom, toolkit->custom) {
        strings_free(&(*custom)->strings);
        free(*custom);
    }
    FOR_EACH (file, toolkit->callees) {
        free(file->name);
        buffer_free(&file->text);
    }
    free(toolkit->callees.items);
    free((void *)toolkit->custom.items);
    free((void *)toolkit->machines.items);
    free(toolkit);
}

bool rmkit_toolkit_add_callee(rmkit_toolkit *toolkit, const char *name, const char *text,
                              size_t length) {
    if (!name || !*name || (length && !text))
        return false;
    PUSH(toolkit->callees, (CalleeFile){memory_copy_text(name)});
    buffer_add_bytes(&LAST(toolkit->callees).text, text, length);
    return true;
}

static bool find_callee(const void *context, const char *name, const char *caller, Buffer *path,
                        Buffer *content, Buffer *why) {
    (void)why;
    const rmkit_toolkit *toolkit = context;
    const char *extension = strrchr(caller, '.');
    const CalleeFile *best = NULL;
    FOR_EACH (file, toolkit->callees) {
        const char *own = name_without_folder(file->name);
        if (strcspn(own, ".") == strlen(name) && strncmp(own, name, strlen(name)) == 0 &&
            (!best || (extension && name_has_extension(own, extension))))
            best = file;
    }
    if (best) {
        buffer_add(path, best->name);
        buffer_add_bytes(content, best->text.data, best->text.length);
    }
    return best != NULL;
}

static bool is_option(Machines machines, const char *name) {
    bool is_known = strcmp(name, "in") == 0 || strcmp(name, "out") == 0;
    for (size_t i = 0; i < machines.count; i++) {
        const MachineOption *option = machine_find_option(machines.items[i], name);
        is_known |= option && strcmp(option->name, name) == 0;
    }
    return is_known;
}

static void read_options(const char *const *options, LoadOptions *load, Strings *words,
                         Buffer *why) {
    for (; options && !why->length && options[0]; options += 2) {
        if (!options[1])
            buffer_format(why, "the option '%s' has no value", options[0]);
        else if (strcmp(options[0], "input") == 0)
            strings_split(words, options[1], " ");
        else if (is_option(load->machines, options[0]))
            settings_set(&load->flags, options[0], options[1], NO_SPAN);
        else
            buffer_format(why, "there is no option '%s'", options[0]);
    }
}

static void hand_over(Diagnostics *found, rmkit_diagnostics **diagnostics) {
    found->source = NULL;
    if (!diagnostics) {
        diagnostics_free(found);
        return;
    }
    *diagnostics = NEW(rmkit_diagnostics);
    (*diagnostics)->diagnostics = *found;
    diagnostics_render(found, false, &(*diagnostics)->text);
}

rmkit_program *rmkit_load(const rmkit_toolkit *toolkit, const char *machine, const char *name,
                          const char *text, size_t length, const char *const *options,
                          rmkit_diagnostics **diagnostics) {
    Strings words = {0};
    Buffer why = {0};
    LoadOptions load = {.machines = toolkit_machines(toolkit),
                        .words = &words,
                        .finder = {find_callee, toolkit, "add it with rmkit_toolkit_add_callee"}};
    const Source named = {.name = (char *)(name ? name : "program")};
    Diagnostics found = {.source = &named};
    if (machine && !(load.machine = machines_find(load.machines, machine)))
        machines_explain_unknown(load.machines, machine, &why);
    read_options(options, &load, &words, &why);
    Program *program = NULL;
    if (why.length)
        report_error(&found, NO_SPAN, "%s", why.data);
    else
        program = program_load(named.name, length ? text : "", length, &load, &found);
    hand_over(&found, diagnostics);
    settings_free(&load.flags);
    strings_free(&words);
    buffer_free(&why);
    return program ? memory_copy(&(rmkit_program){program}, 1, sizeof(rmkit_program)) : NULL;
}

void rmkit_program_free(rmkit_program *program) {
    if (program)
        program_free(program->program);
    free(program);
}

const char *rmkit_program_machine(const rmkit_program *program) {
    return program->program->machine->name;
}

size_t rmkit_program_length(const rmkit_program *program) {
    return program->program->count;
}

void rmkit_diagnostics_free(rmkit_diagnostics *diagnostics) {
    if (!diagnostics)
        return;
    diagnostics_free(&diagnostics->diagnostics);
    buffer_free(&diagnostics->text);
    free(diagnostics);
}

const char *rmkit_diagnostics_text(const rmkit_diagnostics *diagnostics) {
    return buffer_text(&diagnostics->text);
}

size_t rmkit_diagnostics_count(const rmkit_diagnostics *diagnostics) {
    return diagnostics->diagnostics.list.count;
}

const char *rmkit_diagnostics_get(const rmkit_diagnostics *diagnostics, size_t index,
                                  rmkit_severity *severity, size_t *line, size_t *column) {
    static const rmkit_severity severities[SEVERITY_COUNT] = {RMKIT_ERROR, RMKIT_WARNING,
                                                              RMKIT_NOTE};
    if (index >= rmkit_diagnostics_count(diagnostics))
        return NULL;
    const Diagnostic *diagnostic = &diagnostics->diagnostics.list.items[index];
    if (severity)
        *severity = severities[diagnostic->severity];
    if (line)
        *line = diagnostic->line;
    if (column)
        *column = diagnostic->column;
    return diagnostic->message;
}
