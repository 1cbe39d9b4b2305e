// Inputs, with what a program is expected to make of them. Numbers are kept as they were written.
#ifndef RMKIT_PROGRAM_CASES_H
#define RMKIT_PROGRAM_CASES_H

#include "text/buffer.h"

// A case that expects nothing expects the program never to halt.
typedef struct {
    Strings inputs;
    char *expected;  // the result, or NULL
    char *out;       // the register that holds it, if not the program's own result; or NULL
    Strings checks;  // of further registers, as "r2=3"
    char *name;      // may be NULL
    bool has_weight; // otherwise it counts 1
    double weight;
    bool is_hidden;         // from the author of the program, so no hint may speak of it
    bool forbids_rejection; // the reference accepts; an answer may also have no verdict
} Case;

typedef VECTOR(Case) Cases;

bool case_is_never_halts(const char *text);
// "accept" and "reject" are kept as checks, such as "verdict=accept", and shown without that name.
#define CASE_VERDICT "verdict="
#define CASE_NO_VERDICT "only a machine with a tape accepts or rejects; expect a number"
const char *case_verdict_check(bool accepts);
// The check that a word such as "Accepted" stands for, or NULL.
const char *case_read_verdict(const char *word);
bool case_check_is_verdict(const char *check);
// The word after its "=", or NULL if the case expects no verdict.
const char *case_verdict(const Case *item);
// 1 for "tape=...", 2 for "tape2=...", and so on; 0 for any other check.
size_t case_check_tape(const char *check);
// Reads "never-halts", "accept", "5", "r1=5 r2=3" or "5 r2=3". False if it is none of these.
bool case_parse_expectation(Case *item, const char *text);
void case_add_expectation(const Case *item, Buffer *out);
// "2 3 -> 5"
void case_add(const Case *item, Buffer *out);

static inline bool case_expects_halt(const Case *item) {
    return item->expected || item->checks.count;
}

static inline double case_weight(const Case *item) {
    return item->has_weight ? item->weight : 1;
}

void case_free(Case *item);
void cases_free(Cases *cases);

#endif
