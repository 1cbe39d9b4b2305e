#include "cli/loading.h"

#include "cli/files.h"
#include "cli/terminal.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_plain_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

static bool list_plain_files(const char *folder, Strings *paths, Buffer *why) {
    Strings all = {0};
    const bool is_listed = file_list_folder(folder, &all);
    if (!is_listed)
        buffer_format(why, "cannot read the folder %s: %s", folder, strerror(errno));
    FOR_EACH (path, all)
        if (is_plain_file(*path) && *name_without_folder(*path) != '.')
            strings_add(paths, *path);
    strings_free(&all);
    return is_listed;
}

Reading loading_reading(const Options *options) {
    return (Reading){.machine = options->values[OPTION_MACHINE],
                     .settings = options->settings,
                     .binds_blocks = options->values[OPTION_BIND_BLOCKS],
                     .files = {.exists = is_plain_file,
                               .read = file_read,
                               .list = list_plain_files,
                               .libraries = options->libraries}};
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
    settings_add_flags(&options->settings, &flags);
    return flags;
}

bool loading_read_file(const char *path, Buffer *content) {
    Buffer why = {0};
    return file_read(path, content, &why) || complain_of(&why);
}

FileText loading_file_text(const char *path, const Buffer *content) {
    return (FileText){file_display_name(path), buffer_text(content), content->length,
                      .is_piped = strcmp(path, "-") == 0};
}

bool load_sheet(const Options *options, FileText file, Sheet *sheet) {
    const Reading reading = loading_reading(options);
    Messages messages = {0};
    const bool is_sound = service_load_sheet(file, &reading.files, sheet, &messages);
    show_messages(&messages);
    return is_sound;
}

// A mistake in the options is reported before a pipe is waited for.
static Program *load_path(LoadRequest *request, const char *path) {
    Messages messages = {0};
    Buffer content = {0};
    Program *program = NULL;
    if (service_check_reading(&request->reading, &messages) && loading_read_file(path, &content)) {
        request->file = loading_file_text(path, &content);
        program = service_load(request, &messages);
    }
    show_messages(&messages);
    buffer_free(&content);
    return program;
}

Program *load_one_of_several(const Options *options, const char *path) {
    return load_path(&(LoadRequest){loading_reading(options), .is_one_of_several = true}, path);
}

bool is_input_rather_than_file(const char *word) {
    const char *value = strchr(word, '=') ? strchr(word, '=') + 1 : word;
    return (*value == '@' || text_is_number(value)) && access(word, F_OK) != 0;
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
    LoadRequest request = {loading_reading(options)};
    return load_path(&request, has_path ? operands->items[first] : "-");
}
