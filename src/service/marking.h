// Asks for programs to be marked against cases, a reference or a formula.
#ifndef RMKIT_SERVICE_MARKING_H
#define RMKIT_SERVICE_MARKING_H

#include "judge/grading.h"
#include "judge/grid.h"
#include "service/limits.h"
#include "service/loading.h"
#include "service/standing.h"

// All is borrowed. The right answers come from a cases file, from a reference or a function, or
// from both; or else from the exercise; and failing all, each submission has its own @expect lines.
typedef struct {
    Reading reading; // of the submissions
    const FileText *cases;
    const FileText *reference;
    const char *function;
    const Program *exercise; // whose @expect lines hold, if it has any
    Grid grid;               // of inputs for the reference or the formula; may be empty
    size_t arity;            // 0 unless the teacher states it
    bool proves;
    Batch batch;
} MarkRequest;

// Start it as all zeros, and add the submissions. It must not move, and must be freed either way.
typedef struct {
    Submissions submissions;
    Cases cases;    // that they share
    Buffer columns; // how those of a cases file were read
    Program *reference;
    Formula formula;
    Signature signature;    // of the reference or the formula
    bool has_guessed_cases; // they give values to inputs that are not firm
} Marking;

typedef enum {
    FILE_NOTES,    // text that is not meant as a program
    FILE_DOCUMENT, // or anything else that is not text
    FILE_DOUBTFUL, // a machine reads some of it, but it could as well be data or prose
    FILE_PROGRAM,  // perhaps with mistakes
} FileKind;

// Whether the files are a class's: the teacher gives the answers, and so their own cases and their
// neighbours do not count.
bool service_marks_class(const MarkRequest *request);
// This needs no submissions yet. False if the parts of the request do not go together.
bool service_check_marking(const MarkRequest *request, Messages *messages);
// Fills in the program, or else the problem. With `judges_content` it tells what the file is;
// otherwise that is taken to be a program.
FileKind service_load_submission(const MarkRequest *request, FileText file, bool judges_content,
                                 Submission *submission);
// Finds the cases and their answers. False if there are none to be had.
bool service_prepare_marking(const MarkRequest *request, Marking *marking, Messages *messages);
// After that. A submission whose mark would rest on a guess gets none.
void service_mark(const MarkRequest *request, Marking *marking, Messages *messages);
Standing service_marking_standing(const Marking *marking);
void marking_free(Marking *marking);

#endif
