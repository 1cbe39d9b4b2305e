// From a path and the options to a program. All of this prints what is wrong.
#ifndef RMKIT_CLI_LOADING_H
#define RMKIT_CLI_LOADING_H

#include "cli/options.h"
#include "service/loading.h"
#include "service/sheets.h"

// It borrows from the options.
Reading loading_reading(const Options *options);
// The options that affect loading, as the words of a command.
Strings loading_flags(const Options *options);
bool loading_read_file(const char *path, Buffer *content);
FileText loading_file_text(const char *path, const Buffer *content);

// The sheet must be freed either way.
bool load_sheet(const Options *options, FileText file, Sheet *sheet);

bool is_input_rather_than_file(const char *word);
// For a command that may be given several files.
Program *load_one_of_several(const Options *options, const char *path);
// From the operand at `first`, or from a pipe if there is none; the later operands are `inputs`.
Program *load_with_inputs(const Options *options, size_t first, Strings *inputs);

#endif
