#include "api/handles.h"
#include "service/levels.h"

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

typedef struct {
    Settings settings;
    Strings input;
    Level level;
} Choices;

static bool read_options(const char *const *options, Choices *choices, Messages *messages) {
    for (; options && options[0]; options += 2) {
        if (!options[1])
            return messages_refuse(messages, "the option '%s' has no value", options[0]);
        if (strcmp(options[0], "input") == 0)
            strings_add(&choices->input, options[1]);
        else if (strcmp(options[0], "level") != 0)
            settings_set(&choices->settings, options[0], options[1], NO_SPAN);
        else if (!level_parse(options[1], &choices->level))
            return messages_refuse(messages, "the level is transitions or code, not '%s'",
                                   options[1]);
    }
    return true;
}

// A caller sees every step and register, so it gets the compiled code unless it says otherwise.
// Returns the program to keep, or NULL after errors, and frees the other.
static Program *prepare_tapes(Program *program, const Choices *choices, Messages *messages) {
    const LevelRequest request = {
        {program, choices->input}, choices->level, &(Limits){0}, .shows_instructions = true};
    LevelAnswer answer = {0};
    Run trial;
    const bool is_ready = service_start(&request.run, &trial, messages) &&
                          service_choose_level(&request, &answer, messages);
    run_free(&trial);
    if (is_ready && !answer.code)
        return program;
    program_free(program);
    return answer.code;
}

rmkit_program *rmkit_load(const rmkit_toolkit *toolkit, const char *machine, const char *name,
                          const char *text, size_t length, const char *const *options,
                          rmkit_diagnostics **diagnostics) {
    Choices choices = {0};
    Messages messages = {0};
    const bool has_options = read_options(options, &choices, &messages);
    const LoadRequest request = {
        .reading = {.machines = toolkit_machines(toolkit),
                    .machine = machine,
                    .settings = choices.settings,
                    .files = {&toolkit->callees, "add it with rmkit_toolkit_add_callee"}},
        .file = {name ? name : UNNAMED_FILE, length ? text : "", length}};
    Program *program = has_options ? service_load(&request, &messages) : NULL;
    if (program && program->table)
        program = prepare_tapes(program, &choices, &messages);
    api_hand_over(&messages, request.file.name, diagnostics);
    settings_free(&choices.settings);
    if (program)
        return memory_copy(&(rmkit_program){program, choices.input}, 1, sizeof(rmkit_program));
    strings_free(&choices.input);
    return NULL;
}

void rmkit_program_free(rmkit_program *program) {
    if (!program)
        return;
    program_free(program->program);
    strings_free(&program->input);
    free(program);
}

const char *rmkit_program_machine(const rmkit_program *program) {
    return program->program->machine->name;
}

size_t rmkit_program_length(const rmkit_program *program) {
    return program->program->count;
}
