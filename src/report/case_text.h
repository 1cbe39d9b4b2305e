// One graded case of one submission, in words.
#ifndef RMKIT_REPORT_CASE_TEXT_H
#define RMKIT_REPORT_CASE_TEXT_H

#include "judge/grading.h"

typedef struct {
    const char *verdict;
    char *inputs, *finding;
    char *command; // that shows the case in the debugger
} CaseText;

CaseText case_text_of(const Strings *flags, const Submission *submission, size_t index);
void case_text_free(CaseText *words);

// What is proved of it: "right for all x1, with the other registers 0". NULL if nothing is. The
// caller frees it.
char *case_text_proved(const Submission *submission);
// Its warnings, its slip and its proof's caveat. The caller frees them.
Strings case_text_remarks(const Submission *submission);

// A line each for its slip, its function and its proof, with `before` in front of each.
void case_text_add_findings(const Submission *submission, const char *before, Buffer *out);
// Two lines for a terminal: what went wrong, and the command.
void case_text_add_failure(const Strings *flags, const Submission *submission, size_t index,
                           const char *indent, Buffer *out);
// An object in an array. `command` shows the case, and may be NULL.
void case_text_add_json(const Submission *submission, size_t index, const char *command,
                        Buffer *out);

#endif
