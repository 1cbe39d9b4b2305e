// Everything that decides the rest of a run on tapes, and the counts of how it got there.
#ifndef RMKIT_TAPE_CONFIGURATION_H
#define RMKIT_TAPE_CONFIGURATION_H

#include "tape/contents.h"

// Each transition adds to these three, so whatever makes many at once treats them alike.
enum {
    TALLY_TRANSITIONS,
    TALLY_WEIGHT, // the steps that the compiled code would take for them; see CodeModel
    TALLY_DRIFT,  // how far the first head is to the right of where it started
    TALLIES
};

// The part that is not on the tapes. All zeros is valid.
typedef struct {
    uint32_t state;
    Value tally[TALLIES];
} Control;

typedef struct {
    Control control;
    VECTOR(Contents) tapes;
} Configuration;

Control control_copy(const Control *control);
void control_free(Control *control);
// How many transitions are left before `limit`, or `most` if there are more. It may be NULL.
long control_room(const Control *control, const Value *limit, long most);

Configuration configuration_copy(const Configuration *configuration);
// Of all its tapes together; SIZE_MAX if they are more than `most`.
size_t configuration_cells(const Configuration *configuration, size_t most);
size_t configuration_bytes(const Configuration *configuration);
void configuration_clear(Configuration *configuration);

#endif
