// Reading files within the limit, and writing them whole or not at all.
#ifndef RMKIT_CLI_FILES_H
#define RMKIT_CLI_FILES_H

#include "text/source.h"
#include "text/writer.h"

#include <stdio.h>

// "-" is standard input. Explains a false result in `why`.
bool file_read(const char *path, Buffer *content, Buffer *why);
// The same for its first `most` bytes only. Returns 0, or an error's number.
int file_read_start(const char *path, size_t most, Buffer *content);
// Whether it is a plain file that starts so. This does not count as reading it.
bool file_starts_with(const char *path, const char *start);
// Appends the paths in a folder, in the order of their bytes. False, with errno, if it cannot be
// read.
bool file_list_folder(const char *folder, Strings *paths);
// The name that messages use.
const char *file_display_name(const char *path);
// Appends the word, or for "@FILE" the words in that file. Prints what is wrong.
bool file_expand_word(const char *word, Strings *words);

// Makes those on the way to the file. The path is changed meanwhile, and put back.
void file_make_folders(char *path, bool is_private);

typedef struct {
    FILE *file;
    char *path;      // NULL for standard output
    char *temporary; // that takes the path's place once it is complete; NULL for a device
} Output;

// `path` may be NULL or "-". A file that the command has already read or written is refused.
bool output_open(Output *output, const char *path);
// These print what is wrong.
bool output_close(Output *output);
bool output_write(const char *path, const Buffer *content);
bool output_finish_standard(void);
void output_abandon(Output *output);
Writer output_to_file(FILE *file);
// To standard output, for what a program prints. It keeps track of whether a line is left open.
Writer output_to_standard(bool *is_line_open);
// Whether a write has failed. Call it right after writing, so that the cause is remembered.
bool output_has_failed(FILE *file);

#endif
