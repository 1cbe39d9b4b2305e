// The ways in which a closed set may tell states apart, and the search that they serve.
//
// A domain may err on one side only. It may allow an order or a result that no real state has,
// which at worst loses a proof. If it left one out, the proof would be false.
#ifndef RMKIT_ACCEL_DOMAIN_H
#define RMKIT_ACCEL_DOMAIN_H

#include "accel/relevance.h"

// What a domain knows of the registers: a word for each column.
typedef struct {
    int32_t words[MOST_COLUMNS];
} Sketch;

typedef struct Domain Domain;

// Numbers below `limit` are kept exactly, and others by their remainder.
typedef struct Search {
    const Relevance *relevance;
    const Domain *domain;
    int32_t limit, modulus;
    // Takes each sketch that the instruction which is being followed can leave.
    void (*take)(struct Search *search, Sketch *sketch);
} Search;

struct Domain {
    const char *subject; // what is kept by its remainder, for the explanation
    // Sketches the state from which the search starts.
    void (*begin)(const Search *search, Sketch *sketch);
    // Which of IF_LESS, IF_EQUAL and IF_GREATER the first column can be to the second.
    unsigned (*compare)(const Search *search, const Sketch *sketch, uint32_t a, uint32_t b);
    // For an instruction that stores. False if the domain cannot follow it.
    bool (*store)(Search *search, const Sketch *sketch, const Instruction *instruction);
    // Sets a column whose value no longer matters to 0, so that sketches do not differ by it.
    void (*forget)(const Search *search, Sketch *sketch, uint32_t column);
    // False if the value is not known exactly.
    bool (*value)(const Search *search, const Sketch *sketch, uint32_t column, long *value);
};

extern const Domain remainders_domain, differences_domain;

#endif
