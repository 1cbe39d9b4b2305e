// Loads one file for marking, so that nothing in it can end the marking of the others.
#ifndef RMKIT_CLI_SUBMISSION_H
#define RMKIT_CLI_SUBMISSION_H

#include "judge/grading.h"
#include "load/load.h"

typedef enum {
    FILE_NOTES,    // text that is not meant as a program
    FILE_DOCUMENT, // or anything else that is not text
    FILE_DOUBTFUL, // a machine reads some of it, but it could as well be data or prose
    FILE_PROGRAM,  // perhaps with mistakes
} FileKind;

// Fills in the program, or else the problem. With `judges_content` it tells what the file is;
// otherwise that is taken to be a program.
FileKind submission_load(Submission *submission, const LoadOptions *load, bool judges_content);

#endif
