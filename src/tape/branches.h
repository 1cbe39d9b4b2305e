// Searches the branches of a nondeterministic machine, breadth first, for one that accepts.
//
// A tape is two lists of cells that lead away from the head. Equal lists are one and the same list,
// so branches share their tapes, a transition takes constant time and space, and a configuration
// that was met before is known by a few numbers and not searched again.
#ifndef RMKIT_TAPE_BRANCHES_H
#define RMKIT_TAPE_BRANCHES_H

#include "tape/configuration.h"

// Each of these but the first comes with a branch.
typedef enum {
    SEARCH_GOES_ON,
    // The shortest that accepts. If none does, and all have been searched, the longest that halts.
    // If no state accepts, the shortest that halts.
    SEARCH_HALTS,
    SEARCH_IS_ENDLESS, // no branch halts
    SEARCH_AT_DEPTH,   // the branch is one that goes on; so does the search, if it is asked to
    SEARCH_IS_FULL,    // likewise
} SearchEnd;

typedef VECTOR(uint32_t) Numbers;

// Rows of numbers, all of one width, in which the first `key` are unique.
typedef struct {
    Numbers numbers;
    size_t width, key;
    HashIndex index;
} Records;

typedef struct {
    const TapeTable *table;
    Records lists; // a symbol and the rest; list 0 is all blank
    Records nodes; // the state, two lists for each tape, the node before and the transition from it
    uint32_t next; // the node to search next
    uint32_t level, level_end; // the first node of that depth, and of the one after it
    long depth;
    uint32_t last_halt, first_live; // nodes, or NOT_FOUND
    SearchEnd end;
    Numbers branch; // its transitions
} Branches;

// The start must be short enough to spell out.
Branches *branches_new(const TapeTable *table, const Configuration *start);
void branches_free(Branches *search);
// Goes on for about so much work, and returns what it took. `depth` limits the transitions of each
// branch, and may be NULL.
long branches_search(Branches *search, const Value *depth, size_t memory, long work);

#endif
