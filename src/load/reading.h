// One pass of one machine's reader over a file.
#ifndef RMKIT_LOAD_READING_H
#define RMKIT_LOAD_READING_H

#include "program/machine.h"

// What a finder fills in.
typedef struct {
    Buffer path, content;
    bool is_bound; // the root's machine and flags hold for it, and for its blocks
    Buffer why;    // it cannot be read, although it is there
} CalleeFile;

// The library opens no file, so its caller hands it the callees that are not blocks.
typedef struct {
    // False if there is no such file, or none that can be read.
    bool (*find)(const void *context, const char *name, const char *caller, CalleeFile *file);
    const void *context;
    const char *where; // it looks, for a message
} CalleeFinder;

typedef struct {
    Machines machines;
    const Machine *machine;   // if NULL, the directive, the extension or the content decides
    const Machine *preferred; // taken without a note, if nothing but the content is left to decide
    const Machine *inherited; // taken unless a directive says otherwise
    CalleeFinder finder;
    Settings flags;
    // The machine and the flags hold for the file's blocks too, whatever those say of themselves.
    bool binds_blocks;
    bool is_bound;        // the text is such a block, or a bound file; see Program
    const Strings *input; // see Builder
    bool ignores_cases;
    size_t most_instructions; // with a copy of each callee; 0 for the usual limit
    bool is_trial;            // see Builder, for this and the next
    const Program *host;
    uint32_t lines_before; // see Source
} LoadOptions;

typedef struct {
    const char *name;
    const char *bytes;
    size_t length;
    const LoadOptions *options;
    Source **decoded; // left over from choosing the machine, for the first reader to take
} File;

// How well a machine's notation suits a file.
typedef struct {
    size_t errors;
    size_t instructions; // and starting values, also where there are errors
    enum { RANK_FIRM, RANK_YIELDING, RANK_LOOSE } rank; // see Machine and Builder
} Fitness;

// It reads as a program without an error, and not just because the notation takes loose text.
bool fitness_is_sure(Fitness fitness);

Source *reading_decode(const File *file, Diagnostics *diagnostics);
// NULL if there were errors.
Program *reading_run(const File *file, const Machine *machine, Diagnostics *diagnostics);
Fitness reading_try(const File *file, const Machine *machine);
// The program's source read once more, without warnings. Its calls are not expanded. `changes`
// gives further settings, the input, and whether cases are ignored. `diagnostics` may be NULL.
Program *reading_repeat(const Program *program, const LoadOptions *changes,
                        Diagnostics *diagnostics);

#endif
