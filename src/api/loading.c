#include "api/handles.h"

#include <string.h>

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
    held_files_free(&toolkit->callees);
    free((void *)toolkit->custom.items);
    free((void *)toolkit->machines.items);
    free(toolkit);
}

bool rmkit_toolkit_add_callee(rmkit_toolkit *toolkit, const char *name, const char *text,
                              size_t length) {
    if (!name || !*name || (length && !text))
        return false;
    held_files_add(&toolkit->callees, (FileText){name, length ? text : "", length});
    return true;
}

static bool read_options(const char *const *options, Settings *settings, Strings *words,
                         Messages *messages) {
    for (; options && options[0]; options += 2) {
        if (!options[1])
            return messages_refuse(messages, "the option '%s' has no value", options[0]);
        if (strcmp(options[0], "input") == 0)
            strings_split(words, options[1], " ");
        else
            settings_set(settings, options[0], options[1], NO_SPAN);
    }
    return true;
}

rmkit_program *rmkit_load(const rmkit_toolkit *toolkit, const char *machine, const char *name,
                          const char *text, size_t length, const char *const *options,
                          rmkit_diagnostics **diagnostics) {
    Strings words = {0};
    Messages messages = {0};
    LoadRequest request = {
        .reading = {.machines = toolkit_machines(toolkit),
                    .machine = machine,
                    .files = {&toolkit->callees, "add it with rmkit_toolkit_add_callee"}},
        .file = {name ? name : UNNAMED_FILE, length ? text : "", length},
        .inputs = &words};
    Program *program = NULL;
    if (read_options(options, &request.reading.settings, &words, &messages))
        program = service_load(&request, &messages);
    api_hand_over(&messages, request.file.name, diagnostics);
    settings_free(&request.reading.settings);
    strings_free(&words);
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
