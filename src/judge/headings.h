// What the columns of a cases file mean, going by their headings.
#ifndef RMKIT_JUDGE_HEADINGS_H
#define RMKIT_JUDGE_HEADINGS_H

#include "judge/csv.h"

typedef enum {
    MEANS_UNKNOWN,
    MEANS_REGISTER, // these two only until all the headings have been seen
    MEANS_INPUT,
    MEANS_RESULT,
    MEANS_CHECK,
    MEANS_NAME,
    MEANS_WEIGHT,
    MEANS_COMMENT,
} Meaning;

typedef struct {
    char *text;
    Span span;
    Meaning meaning;
    bool may_be_weight;  // as "score" may, which could also be what the program computes
    bool is_unexplained; // it is an input only because its heading says nothing else
    char *register_name; // that it gives a value to, or checks; may be NULL
    char series;         // of names such as x, y, z or a, b, c, by its first letter; 0 for none
    size_t rank;         // in that series, and in the end among the inputs
} Heading;

typedef VECTOR(Heading) Headings;

// Takes each cell of the row by itself.
void headings_read(Headings *headings, const Csv *csv);
// Whether an input or the result is among them by name.
bool headings_have_names(const Headings *headings);
// Whether the row is surely a header, and no title that happens to have commas in it.
bool headings_are_telling(const Headings *headings);
// Gives every column its final meaning. False after an error.
bool headings_settle(Headings *headings, Diagnostics *diagnostics);
// The column of the input after that in `previous`. SIZE_MAX stands before the first and after the
// last.
size_t headings_next_input(const Headings *headings, size_t previous);
// "inputs 'x', 'y'; result 'sum'"
void headings_describe(const Headings *headings, Buffer *out);
void headings_free(Headings *headings);

#endif
