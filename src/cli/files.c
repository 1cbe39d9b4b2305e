#include "cli/files.h"

#include "cli/terminal.h"
#include "text/unicode.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK = 1 << 16, USUAL_MODE = 0666, MODE_BITS = 0777 };

static int first_write_error;
// The files that this command has read or written, none of which it may replace.
static VECTOR(struct stat) files_used;

static void remember(const char *path) {
    struct stat status;
    if (stat(path, &status) == 0)
        PUSH(files_used, status);
}

static bool is_used(const struct stat *file) {
    FOR_EACH (used, files_used)
        if (used->st_dev == file->st_dev && used->st_ino == file->st_ino)
            return true;
    return false;
}

static bool is_standard(const char *path) {
    return !path || strcmp(path, "-") == 0;
}

const char *file_display_name(const char *path) {
    return is_standard(path) ? "<stdin>" : path;
}

static bool is_too_large(FILE *file) {
    struct stat status;
    return fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode) &&
           status.st_size > (off_t)SOURCE_MAX_BYTES;
}

// The buffer grows here, and not by doubling without end, so that it stays within the limit.
static int read_all(FILE *file, Buffer *content) {
    while (!feof(file)) {
        if (content->length > SOURCE_MAX_BYTES || is_too_large(file))
            return EFBIG;
        const size_t capacity = MIN(2 * content->length + CHUNK, SOURCE_MAX_BYTES + 2);
        char *data = realloc(content->data, capacity);
        if (!data)
            return ENOMEM;
        content->data = data;
        content->capacity = capacity;
        content->length += fread(data + content->length, 1, capacity - content->length - 1, file);
        data[content->length] = '\0';
        if (ferror(file))
            return errno;
    }
    return 0;
}

bool file_read(const char *path, Buffer *content, Buffer *why) {
    FILE *file = is_standard(path) ? stdin : fopen(path, "rb");
    const int error = file ? read_all(file, content) : errno;
    if (file && file != stdin) {
        remember(path);
        fclose(file);
    }
    if (error)
        buffer_format(why, "cannot read %s: ", file_display_name(path));
    if (error == EFBIG)
        buffer_format(why, "it passes the limit of %d MiB for a source", SOURCE_MAX_MIB);
    else if (error)
        buffer_add(why, strerror(error));
    if (error)
        buffer_free(content);
    return !error;
}

int file_read_start(const char *path, size_t most, Buffer *content) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return errno;
    remember(path);
    while (content->length < most && !feof(file) && !ferror(file)) {
        const size_t wanted = MIN(most - content->length, CHUNK);
        const size_t got = fread(buffer_reserve(content, wanted), 1, wanted, file);
        buffer_truncate(content, content->length + got);
    }
    const int error = ferror(file) ? errno : 0;
    fclose(file);
    return error;
}

bool file_starts_with(const char *path, const char *start) {
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    if (!file)
        return false;
    while (*start && fgetc(file) == (unsigned char)*start)
        start++;
    fclose(file);
    return !*start;
}

static int compare_names(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

bool file_list_folder(const char *folder, Strings *paths) {
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, compare_names);
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            PUSH(*paths, text_format("%s%s%s", folder, slash, name));
        free(entries[i]);
    }
    free((void *)entries);
    return count >= 0;
}

// What "godel encode --explain" writes: lines of equations, and then the number on a line alone.
static const char *skip_calculation(const char *text) {
    for (size_t length; text[length = strcspn(text, "\n")] && memchr(text, '=', length);)
        text += length + 1;
    return text;
}

// A long number may have been broken into lines, as bc does with a backslash.
static void add_words_of(const char *path, const Buffer *content, Strings *words) {
    Source *source = source_decode(path, buffer_text(content), content->length);
    Buffer joined = {0};
    for (const char *text = skip_calculation(buffer_text(&source->text)); *text;) {
        const char *end = strstr(text, "\\\n");
        text_add_folded(&joined, text, end ? (size_t)(end - text) : strlen(text));
        text = end ? end + 2 : "";
    }
    numbers_split(words, buffer_text(&joined));
    buffer_free(&joined);
    source_free(source);
}

