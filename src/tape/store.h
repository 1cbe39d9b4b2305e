// A configuration in whichever of its three forms a run has it, and what can be asked of any.
#ifndef RMKIT_TAPE_STORE_H
#define RMKIT_TAPE_STORE_H

#include "tape/flat.h"
#include "tape/leaps.h"

typedef enum { FORM_PACKED, FORM_FLAT, FORM_BLOCKS } Form;

// Only the member for its form is in use. All zeros may be freed.
typedef struct {
    Form form;
    Configuration packed;
    FlatMachine flat;
    Leaper *leaper;
} Store;

// The stretch of one tape that holds the head and the symbols near it.
typedef struct {
    Symbols cells; // with no blank at an end, unless the head is there or the end is cut
    size_t head;
    bool is_cut[2]; // on the left, on the right: there may be more that is not blank
} Window;

const Control *store_control(const Store *store);
// The symbol under a head.
Symbol store_read(const Store *store, size_t tape);
// The first transition that applies, or NULL.
const Transition *store_next(const Store *store, const TapeTable *table);
// Of all its tapes together; SIZE_MAX if they are more than `most`.
size_t store_cells(const Store *store, size_t most);
size_t store_bytes(const Store *store);
// The caller frees these two.
Configuration store_pack(const Store *store);
Window store_look(const Store *store, size_t tape, size_t radius);

// Makes a transition that applies, on flat tapes or on blocks.
void store_step(Store *store, const TapeTable *table, const Transition *transition, long weight);
// Frees what it held.
void store_replace(Store *store, Store other);

#endif
