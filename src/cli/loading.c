#include "cli/loading.h"

#include "cli/callees.h"
#include "cli/files.h"
#include "cli/terminal.h"
#include "text/unicode.h"

#include <string.h>
#include <unistd.h>

const Machine *find_machine(const char *name) {
    const Machine *machine = machines_find(machines_built_in(), name);
    Buffer why = {0};
    if (!machine) {
        machines_explain_unknown(machines_built_in(), name, &why);
        complain_of(&why);
    }
    return machine;
}

static bool names_notation(const char *name, const char *path, const char *notation) {
    const char *dot = path ? strrchr(path, '.') : NULL;
    return notation &&
           (text_equal_caseless(name, notation) || (dot && text_equal_caseless(dot + 1, notation)));
}

bool find_target(const char *name, const char *path, Translation *translation) {
    const Machine *machine = translation->target = find_machine(name);
    if (!machine)
        return false;
    if (!machine->emitter)
        return complain("programs can be translated from %s, but not to it", machine->name);
    if (names_notation(name, path, machine->emitter->refused_extension))
        return complain("%s", machine->emitter->refusal);
    translation->is_source = names_notation(name, path, machine_source_notation(machine));
    return true;
}

bool loading_prepare(const Options *options, LoadOptions *load) {
    const char *name = options->values[OPTION_MACHINE];
    *load = (LoadOptions){.machines = machines_built_in(),
                          .machine = name ? find_machine(name) : NULL,
                          .finder = callees_finder(options, true),
                          .flags = options->settings,
                          .binds_blocks = options->values[OPTION_BIND_BLOCKS]};
    return !name || load->machine;
}

Strings loading_flags(const Options *options) {
    Strings flags = {0};
    if (options->values[OPTION_MACHINE]) {
        strings_add(&flags, "-m");
        strings_add(&flags, options->values[OPTION_MACHINE]);
    }
    FOR_EACH (folder, options->libraries) {
        strings_add(&flags, "--lib");
        strings_add(&flags, *folder);
    }
    FOR_EACH (setting, options->settings) {
        if (strcmp(setting->name, SETTING_NOTATION) == 0)
            continue;
        PUSH(flags, text_format("--%s", setting->name));
        if (*setting->value)
            strings_add(&flags, setting->value);
    }
    return flags;
}

Program *load_quietly(const char *path, const LoadOptions *load, Diagnostics *diagnostics,
                      Buffer *why) {
    Buffer content = {0};
    if (!file_read(path, &content, why))
        return NULL;
    Program *program = program_load(file_display_name(path), buffer_text(&content), content.length,
                                    load, diagnostics);
    buffer_free(&content);
    return program;
}

Program *load_program(const Options *options, const char *path, const Strings *words) {
    LoadOptions load;
    if (!loading_prepare(options, &load))
        return NULL;
    load.words = words;
    if (strcmp(path, "-") == 0) // as in "rmkit < program"
        load.preferred = machines_find(load.machines, DEFAULT_MACHINE);
    Diagnostics diagnostics = {0};
    Buffer why = {0};
    Program *program = load_quietly(path, &load, &diagnostics, &why);

    show_diagnostics(&diagnostics);
    if (why.length)
        complain_of(&why);
    return program;
}

bool is_input_rather_than_file(const char *word) {
    const char *value = strchr(word, '=') ? strchr(word, '=') + 1 : word;
    return (*value == '@' || text_is_number(value)) && access(word, F_OK) != 0;
}

static void remark_on_foreign_options(const Options *options, const Machine *machine) {
    FOR_EACH (option, options->given)
        if (option->id == OPTION_SETTING && option->machine &&
            !machine_find_option(machine, option->name))
            remark("--%s is an option of %s, and does nothing for a %s program", option->name,
                   option->machine->name, machine->name);
}

Program *load_with_inputs(const Options *options, size_t first, Strings *inputs) {
    const Strings *operands = &options->operands;
    const bool has_path =
        first < operands->count && !is_input_rather_than_file(operands->items[first]);
    if (!has_path && isatty(STDIN_FILENO)) {
        complain("name the file that holds the program, or give '-' to type it");
        return NULL;
    }
    for (size_t i = first + has_path; i < operands->count; i++)
        if (!file_expand_word(operands->items[i], inputs))
            return NULL;
    Program *program = load_program(options, has_path ? operands->items[first] : "-", inputs);
    if (program)
        remark_on_foreign_options(options, program->machine);
    return program;
}