bool file_expand_word(const char *word, Strings *words) {
    const char *equals = strchr(word, '=');
    const char *at = *word != '@' && equals ? equals + 1 : word;
    if (*at != '@' || !at[1]) {
        strings_add(words, word);
        return true;
    }
    Buffer content = {0};
    Buffer why = {0};
    if (!file_read(at + 1, &content, &why))
        return complain_of(&why);
    Strings found = {0};
    add_words_of(at + 1, &content, &found);
    const size_t count = found.count;
    if (count == 1)
        PUSH(*words, text_format("%.*s%s", (int)(at - word), word, found.items[0]));
    strings_free(&found);
    buffer_free(&content);
    return count == 1 || complain("%s must hold one number, but has %zu words", at + 1, count);
}

void file_make_folders(char *path, bool is_private) {
    for (char *slash = path; (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        mkdir(path, is_private ? S_IRWXU : MODE_BITS);
    }
}

// `existing` is NULL for a new file. A link is followed, and stays a link.
static FILE *open_temporary(Output *output, const struct stat *existing) {
    char *real = existing ? realpath(output->path, NULL) : NULL;
    if (real) {
        free(output->path);
        output->path = real;
    }
    if (existing && access(output->path, W_OK) != 0)
        return NULL;
    const int folder_length = (int)(name_without_folder(output->path) - output->path);
    char *temporary = text_format("%.*s.rmkit-XXXXXX", folder_length, output->path);
    const int descriptor = mkstemp(temporary);
    if (descriptor < 0) {
        free(temporary);
        return NULL;
    }
    const mode_t mask = umask(0);
    umask(mask);
    fchmod(descriptor, existing ? existing->st_mode & MODE_BITS : USUAL_MODE & ~mask);
    output->temporary = temporary;
    return fdopen(descriptor, "wb");
}

bool output_open(Output *output, const char *path) {
    *output = (Output){.file = stdout};
    if (is_standard(path))
        return true;
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    const bool is_device = exists && !S_ISREG(status.st_mode);
    if (exists && !is_device && is_used(&status))
        return complain("will not replace %s, which this command also reads or writes", path);
    output->path = memory_copy_text(path);
    output->file = is_device ? fopen(path, "wb") : open_temporary(output, exists ? &status : NULL);
    if (output->file)
        return true;
    complain("cannot write %s: %s", path, strerror(errno));
    output_abandon(output);
    return false;
}

void output_abandon(Output *output) {
    if (output->path && output->file)
        fclose(output->file);
    if (output->temporary)
        unlink(output->temporary);
    free(output->temporary);
    free(output->path);
    *output = (Output){0};
}

bool output_has_failed(FILE *file) {
    if (ferror(file) && !first_write_error)
        first_write_error = errno ? errno : EIO;
    return ferror(file);
}

bool output_close(Output *output) {
    if (!output->path)
        return true;
    fflush(output->file);
    bool is_written = !output_has_failed(output->file);
    is_written &= fclose(output->file) == 0;
    output->file = NULL;
    if (is_written && output->temporary)
        is_written = rename(output->temporary, output->path) == 0;
    if (is_written) {
        remember(output->path);
        free(output->temporary);
        output->temporary = NULL;
    } else {
        complain("cannot write %s: %s", output->path,
                 strerror(first_write_error ? first_write_error : errno));
    }
    output_abandon(output);
    return is_written;
}

bool output_write(const char *path, const Buffer *content) {
    Output output;
    if (!output_open(&output, path))
        return false;
    fwrite(buffer_text(content), 1, content->length, output.file);
    output_has_failed(output.file);
    return output_close(&output);
}

static bool write_to_file(void *file, const char *text, size_t length) {
    fwrite(text, 1, length, file);
    return !output_has_failed(file);
}

Writer output_to_file(FILE *file) {
    return (Writer){write_to_file, file};
}

static bool write_printed(void *context, const char *text, size_t length) {
    bool *is_line_open = context;
    if (length)
        *is_line_open = text[length - 1] != '\n';
    progress_give_way(*is_line_open);
    return write_to_file(stdout, text, length);
}

Writer output_to_standard(bool *is_line_open) {
    return (Writer){write_printed, is_line_open};
}

// A reader that has gone away, as head(1) does, wants no message.
bool output_finish_standard(void) {
    fflush(stdout);
    if (!output_has_failed(stdout))
        return true;
    return first_write_error != EPIPE &&
           complain("cannot write to standard output: %s", strerror(first_write_error));
}
