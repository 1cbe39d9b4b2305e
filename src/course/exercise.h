// One exercise of a sheet: its task, its rules and its points.
#ifndef RMKIT_COURSE_EXERCISE_H
#define RMKIT_COURSE_EXERCISE_H

#include "course/points.h"
#include "course/work_file.h"
#include "explain/explore.h"

// A key's value, and its place in the sheet.
typedef struct {
    char *text; // NULL if the key is not there
    Span span;
} Stated;

// What binds an answer, and those of its author's programs that it calls.
typedef struct {
    const Machine *machine;
    char *notation;             // the extension of the file to hand in, without its dot
    Settings settings;          // "in", "out" and the machine's options
    Strings allowed, forbidden; // the words of constructs
    bool forbids_calls;         // except those of the library
    bool allows_presets;
    size_t most_instructions; // SIZE_MAX for no limit
    Stated steps;
    Formula most_steps; // the floor of that; empty for no limit
    WorkFiles library;
} Rules;

typedef struct {
    char *name;    // the stem of `file`
    Stated file;   // to hand in
    char *title;   // the heading of its section, or NULL
    Span span;     // of the line that opens its block
    char *starter; // may be NULL
    Points points;
    bool is_all_or_nothing;
    Rules rules;

    // As the sheet has them. The paths are relative to it.
    Stated inputs, function_text, reference_path, library_path;
    VECTOR(Stated) case_files;
    bool has_mistakes; // so what seems to be missing may only be misspelt

    size_t arity;
    Formula function;        // empty if there is none
    Program *reference;      // may be NULL
    Cases cases;             // those that the teacher stated, and then the usual ones
    VECTOR(Span) case_spans; // for each of the former
} Exercise;

// Reads the lines of an "exercise" block, which `opening` starts. Files that it names are not read,
// and the cases are not checked against the task.
Exercise exercise_read(Span opening, Span body, Diagnostics *diagnostics);
// The function, or else the reference. Both fields are NULL if it has only cases.
Subject exercise_task(const Exercise *exercise);
void exercise_free(Exercise *exercise);

#endif
